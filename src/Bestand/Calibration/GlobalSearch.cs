using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Bestand.Calibration;

/// <summary>
/// Tries points all over the box, and descends from each that is lower than its neighbours (Levenberg and
/// Marquardt, with a number held while it presses against its bound).
/// </summary>
internal sealed class GlobalSearch(UnitBox box)
{
    private const int MostDescents = 6;
    private const int MostSteps = 200;

    /// <summary>A descent that comes this near to a known minimum would end there.</summary>
    private const double SameBasin = 0.01;

    // A rough descent tells the minima apart, and a fine one finishes the best.
    private const double RoughStep = 1e-4;
    private const double FineStep = 1e-9;

    /// <summary>A fall of the sum of squares by less than this share of it is lost in its rounding.</summary>
    private const double Rounding = 1e-15;

    /// <summary>Such a step is taken unless the sum rises by more than this share.</summary>
    private const double Noise = 1e-12;

    private const double FirstDamping = 1e-3;
    private const double MostDamping = 1e10;

    public Trial Best()
    {
        var spread = Halton.Of(box.Size);
        Trial[] trials = Array.ConvertAll(spread.Points, box.At);
        bool IsLowestNearby(Trial trial, int place) =>
            double.IsFinite(trial.Squares) && Array.TrueForAll(spread.Neighbours[place], other => trials[other].Squares >= trial.Squares);
        var minima = new List<Trial>();
        foreach (Trial start in trials.Where(IsLowestNearby).OrderBy(trial => trial.Squares).Take(MostDescents))
        {
            minima.Add(Descend(start, RoughStep, minima));
        }

        return minima.MinBy(minimum => minimum.Squares) is { } best
            ? Descend(best, FineStep, known: [])
            : throw box.Refusal ?? Require.Bad("no-fit", "The model has no finite value anywhere in the ranges.");
    }

    private Trial Descend(Trial at, double leastStep, List<Trial> known)
    {
        double damping = leastStep == FineStep ? FineStep : FirstDamping;
        for (int step = 0; step < MostSteps && !known.Exists(minimum => at.DistanceTo(minimum) < SameBasin); step++)
        {
            (Trial next, damping, bool isLast) = Step(at, box.Jacobian(at, isCentral: leastStep == FineStep), damping, leastStep);
            if (isLast)
            {
                return next;
            }

            at = next;
        }

        return at;
    }

    /// <summary>The first step that goes down, as the damping rises; or no step, once it has become too short.</summary>
    private (Trial Next, double Damping, bool IsLast) Step(Trial at, double[][] slopes, double damping, double leastStep)
    {
        double[] gradient = Array.ConvertAll(slopes, column => TensorPrimitives.Dot<double>(column, at.Residuals));
        bool CanMove(int i) => gradient[i] > 0 ? at.Point[i] > 0 : gradient[i] < 0 && at.Point[i] < 1;
        int[] moving = [.. Enumerable.Range(0, box.Size).Where(CanMove)];
        for (; moving.Length > 0 && damping < MostDamping; damping = Math.Max(10 * damping, FirstDamping))
        {
            double[] change = Change(slopes, gradient, moving, damping);
            double[] point = [.. at.Point];
            for (int i = 0; i < point.Length; i++)
            {
                point[i] = double.IsFinite(change[i]) ? Math.Clamp(point[i] + change[i], 0, 1) : point[i];
            }

            Trial next = box.At(point);
            double fall = Math.Abs(TensorPrimitives.Dot<double>(gradient, change));
            bool isLost = fall < Rounding * at.Squares && next.Squares < at.Squares * (1 + Noise);
            bool goesDown = isLost || next.Squares < at.Squares;
            bool isLast = isLost || next.DistanceTo(at) < leastStep;
            if (goesDown || isLast)
            {
                return (goesDown ? next : at, Math.Max(damping / 10, FineStep), isLast);
            }
        }

        return (at, damping, IsLast: true);
    }

    /// <summary>Solves (JᵀJ + damping·diag JᵀJ)·change = −gradient for the numbers that move.</summary>
    private static double[] Change(double[][] slopes, double[] gradient, int[] moving, double damping)
    {
        double Curvature(int i, int j) => TensorPrimitives.Dot<double>(slopes[moving[i]], slopes[moving[j]]) * (i == j ? 1 + damping : 1);
        Vector<double> solved = Matrix<double>.Build.Dense(moving.Length, moving.Length, Curvature)
            .Solve(Vector<double>.Build.Dense(moving.Length, i => -gradient[moving[i]]));
        var change = new double[gradient.Length];
        for (int i = 0; i < moving.Length; i++)
        {
            change[moving[i]] = solved[i];
        }

        return change;
    }
}
