using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>Many starting members, as far as possible in <see cref="AgeRun"/>s.</summary>
internal sealed class AgeRuns
{
    /// <summary>Fewer are as quick one by one.</summary>
    private const int ShortestRun = 16;

    private readonly Group[] groups;
    private readonly List<AgeRun> runs = [];
    private readonly List<int> others = [];

    private AgeRuns(Group[] groups)
    {
        this.groups = groups;
        int next = 0;
        while (next < groups.Length)
        {
            var run = AgeRun.From(groups, next);
            int count = run?.Members.Length ?? 1;
            if (count >= ShortestRun)
            {
                runs.Add(run!);
            }
            else
            {
                others.AddRange(Enumerable.Range(next, count));
            }

            next += count;
        }
    }

    public IReadOnlyList<AgeRun> Runs => runs;

    /// <summary>The places of the groups that are in no run.</summary>
    public IReadOnlyList<int> Others => others;

    /// <summary>For groups of one life, by rising age; null if they have no run.</summary>
    public static AgeRuns? Of(Group[] groups) =>
        groups.Length >= ShortestRun && new AgeRuns(groups) is { Runs.Count: > 0 } found ? found : null;

    /// <inheritdoc cref="AgeRun.Sum"/>
    public Signal Sum(Func<Lifetime, Signal> quantity, bool isFlow, double horizon)
    {
        List<Signal> parts = runs.ConvertAll(run => run.Sum(quantity, isFlow, horizon));
        if (others.Count > 0)
        {
            // They are fitted once, or each would be asked between every two breakpoints of the runs.
            Group[] apart = [.. others.Select(place => groups[place])];
            Signal sum = Membership.Sum(apart, quantity);
            double end = Balance.Padded(horizon);
            parts.Add((Membership.SumAsCurve(apart, quantity, sum, end) ?? sum.Fit(end)).AsSignal());
        }

        return Signal.Sum(parts.Select(part => (part, 1.0)));
    }
}
