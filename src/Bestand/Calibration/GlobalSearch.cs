using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Bestand.Calibration;

/// <summary>
/// Tries points all over the box (Halton's sequence), and descends from each that is lower than its neighbours (Levenberg and
/// Marquardt, with a number held while it presses against its bound).
/// </summary>
internal sealed class GlobalSearch(UnitBox box)
{
    private const int PointsPerNumber = 20;
    private const int MostDescents = 6;
    private const int MostSteps = 200;

    /// <summary>A descent that comes this near to a known minimum would end there.</summary>
    private const double SameBasin = 0.01;

    // A rough descent tells the minima apart, and a fine one finishes the best.
    private const double RoughStep = 1e-4;
    private const double FineStep = 1e-9;

    private const double FirstDamping = 1e-3;
    private const double MostDamping = 1e10;

    private static readonly int[] Primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

    public Trial Best()
    {
        Trial[] trials = [.. Enumerable.Range(1, PointsPerNumber * Math.Max(2, box.Size)).Select(PointOf).Select(box.At)];
        var minima = new List<Trial>();
        foreach (Trial start in trials.Where(trial => IsLowestNearby(trial, trials)).OrderBy(trial => trial.Squares).Take(MostDescents))
        {
            minima.Add(Descend(start, RoughStep, minima));
        }

        return minima.MinBy(minimum => minimum.Squares) is { } best
            ? Descend(best, FineStep, known: [])
            : throw box.Refusal ?? Require.Bad("no-fit", "The model has no finite value anywhere in the ranges.");
    }

    private static double RadicalInverse(int index, int radix) =>
        index == 0 ? 0 : (index % radix + RadicalInverse(index / radix, radix)) / radix;

    private double[] PointOf(int index) => [.. Primes.Take(box.Size).Select(prime => RadicalInverse(index, prime))];

    private bool IsLowestNearby(Trial trial, Trial[] all) =>
        double.IsFinite(trial.Squares) && all.OrderBy(trial.DistanceTo).Take(2 * box.Size + 1).All(other => other.Squares >= trial.Squares);

    private Trial Descend(Trial at, double leastStep, List<Trial> known)
    {
        double damping = leastStep == FineStep ? FineStep : FirstDamping;
        for (int step = 0; step < MostSteps && !known.Exists(minimum => at.DistanceTo(minimum) < SameBasin); step++)
        {
            (Trial next, damping) = Step(at, box.Jacobian(at, isCentral: leastStep == FineStep), damping, leastStep);
            if (next.DistanceTo(at) < leastStep)
            {
                return next;
            }

            at = next;
        }

        return at;
    }

    /// <summary>The first step that goes down, as the damping rises; or no step, once it has become too short.</summary>
    private (Trial Next, double Damping) Step(Trial at, double[][] slopes, double damping, double leastStep)
    {
        double[] gradient = Array.ConvertAll(slopes, column => TensorPrimitives.Dot<double>(column, at.Residuals));
        bool CanMove(int i) => gradient[i] > 0 ? at.Point[i] > 0 : gradient[i] < 0 && at.Point[i] < 1;
        int[] moving = [.. Enumerable.Range(0, box.Size).Where(CanMove)];
        for (; moving.Length > 0 && damping < MostDamping; damping = Math.Max(10 * damping, FirstDamping))
        {
            double Curvature(int i, int j) =>
                TensorPrimitives.Dot<double>(slopes[moving[i]], slopes[moving[j]]) * (i == j ? 1 + damping : 1);
            Vector<double> change = Matrix<double>.Build.Dense(moving.Length, moving.Length, Curvature)
                .Solve(Vector<double>.Build.Dense(moving.Length, i => -gradient[moving[i]]));
            double[] point = [.. at.Point];
            for (int i = 0; i < moving.Length; i++)
            {
                point[moving[i]] = double.IsFinite(change[i]) ? Math.Clamp(point[moving[i]] + change[i], 0, 1) : point[moving[i]];
            }

            Trial next = box.At(point);
            if (next.Squares < at.Squares || next.DistanceTo(at) < leastStep)
            {
                return (next.Squares < at.Squares ? next : at, Math.Max(damping / 10, FineStep));
            }
        }

        return (at, damping);
    }
}
