using Bestand.Cohorts;
using Bestand.Numerics;

namespace Bestand.Fleets;

/// <summary>
/// How a unit fares in each period from some age on, if it is not replaced by plan. The period in which it reaches the exit age counts
/// only up to then, as it does without a budget, and the next period takes the rest.
/// </summary>
internal sealed class Course
{
    /// <param name="life">The life from that age on, without the exit age.</param>
    /// <param name="untilDue">The time up to the exit age; infinite if there is none.</param>
    /// <param name="lattice">The periods.</param>
    public Course(Lifetime life, double untilDue, Solver.Lattice lattice)
    {
        int periods = lattice.Count - 1;
        var rates = new PeriodRates(life, lattice.Period) { Pause = untilDue };
        Leaving = [.. life.Causes.Select(_ => new double[periods])];
        for (int period = 0; period < periods; period++)
        {
            ReadOnlySpan<double> shares = rates.Leaving(period);
            for (int cause = 0; cause < shares.Length; cause++)
            {
                Leaving[cause][period] = shares[cause];
            }
        }

        DueAfter = Enumerable.Range(1, periods)
            .FirstOrDefault(point => Instants.HasReached(point * lattice.Period, untilDue), lattice.Count);
    }

    /// <summary>For each cause and period, the share that fails of those who are there at its beginning.</summary>
    public double[][] Leaving { get; }

    /// <summary>After so many periods it is due.</summary>
    public int DueAfter { get; }

    public double[] Staying => field ??= [.. Leaving[0].Select((_, period) => StayingIn(period))];

    public double StayingIn(int period)
    {
        double staying = 1;
        foreach (double[] shares in Leaving)
        {
            staying -= shares[period];
        }

        return Math.Max(0, staying);
    }
}
