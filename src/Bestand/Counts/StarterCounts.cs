using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>How the counts of a position follow from the stay of its first holder.</summary>
/// <param name="End">The last time of interest.</param>
/// <param name="Tolerance">The error allowed in a probability.</param>
/// <param name="LongestStay">That of an entrant.</param>
/// <param name="TailsAfter">The tails at a time, for a first stay with this distribution.</param>
internal sealed record CountingRule(double End, double Tolerance, double LongestStay, Func<Curve, double, Tails> TailsAfter);

/// <summary>The counts of the positions that many starting members hold.</summary>
internal sealed class StarterCounts
{
    private readonly CountingRule rule;
    private readonly int groups;
    private readonly RunCounts[] runs;

    /// <summary>The stays of those in no run, each with the places of its groups. All who leave at once share one.</summary>
    private readonly (Curve Stay, int[] Places)[] others;

    public StarterCounts(Group[] groups, AgeRuns found, CountingRule rule)
    {
        this.rule = rule;
        this.groups = groups.Length;
        runs = [.. found.Runs.Select(run => new RunCounts(run, rule))];
        Curve StayOf(int place) => groups[place].Life.SurvivalSignal().Fit(rule.End, rule.Tolerance).Complement();
        others = [.. found.Others.GroupBy(place => groups[place].Life.Limit == 0 ? -1 : place)
            .Select(same => (StayOf(same.First()), same.ToArray()))];
    }

    /// <summary>For each group.</summary>
    public PositionCounts[] At(double t)
    {
        var counts = new PositionCounts[groups];
        foreach (RunCounts run in runs)
        {
            run.Into(t, counts);
        }

        foreach ((Curve stay, int[] places) in others)
        {
            PositionCounts own = rule.TailsAfter(stay, t).ToCounts();
            Array.ForEach(places, place => counts[place] = own);
        }

        return counts;
    }
}
