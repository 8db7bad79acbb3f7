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
    /// <summary>A correction gains many digits, so if a few have not helped, the rest is rounding.</summary>
    private const int MostCorrections = 3;

    /// <summary>Corrections go on until the error is below the tolerance over this.</summary>
    private const double ToleranceMargin = 4;

    /// <summary>The imbalance is taken at points that fall by this ratio, which no wave of the life keeps step with.</summary>
    private const double CheckedRatio = 5.0 / 8;

    /// <summary>Between those points it is taken to be at most so many times as large.</summary>
    private const double ImbalanceMargin = 16;

    public (double[] Entrants, double Error) Solve(double tolerance, CancellationToken cancellation)
    {
        // A constant stock that starts new has G = size·(1 − P), and then the entrants are the renewals themselves.
        double[]? renewals = IsConstantAndNew(survival, demand, size) ? null : Renewals(cancellation);
        double[] entrants = renewals is null ? ScaledRenewals(cancellation) : Respond(demand, renewals);

        // Rounding in the inverse is renewed like a member, and over very many lives that shows. Its imbalance is solved for again.
        double error = Imbalance(entrants);
        for (int round = 0; round < MostCorrections && error > tolerance / ToleranceMargin; round++)
        {
            renewals ??= Renewals(cancellation);
            double[] missing = Series.Multiply(entrants, survival, demand.Length, growth);
            TensorPrimitives.Subtract(demand, missing, missing);
            TensorPrimitives.Add(entrants, Respond(missing, renewals), entrants);
            error = Imbalance(entrants);
        }

        return (entrants, error);
    }

    /// <summary>The renewals of the whole stock. They are scaled in place, since a copy is rarely needed and may be large.</summary>
    private double[] ScaledRenewals(CancellationToken cancellation)
    {
        double[] entrants = Renewals(cancellation);
        TensorPrimitives.Multiply(entrants, size, entrants);
        entrants[0] = 0;
        return entrants;
    }

    /// <summary>1/ΔP: the renewals at each point, after a 1 at time 0.</summary>
    private double[] Renewals(CancellationToken cancellation)
    {
        double[] changes = ArrayPool<double>.Shared.Rent(survival.Length + 1);
        TensorPrimitives.Subtract(survival.AsSpan(1), survival.AsSpan(..^1), changes.AsSpan(1));
        changes[0] = 1;
        changes[survival.Length] = -survival[^1];
        double[] renewals = Series.Invert(changes.AsMemory(0, Math.Min(demand.Length, survival.Length + 1)), demand.Length, cancellation);
        ArrayPool<double>.Shared.Return(changes);
        return renewals;
    }

    /// <summary>The entrants that meet a demand: its changes, each with its renewals.</summary>
    private double[] Respond(double[] wanted, double[] renewals) =>
        Series.Multiply(Vectors.Differences(wanted), renewals, wanted.Length, growth);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsConstantAndNew(ReadOnlySpan<double> survival, ReadOnlySpan<double> demand, double size)
    {
        double rounding = Doubles.FewRoundings * size;
        for (int k = 0; k < demand.Length; k++)
        {
            double present = k < survival.Length ? survival[k] : 0;
            if (!(Math.Abs(demand[k] - size * (1 - present)) <= rounding))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The largest relative imbalance at a spread of points, by direct sums, with a margin for the points between.</summary>
    private double Imbalance(double[] entrants)
    {
        double worst = 0;
        for (int k = demand.Length - 1; k > 0; k = (int)(k * CheckedRatio))
        {
            double scale = Math.Max(size, Math.Max(Math.Abs(demand[k]), Math.Abs(demand[k / 2])));
            worst = Math.Max(worst, Math.Abs(Series.Term(entrants, survival, k) - demand[k]) / scale);
        }

        return ImbalanceMargin * (worst + Doubles.FewRoundings);
    }
}
