using System.Numerics.Tensors;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Renewals;

/// <summary>The renewal function on a lattice.</summary>
internal sealed class DiscreteRenewals : IRenewals
{
    /// <summary>Up to this point a variance is one short sum, which loses few digits to the square of the mean.</summary>
    private const int LastDirectVariance = 4096;

    private readonly Lattice lattice;
    private readonly double[] renewals;
    private readonly double[] expected;
    private readonly double error;
    private readonly Lazy<double[]> renewalsFromNew;
    private double[]? variances;

    public DiscreteRenewals(Membership members, Lattice lattice, double tolerance, CancellationToken cancellation)
    {
        this.lattice = lattice;
        double[] survival = lattice.Survival(members.Entrants);
        bool startsNew = members.Start == Start.New;
        double[] firstHolder = startsNew ? survival : lattice.Position(members);
        (renewals, error) = lattice.Solve(survival, Gone(firstHolder, lattice.Count), size: 1, growth: 0, tolerance, cancellation);
        expected = Vectors.Cumulative(renewals);

        // The token is for this constructor only: what is solved later must not fail because it was cancelled since.
        double[] SolveFromNew() => startsNew ? renewals : FromNew(lattice, survival, tolerance, CancellationToken.None);
        renewalsFromNew = new(SolveFromNew, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The renewals of a new position at each point.</summary>
    public static double[] FromNew(Lattice lattice, double[] survival, double tolerance, CancellationToken cancellation) =>
        lattice.Solve(survival, Gone(survival, lattice.Count), size: 1, growth: 0, tolerance, cancellation).Entrants;

    /// <summary>1 − P at every point.</summary>
    public static double[] Gone(double[] survival, int count)
    {
        double[] gone = GC.AllocateUninitializedArray<double>(count);
        TensorPrimitives.Subtract(1, survival, gone);
        gone.AsSpan(survival.Length).Fill(1);
        gone[0] = 0;
        return gone;
    }

    public double Expected(double t) => expected[lattice.Index(t)];

    public void Expected(ReadOnlySpan<double> times, Span<double> values)
    {
        for (int i = 0; i < times.Length; i++)
        {
            values[i] = Expected(times[i]);
        }
    }

    public double Rate(double t) => renewals[lattice.Index(t)] / lattice.Period;

    public double Variance(double t)
    {
        int k = lattice.Index(t);
        if (k <= LastDirectVariance)
        {
            // E N(N − 1) = 2·Σ m_new(j)·M(k − j).
            return 2 * Series.Term(renewalsFromNew.Value, expected, k) - expected[k] * (expected[k] - 1);
        }

        variances ??= Variances();
        return variances[k];
    }

    public double Error(double t) => lattice.Index(t) == 0 ? 0 : error * (1 + Expected(t));

    /// <summary>On a long lattice all at once, as a running total of changes: those cancel to the size of M, not of M².</summary>
    private double[] Variances()
    {
        double[] changes = Series.Multiply(renewalsFromNew.Value, renewals, lattice.Count);
        for (int k = 1; k < changes.Length; k++)
        {
            changes[k] = 2 * changes[k] - renewals[k] * (expected[k] + expected[k - 1] - 1);
        }

        return Vectors.Cumulative(changes);
    }
}
