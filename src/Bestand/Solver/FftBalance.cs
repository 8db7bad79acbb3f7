using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// The discrete balance when both the life and the horizon are long: e = ΔG / ΔP as power series.
/// The arguments are those of <see cref="Lattice.Solve"/>, but the growth is per period.
/// </summary>
internal sealed class FftBalance(double[] survival, double[] demand, double size, double growth)
{
    public (double[] Entrants, double Error) Solve(double tolerance, CancellationToken cancellation)
    {
        // A constant stock that starts new has G = size·(1 − P), and then the entrants are the renewals themselves.
        double[] renewals = Renewals(cancellation),
            entrants = renewals;
        bool alike = IsConstantAndNew();
        if (alike)
        {
            TensorPrimitives.Multiply(entrants, size, entrants);
            entrants[0] = 0;
        }
        else
        {
            entrants = Respond(demand, renewals);
        }

        // Rounding in the inverse is renewed like a member, and over very many lives that shows. The imbalance it leaves is solved for again.
        double error = Imbalance(entrants);
        for (int round = 0; round < 3 && error > tolerance / 4; round++)
        {
            renewals = alike && round == 0 ? Renewals(cancellation) : renewals;
            double[] missing = Series.Multiply(entrants, survival, demand.Length, growth);
            TensorPrimitives.Subtract(demand, missing, missing);
            TensorPrimitives.Add(entrants, Respond(missing, renewals), entrants);
            error = Imbalance(entrants);
        }

        return (entrants, error);
    }

    /// <summary>1/ΔP: the renewals at each point, after a 1 at time 0.</summary>
    private double[] Renewals(CancellationToken cancellation)
    {
        double[] changes = ArrayPool<double>.Shared.Rent(survival.Length + 1);
        TensorPrimitives.Subtract(survival.AsSpan(1), survival.AsSpan(..^1), changes.AsSpan(1));
        (changes[0], changes[survival.Length]) = (1, -survival[^1]);
        double[] renewals = Series.Invert(changes.AsMemory(0, Math.Min(demand.Length, survival.Length + 1)), demand.Length, cancellation);
        ArrayPool<double>.Shared.Return(changes);
        return renewals;
    }

    private double[] Respond(double[] wanted, double[] renewals) =>
        Series.Multiply(Vectors.Differences(wanted), renewals, wanted.Length, growth);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsConstantAndNew()
    {
        (double[] present, double[] wanted, double stock) = (survival, demand, size);
        int k = 0;
        while (
            k < wanted.Length && Math.Abs(wanted[k] - stock * (1 - (k < present.Length ? present[k] : 0))) <= 4 * Instants.Epsilon * stock
        )
        {
            k++;
        }

        return k == wanted.Length;
    }

    /// <summary>The largest relative imbalance at a spread of points, by direct sums, with a margin for the points between.</summary>
    private double Imbalance(double[] entrants)
    {
        double worst = 0;
        for (int k = demand.Length - 1; k > 0; k = k * 5 / 8)
        {
            double scale = Math.Max(size, Math.Max(Math.Abs(demand[k]), Math.Abs(demand[k / 2])));
            worst = Math.Max(worst, Math.Abs(Series.Term(entrants, survival, k) - demand[k]) / scale);
        }

        return 16 * worst + 64 * Instants.Epsilon;
    }
}
