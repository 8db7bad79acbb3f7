using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Bestand.Fitting;

/// <summary>Where a search ended.</summary>
/// <param name="Slopes">The last point.</param>
/// <param name="IsMaximum">Whether that is a strict maximum, and not a point on a ridge or on the way to infinity.</param>
internal sealed record AscentResult(Slopes Slopes, bool IsMaximum);

/// <summary>Newton's method for a maximum, for variables whose natural size is 1.</summary>
internal static class Ascent
{
    private const int MostSteps = 300;
    private const int MostHalvings = 40;
    private const double LongestStep = 3;

    /// <summary>Newton's error is the square of its step, so after a step this short only rounding is left.</summary>
    private const double LastStep = 1e-7;

    /// <summary>Over a step this short, a function is its parabola.</summary>
    private const double SafeStep = 1e-4;

    /// <summary>A variable beyond this is on its way to infinity. A steep law with a strong covariate reaches some hundred.</summary>
    private const double Farthest = 300;

    /// <summary>A step may lose this share of the value to rounding, and still be the right one.</summary>
    private const double ValueRounding = 1e-12;

    /// <summary>A curvature this far below the largest is rounding.</summary>
    private const double CurvatureRounding = 1e-14;

    /// <summary>Climbs from a start.</summary>
    /// <param name="function">The function.</param>
    /// <param name="start">The first point.</param>
    /// <param name="leastCurvature">A point that is flatter than this in any direction is no maximum.</param>
    public static AscentResult Climb(Func<double[], Slopes> function, double[] start, double leastCurvature)
    {
        Slopes here = function(start);
        for (int i = 0; i < MostSteps && IsFinite(here) && here.Point.All(value => Math.Abs(value) < Farthest); i++)
        {
            Evd<double> axes = (-Matrix<double>.Build.DenseOfArray(here.Hessian)).Evd(Symmetricity.Symmetric);
            Vector<double> curvatures = axes.D.Diagonal();
            Vector<double> step = StepAlong(axes.EigenVectors, curvatures, here.Gradient);
            if (step.InfinityNorm() < LastStep)
            {
                Slopes last = function(Moved(here, step));
                return new AscentResult(last, IsFinite(last) && curvatures.Minimum() > leastCurvature);
            }

            if (IsNearTop(step, curvatures.Minimum(), leastCurvature))
            {
                here = function(Moved(here, step));
                continue;
            }

            if (Higher(function, here, step) is not { } next || IsAdrift(here, next, curvatures.Minimum(), leastCurvature))
            {
                break;
            }

            here = next;
        }

        return new AscentResult(here, IsMaximum: false);
    }

    /// <summary>Newton's step, but uphill also along an axis on which the function curves upwards.</summary>
    private static Vector<double> StepAlong(Matrix<double> axes, Vector<double> curvatures, double[] gradient)
    {
        double floor = CurvatureRounding * curvatures.AbsoluteMaximum() + double.Epsilon;
        Vector<double> slopes = axes.TransposeThisAndMultiply(Vector<double>.Build.DenseOfArray(gradient));
        double Along(double slope, double curvature) => Math.Clamp(slope / Math.Max(Math.Abs(curvature), floor), -LongestStep, LongestStep);
        return axes * slopes.Map2(Along, curvatures);
    }

    /// <summary>Whether a step is safe without a look at the values, whose rounding may be larger than its gain.</summary>
    private static bool IsNearTop(Vector<double> step, double curvature, double leastCurvature) =>
        curvature > leastCurvature && step.InfinityNorm() < SafeStep;

    private static Slopes? Higher(Func<double[], Slopes> function, Slopes here, Vector<double> step)
    {
        for (int i = 0; i < MostHalvings; i++)
        {
            Slopes there = function(Moved(here, step));
            if (IsFinite(there) && there.Value >= here.Value - Rounding(here))
            {
                return there;
            }

            step /= 2;
        }

        return null;
    }

    /// <summary>Whether a step gained nothing on ground too flat for a maximum.</summary>
    private static bool IsAdrift(Slopes here, Slopes next, double curvature, double leastCurvature) =>
        Math.Abs(curvature) < leastCurvature && next.Value - here.Value < Math.Max(leastCurvature, Rounding(here));

    private static double Rounding(Slopes at) => ValueRounding * Math.Abs(at.Value);

    private static double[] Moved(Slopes from, Vector<double> step) => [.. from.Point.Zip(step, (value, change) => value + change)];

    private static bool IsFinite(Slopes at) => double.IsFinite(at.Value + at.Gradient.Sum() + at.Hessian.Cast<double>().Sum());
}
