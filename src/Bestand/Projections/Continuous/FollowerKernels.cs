using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>The retirees and surviving spouses that one member leaves behind, by time, in continuous time.</summary>
internal sealed class FollowerKernels(Plan plan)
{
    private const double Tolerance = 1e-13;

    private readonly ConcurrentDictionary<Lifetime, Curve> retirees = new();
    private readonly ConcurrentDictionary<Lifetime, Curve> spouses = new();

    public Signal Of(Stock stock, Lifetime member) => (stock == Stock.Retirees ? Retirees(member) : Spouses(member)).AsSignal();

    /// <summary>What the retirees and spouses who are there at the start add to a stock.</summary>
    public Signal OfInitial(Stock stock)
    {
        Group[] retired = plan.Options.Retirees is { } given ? Plan.Followers(given.Life, given.Initial, "retirees") : [];
        if (stock == Stock.Retirees)
        {
            return Membership.Sum(retired, life => life.SurvivalSignal());
        }

        Group[] widowed = Plan.Followers(plan.Options.Spouses!.Life, plan.Options.Spouses.Initial, "spouses");
        Signal later = Membership.Sum(retired, life =>
            Widowed(life, Signal.Sum([(Signal.Constant(1), 1), (life.SurvivalSignal(), -1)])).AsSignal()
        );
        return Signal.Sum([(later, 1), (Membership.Sum(widowed, life => life.SurvivalSignal()), 1)]);
    }

    private static Signal ExitsBy(Lifetime member, int[] causes) => Signal.Sum(causes.Select(cause => (Kernels.Exits(member, cause), 1.0)));

    private Curve Retirees(Lifetime member) =>
        retirees.GetOrAdd(member, _ =>
            plan.Options.Retirees is { } followed
                ? Follow(member, ExitsBy(member, plan.Retiring), followed.Life, Marriages.Constant(1, 0), "retirees")
                : Curve.Constant(0)
        );

    /// <summary>Deaths are those of the member, and the retirements less the retirees who are still there.</summary>
    private Curve Spouses(Lifetime member) =>
        spouses.GetOrAdd(member, _ =>
            Widowed(
                member,
                Signal.Sum([(ExitsBy(member, plan.Dying), 1), (ExitsBy(member, plan.Retiring), 1), (Retirees(member).AsSignal(), -1)])
            )
        );

    private Curve Widowed(Lifetime member, Signal deaths) =>
        Follow(member, deaths, plan.Options.Spouses!.Life, plan.Options.Spouses.Marriages, "spouses");

    private Curve Follow(Lifetime member, Signal inflow, Lifetime life, Marriages basis, string who)
    {
        plan.Cancellation.ThrowIfCancellationRequested();

        // A steady start reaches back over whole lives, so it needs the kernel to its very end.
        double end = Math.Max(inflow.End, life.EntryAge + life.Reach + basis.LargestDifference - member.EntryAge);
        end = plan.Members.IsSteady ? end : Math.Min(end, Balance.Padded(plan.Horizon));
        if (end > 1e9)
        {
            throw Require.Bad($"A steady start with {who} needs lives that end.");
        }

        Curve arrivals = inflow.Fit(end, Tolerance);
        return Signal
            .Sum(
                basis
                    .AgeDifference.Values.Distinct()
                    .Select(difference =>
                        (new FollowerStock(arrivals, member.EntryAge, life, basis, difference, who).AsSignal(end), 1.0)
                    )
            )
            .Fit(end, Tolerance);
    }
}
