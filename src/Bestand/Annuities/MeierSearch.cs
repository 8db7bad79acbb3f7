using Bestand.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Bestand;

/// <summary>
/// Looks for the constants that make the largest error of the factors small. Its seven unknowns are free of bounds: about ln(f − 1),
/// and for each side ln(c/b), ln(b/100) and ln k. b and c would grow together without end, so c/b is the unknown.
/// </summary>
/// <param name="age">The member's age.</param>
/// <param name="gaps">The age differences.</param>
/// <param name="exact">The factor at each.</param>
internal sealed class MeierSearch(double age, double[] gaps, double[] exact)
{
    /// <summary>After so many rounds of new weights, the largest error hardly falls.</summary>
    private const int Rounds = 12;

    /// <summary>The minimiser's steps in the first round, which starts far away.</summary>
    private const int FirstSteps = 200;

    /// <summary>Its steps in a later round, which starts near its end.</summary>
    private const int LaterSteps = 25;

    /// <summary>A slight pull towards the last constants keeps the problem determined where the data do not.</summary>
    private const double Pull = 1e-5;

    /// <summary>An error counts as this share of the largest more than it is, so that no weight falls to 0 for good.</summary>
    private const double LeastErrorShare = 0.02;

    /// <summary>ln(c/b) at the start: a ψ that rises by 0.03 a year.</summary>
    private const double FirstLogSlope = -3.5;

    /// <summary>b at the start, and the middle of its range.</summary>
    private const double MiddleB = 100;

    /// <summary>b stays within this factor of that, since beyond it only c/b matters.</summary>
    private const double RangeOfB = 1000;

    /// <summary>|ln(c/b)| stays below this, which only keeps a wild step finite.</summary>
    private const double LargestLogSlope = 20;

    /// <summary>|ln k| stays below this: k lies between 0.22 and 4.5.</summary>
    private const double LargestLogPower = 1.5;

    /// <summary>|ln(f − 1)| stays below this, so that f is clear of 1 and of infinity.</summary>
    private const double LargestLogExcess = 9;

    /// <summary>f starts at these multiples of the largest factor, since a near and a far limit can lead to different minima.</summary>
    private static readonly double[] FirstLimits = [1.3, 3];

    public MeierConstants Best()
    {
        double largestFactor = exact.Append(1).Max();
        return FirstLimits.Select(multiple => Minimax(multiple * largestFactor)).MinBy(WorstError)!;
    }

    public double WorstError(MeierConstants constants) => Misses(constants).Select(Math.Abs).DefaultIfEmpty(0).Max();

    /// <summary>e^value for a small value, but never beyond e^±bound.</summary>
    private static double Squashed(double value, double bound) => double.IsNaN(value) ? 1 : Math.Exp(bound * Math.Tanh(value / bound));

    private static MeierCurve Side(Vector<double> free, int first)
    {
        double b = MiddleB * Squashed(free[first + 1], Math.Log(RangeOfB));
        double c = b * Squashed(free[first], LargestLogSlope);
        double k = Squashed(free[first + 2], LargestLogPower);
        return new MeierCurve(b, c, k);
    }

    private MeierConstants Constrained(Vector<double> free)
    {
        double f = 1 + Squashed(free[0], LargestLogExcess);
        return new MeierConstants(age, f, Side(free, first: 1)) { Older = Side(free, first: 4) };
    }

    private IEnumerable<double> Misses(MeierConstants constants) => gaps.Select((gap, i) => constants.Factor(gap) - exact[i]);

    /// <summary>Least squares again and again, with more weight where the error was large (Lawson's iteration).</summary>
    private MeierConstants Minimax(double firstLimit)
    {
        Vector<double> free = Vector<double>.Build.Dense([Math.Log(firstLimit - 1), FirstLogSlope, 0, 0, FirstLogSlope, 0, 0]);
        double[] weights = [.. gaps.Select(_ => 1.0)];
        MeierConstants best = Constrained(free);
        for (int round = 0; round < Rounds && gaps.Length > 0; round++)
        {
            free = LeastSquares(free, weights, round == 0 ? FirstSteps : LaterSteps);
            MeierConstants found = Constrained(free);
            if (WorstError(found) < WorstError(best))
            {
                best = found;
            }

            weights = Reweighted(weights, found);
        }

        return best;
    }

    private Vector<double> LeastSquares(Vector<double> start, double[] weights, int steps)
    {
        Vector<double> Residuals(Vector<double> trial, Vector<double> _)
        {
            IEnumerable<double> weighted = Misses(Constrained(trial)).Select((miss, i) => weights[i] * miss);
            Vector<double> pulls = (trial - start) * Pull;
            return Vector<double>.Build.Dense([.. weighted, .. pulls]);
        }

        Vector<double> zeros = Vector<double>.Build.Dense(gaps.Length + start.Count);
        var minimizer = new LevenbergMarquardtMinimizer(maximumIterations: steps);
        return minimizer.FindMinimum(ObjectiveFunction.NonlinearModel(Residuals, zeros, zeros), start).MinimizingPoint;
    }

    /// <summary>Each weight times the root of its error, scaled so that the largest is 1.</summary>
    private double[] Reweighted(double[] weights, MeierConstants found)
    {
        double worst = WorstError(found) + Doubles.Tiny;
        double[] raised = [.. Misses(found).Select((miss, i) => weights[i] * Math.Sqrt(LeastErrorShare + Math.Abs(miss) / worst))];
        double largest = raised.Max();
        return Array.ConvertAll(raised, weight => weight / largest);
    }
}
