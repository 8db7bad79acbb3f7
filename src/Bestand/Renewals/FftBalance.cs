using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand.Renewals;

/// <summary>The discrete balance when both the life and the horizon are long: e = ΔG / ΔP as power series.</summary>
internal static class FftBalance
{
    /// <summary>See <see cref="Lattice.Solve"/>. The growth is per period here.</summary>
    public static (double[] Entrants, double Error) Solve(double[] survival, double[] demand, double growth, double tolerance, CancellationToken cancellation)
    {
        int count = demand.Length;
        double[] renewals = Series.Invert(Series.Differences(survival.Length < count ? [.. survival, 0] : survival), count, cancellation);
        double[] entrants = Respond(renewals, survival, demand, growth);
        double error = Imbalance(entrants, survival, demand);

        // Rounding in the inverse is renewed like a member, and over very many lives that shows. The imbalance it leaves is solved for again.
        for (int round = 0; round < 3 && error > tolerance / 4; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] missing = Series.Multiply(entrants, survival, count, growth);
            TensorPrimitives.Subtract(demand, missing, missing);
            TensorPrimitives.Add(entrants, Series.Multiply(Series.Differences(missing), renewals, count, growth), entrants);
            error = Imbalance(entrants, survival, demand);
        }

        return (entrants, error);
    }

    private static double[] Respond(double[] renewals, double[] survival, double[] demand, double growth)
    {
        // A constant stock that starts new has G = c·(1 − P), and then the entrants are the renewals themselves.
        double size = demand[^1] / (1 - (survival.Length == demand.Length ? survival[^1] : 0));
        int k = 0;
        while (k < demand.Length && Math.Abs(demand[k] - size * (1 - (k < survival.Length ? survival[k] : 0))) <= 4 * Instants.Epsilon * size)
        {
            k++;
        }

        if (k < demand.Length)
        {
            return Series.Multiply(Series.Differences(demand), renewals, demand.Length, growth);
        }

        double[] entrants = GC.AllocateUninitializedArray<double>(demand.Length);
        TensorPrimitives.Multiply(renewals, size, entrants);
        entrants[0] = 0;
        return entrants;
    }

    /// <summary>The largest relative imbalance at a spread of points, by direct sums, with a margin for the points between.</summary>
    private static double Imbalance(double[] entrants, double[] survival, double[] demand)
    {
        double worst = 0;
        for (int k = demand.Length - 1; k > 0; k = k * 5 / 8)
        {
            double size = Math.Max(1, Math.Max(Math.Abs(demand[k]), Math.Abs(demand[k / 2])));
            worst = Math.Max(worst, Math.Abs(Series.Term(entrants, survival, k) - demand[k]) / size);
        }

        return 16 * worst + 64 * Instants.Epsilon;
    }
}
