using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Bestand;

/// <summary>Meier's constants of one age, fitted to the exact factors of a basis. They are not the historical constants, which are unpublished.</summary>
public sealed class MeierFit
{
    private MeierFit(MeierConstants constants, double maxError) => (Constants, MaxError) = (constants, maxError);

    /// <summary>The constants, with a set for each side of a difference of 3.</summary>
    public MeierConstants Constants { get; }

    /// <summary>The largest absolute error of the factor over the differences that were fitted.</summary>
    public double MaxError { get; }

    /// <summary>Fits the constants so that the largest error is small.</summary>
    /// <param name="basis">The lives and the terms.</param>
    /// <param name="age">The member's age.</param>
    /// <param name="differences">The age differences to fit; by default −10 to 21. Those outside the spouse's life are left out.</param>
    /// <param name="options">The deduction that leads from E to Ew.</param>
    public static MeierFit Of(Annuities basis, double age, IEnumerable<double>? differences = null, MeierOptions? options = null)
    {
        double standard = basis.Reversionary(age, age - 3);
        double[] gaps =
        [
            .. (differences ?? Enumerable.Range(-10, 32).Select(years => (double)years)).Where(gap =>
                gap != 3 && basis.Covers(age, age - gap)
            ),
        ];
        double[] exact = Array.ConvertAll(gaps, gap => basis.Factor(age, gap));
        double Worst(MeierConstants constants) =>
            gaps.Select((gap, i) => Math.Abs(constants.Factor(gap) - exact[i])).DefaultIfEmpty(0).Max();
        MeierConstants best = ((double[])[1.3, 3])
            .Select(room => Minimax(age, gaps, exact, room * exact.Append(1).Max(), Worst))
            .MinBy(Worst)!;
        return new MeierFit(best with { E = standard, Ew = standard - (options ?? MeierOptions.Default).Deduction(age - 3) }, Worst(best));
    }

    /// <summary>Least squares again and again, with more weight where the error was large (Lawson's iteration).</summary>
    private static MeierConstants Minimax(double age, double[] gaps, double[] exact, double limit, Func<MeierConstants, double> worst)
    {
        Vector<double> free = Vector<double>.Build.Dense([Math.Log(limit - 1), -3.5, 0, 0, -3.5, 0, 0]);
        double[] weights = [.. gaps.Select(_ => 1.0)];
        MeierConstants best = Constrained(age, free);
        for (int round = 0; round < 12 && gaps.Length > 0; round++)
        {
            // A slight pull towards the last constants keeps the problem determined where the data do not.
            Vector<double> last = free;
            Vector<double> Misses(Vector<double> trial, Vector<double> _)
            {
                MeierConstants constants = Constrained(age, trial);
                return Vector<double>.Build.Dense([
                    .. gaps.Select((gap, i) => weights[i] * (constants.Factor(gap) - exact[i])),
                    .. (trial - last) * 1e-5,
                ]);
            }

            Vector<double> zeros = Vector<double>.Build.Dense(gaps.Length + free.Count);
            free = new LevenbergMarquardtMinimizer(maximumIterations: round == 0 ? 200 : 25)
                .FindMinimum(ObjectiveFunction.NonlinearModel(Misses, zeros, zeros), free)
                .MinimizingPoint;
            MeierConstants found = Constrained(age, free);
            double largest = worst(found);
            best = largest < worst(best) ? found : best;
            weights =
            [
                .. weights.Select(
                    (weight, i) => weight * Math.Sqrt(0.02 + Math.Abs(found.Factor(gaps[i]) - exact[i]) / (largest + 1e-300))
                ),
            ];
            weights = Array.ConvertAll(weights, weight => weight / weights.Max());
        }

        return best;
    }

    /// <summary>Free numbers to constants in their bounds. b and c would grow together without end, so c/b is the unknown and b stays below 1e5.</summary>
    private static MeierConstants Constrained(double age, Vector<double> free)
    {
        static double Squashed(double value, double bound) => Math.Exp(bound * Math.Tanh((double.IsNaN(value) ? 0 : value) / bound));
        MeierCurve Side(int first)
        {
            double b = 100 * Squashed(free[first + 1], Math.Log(1000));
            return new MeierCurve(b, b * Squashed(free[first], 20), Squashed(free[first + 2], 1.5));
        }

        return new MeierConstants(age, 1 + Squashed(free[0], 9), Side(1)) { Older = Side(4) };
    }
}
