using Bestand.Numerics;
using Bestand.Projections;
using Bestand.Solver;

namespace Bestand;

/// <summary>What a population settles to when its stock grows at a constant rate.</summary>
public sealed class SteadyState
{
    private SteadyState(double meanStay, double entryRate, double meanAge)
    {
        MeanStay = meanStay;
        EntryRate = entryRate;
        MeanAge = meanAge;
    }

    /// <summary>How long an entrant stays on average; in discrete time, until the end of the period of exit. It may be infinite.</summary>
    public double MeanStay { get; }

    /// <summary>The entrants per member and unit of time.</summary>
    public double EntryRate { get; }

    /// <summary>The members' mean age. It may be infinite.</summary>
    public double MeanAge { get; }

    internal static SteadyState? Of(Plan plan)
    {
        if (plan.ChangesWithTime || plan.HeadStart > 0)
        {
            return null;
        }

        double Total(Signal kernel, double growth) =>
            plan.Options.Period is { } period
                ? Quadrature.TailSum(kernel, 0, growth, period) * period
                : Quadrature.Tail(kernel, 0, growth, plan.Members.Median);
        Signal survival = plan.Members.Survival(complete: true);
        double members = Total(survival, plan.Target.LogGrowth);
        if (!double.IsFinite(members))
        {
            return null;
        }

        Signal ages = Membership.Sum(plan.Members.Entrants, life => Kernels.AgeSum(life, complete: true));
        return new SteadyState(Total(survival, 0), 1 / members, Total(ages, plan.Target.LogGrowth) / members);
    }
}
