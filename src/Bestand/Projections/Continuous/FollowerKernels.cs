using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>The followers that one member leaves behind, by time, in continuous time.</summary>
internal sealed class FollowerKernels(Plan plan)
{
    /// <summary>A life that goes on for longer than this is taken to have no end.</summary>
    private const double LongestLife = 1e9;

    private readonly ConcurrentDictionary<(Follower, Lifetime), Curve> known = new();

    public Curve Of(Follower follower, Lifetime member) =>
        known.GetOrAdd((follower, member), _ => Follow(follower, member, Inflow(follower, member)));

    /// <summary>What the followers who are there at the start add to a stock: themselves, or those whom their deaths bring.</summary>
    public Signal OfInitial(Follower follower)
    {
        Signal AfterDeath(Lifetime life)
        {
            Signal deaths = Signal.Sum([(Signal.Constant(1), 1), (life.SurvivalSignal(), -1)]);
            return Follow(follower, life, deaths).AsSignal();
        }

        Signal themselves = Membership.Sum(follower.Starters(), life => life.SurvivalSignal());
        Signal brought = Membership.Sum(follower.Predecessors.SelectMany(earlier => earlier.Starters()), AfterDeath);
        return Signal.Sum([(brought, 1), (themselves, 1)]);
    }

    /// <summary>The exits so far that feed a stock. A predecessor's deaths are all who joined it less those who are still there.</summary>
    private Signal Inflow(Follower follower, Lifetime member)
    {
        List<(Signal, double)> terms = [.. follower.Causes.Select(cause => (member.ExitsSignal(cause), 1.0))];
        foreach (Follower earlier in follower.Predecessors)
        {
            terms.Add((Inflow(earlier, member), 1));
            terms.Add((Of(earlier, member).AsSignal(), -1));
        }

        return Signal.Sum(terms);
    }

    private Curve Follow(Follower follower, Lifetime member, Signal inflow)
    {
        // A steady start reaches back over whole lives, so it needs the kernel to its very end.
        double end = Math.Max(inflow.End, follower.LastAge - member.EntryAge);
        if (!plan.Members.IsSteady)
        {
            end = Math.Min(end, Balance.Padded(plan.Horizon));
        }

        if (end > LongestLife)
        {
            throw Require.Bad("bad-projection", $"A steady start with {follower.Name} needs lives that end.");
        }

        Curve exits = inflow.Fit(end, ContinuousPopulation.DerivedTolerance);
        IEnumerable<double> gaps = follower.Basis.AgeDifference.Values.Distinct();
        Signal stock = Signal.Sum(gaps.Select(gap => (new FollowerStock(follower, exits, member.EntryAge, gap, end).AsSignal(), 1.0)));
        return stock.Fit(end, ContinuousPopulation.DerivedTolerance);
    }
}
