using Bestand.Cohorts;
using Bestand.Numerics;
using Bestand.Projections;
using Bestand.Solver;

namespace Bestand;

/// <summary>Those who entered together, at one row of a projection in discrete time.</summary>
/// <param name="Age">Their age at the row.</param>
/// <param name="Cohort">The time of the row in which they entered. For starting members it follows from their service, or their
/// age.</param>
/// <param name="Count">How many are there.</param>
/// <param name="Entrants">How many entered in this row.</param>
/// <param name="Exits">How many left in the period up to it.</param>
public readonly record struct CohortCount(double Age, double Cohort, double Count, double Entrants, double Exits)
{
    /// <summary>In a register, a row whose cells these units have.</summary>
    internal int Row { get; init; }
}

/// <summary>Walks a plan, and tells its cohorts apart. Nobody joins a cohort once it has begun, so its exits are its fall.</summary>
internal static class CohortCounts
{
    /// <summary>The members at the horizon, and the entrants of every row.</summary>
    public static (IReadOnlyList<AgeGroup> Present, double[] Entrants) AtHorizon(Plan plan, CancellationToken cancellation)
    {
        if (Inflows(plan) is { } inflows)
        {
            Lifetime life = plan.Members.Entrants[0].Life;
            AgeGroup Left((double Served, double Count) own) => new(life.EntryAge + own.Served, own.Count * life.Survival(own.Served));
            return (Array.ConvertAll(inflows, Left), Array.ConvertAll(inflows, inflow => inflow.Count));
        }

        var lattice = new Lattice(plan.Options.Period!.Value, plan.Horizon);
        WalkLedger ledger = WalkLedger.Together([plan], lattice, cancellation)[0];
        ledger.WalkTo(lattice.Count - 1, cancellation);
        return ([.. ledger.Ages()], ledger.Entrants);
    }

    /// <summary>
    /// Each row's inflow, and how long it has served at the horizon. Null unless each cohort is its inflow times one survival, which
    /// spares the walk.
    /// </summary>
    public static (double Served, double Count)[]? Inflows(Plan plan)
    {
        if (plan is not { Target.GivesEntrants: true, ChangesWithTime: false, StartingStock: 0, Members.Entrants.Length: 1 })
        {
            return null;
        }

        var lattice = new Lattice(plan.Options.Period!.Value, plan.Horizon);
        double Served(int point) => Instants.Tidy(plan.HeadStart + (lattice.Count - 1 - point) * lattice.Period, plan.Horizon);
        return [.. plan.Target.On(lattice.Period, lattice.Count).Select((count, point) => (Served(point), count))];
    }

    public static IEnumerable<IReadOnlyList<CohortCount>> Of(Plan plan, CancellationToken cancellation)
    {
        var lattice = new Lattice(plan.Options.Period!.Value, plan.Horizon);
        WalkLedger ledger = WalkLedger.Together([plan], lattice, cancellation)[0];
        for (int point = 0; point < lattice.Count; point++)
        {
            (Cohort Cohort, double Count)[] before = [.. ledger.Cohorts.Select(cohort => (cohort, cohort.Count))];
            ledger.WalkTo(point, cancellation);
            double t = plan.Target.StartTime + point * lattice.Period;
            CohortCount Row(Cohort cohort, double entrants, double earlier) =>
                new(cohort.Age, t - cohort.Service + cohort.ServiceAtFirstRow, cohort.Count, entrants, earlier - cohort.Count);

            IEnumerable<Cohort> begun = ledger.Cohorts.Skip(before.Count(own => !own.Cohort.IsDropped));
            yield return [.. before.Select(own => Row(own.Cohort, 0, own.Count)),
                .. begun.Select(own => Row(own, own.Entered, own.Entered))];
        }
    }
}
