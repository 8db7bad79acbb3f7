using Bestand.Cohorts;
using Bestand.Expressions;
using Bestand.Numerics;

namespace Bestand.Funds;

/// <summary>
/// The members of a plan by its rules. Formulas need not be linear, so no two are merged: each row is followed through its career,
/// and the walk gets only the pensions that they begin.
/// </summary>
internal sealed class RuledMembers : ActiveMembers
{
    /// <summary>A further thread has tables of its own to work out, which fewer members do not repay.</summary>
    private const int MembersPerThread = 2000;

    /// <summary>A gap between the members and their target of this share is the rounding of their sum.</summary>
    private const double StockRounding = 1e-13;

    private readonly FundModel model;
    private readonly CareerTally[] tallies;
    private readonly MemberValue[] values;
    private readonly List<int> surpluses = [];
    private readonly ILookup<(int Time, bool IsAfterValuation), NewPensions> pensions;

    public RuledMembers(FundModel model, int points, CancellationToken cancellation)
    {
        this.model = model;
        IReadOnlyList<FundMember> members = model.Group.Members;
        values = new MemberValue[members.Count];
        int threads = Math.Clamp(members.Count / MembersPerThread, 1, Environment.ProcessorCount);
        tallies = [.. Enumerable.Range(0, threads).Select(_ => new CareerTally(model, points, Worksheet.UsualRows))];
        ILookup<int, MemberBlock> blocks = BlocksOf(members).ToLookup(block => block.Age % threads);
        Batch.For(threads, thread => tallies[thread].Add(blocks[thread], time: 0, values, cancellation));
        AddEntrants(points, cancellation);
        pensions = tallies.SelectMany(tally => tally.Starts).ToLookup(own => (own.Key.Time, own.Key.IsAfterValuation), own => Begun(own.Key, own.Value));
    }

    public override IReadOnlyList<int> Surpluses => surpluses;

    public override IEnumerable<PensionValue> Pensions => pensions.SelectMany(own => own).Select(own => own.Pension).Distinct();

    /// <summary>The benefits that somebody can get.</summary>
    public IEnumerable<BenefitRule> PaidBenefits => tallies.SelectMany(tally => tally.PaidBenefits).Select(place => Rules.Benefits[place]);

    /// <summary>Those of them that are below 0 for somebody.</summary>
    public IEnumerable<BenefitRule> NegativeBenefits =>
        tallies.SelectMany(tally => tally.NegativeBenefits).Distinct().Order().Select(place => Rules.Benefits[place]);

    /// <summary>The exits that somebody can take, and that no benefit is on.</summary>
    public IEnumerable<ExitRule> UncoveredExits =>
        tallies.SelectMany(tally => tally.TakenExits).Except(Rules.Benefits.SelectMany(benefit => benefit.On)).Order().Select(place => Rules.Exits[place]);

    private PlanRules Rules => model.Group.Rules!;

    public static MemberBlock BlockOf(IReadOnlyList<FundMember> members, int[] places) =>
        new(
            FundModel.Rounded(members[places[0]].Age),
            Time: 0,
            Array.ConvertAll(places, place => members[place].Count),
            Array.ConvertAll(places, place => members[place].Service ?? 0),
            places
        );

    public override void Value(int t, FundYear[] years, CancellationToken cancellation)
    {
        foreach (int year in t == 0 ? [0, 1] : (int[])[t + 1])
        {
            Array.ForEach(tallies, tally => years[year].Add(tally.Years[year]));
            years[year].Contributions = Rules.ContributionRate is null ? years[year].NormalCost : years[year].Contributions;
            years[year].MidYearContributions = Rules.PayTime > 0 ? years[year].Contributions : 0;
        }
    }

    public override IEnumerable<NewPensions> Beginning(int t, bool isAfterValuation) => pensions[(t, isAfterValuation)];

    public override IEnumerable<MemberValue> Values() => values;

    /// <summary>Within an age they go by service, so that the rows of a block enter together and mostly agree in their conditions.</summary>
    private static IEnumerable<MemberBlock> BlocksOf(IReadOnlyList<FundMember> members) =>
        from ofAge in Enumerable.Range(0, members.Count).GroupBy(place => FundModel.Rounded(members[place].Age))
        orderby ofAge.Key
        from places in ofAge.OrderBy(place => members[place].Service ?? 0).Chunk(Worksheet.UsualRows)
        select BlockOf(members, places);

    private NewPensions Begun(PensionStart start, (double Count, double Pensions, double Uncounted) sums)
    {
        PensionKind kind = model.Pensions.Of(Rules.Benefits[start.Benefit]);
        double[] means = Amounts.OfPensioner(sums.Pensions / sums.Count, sums.Uncounted / sums.Count);
        return new NewPensions(kind.From(start.FirstAge), new People(kind.Schedule, start.Age, sums.Count) { Amounts = means });
    }

    private void AddEntrants(int points, CancellationToken cancellation)
    {
        Target target = model.Plan.Target;
        double[] numbers = target.On(period: 1, points);
        for (int t = 0; t < points; t++)
        {
            double stock = tallies.Sum(tally => tally.Years[t].Members);
            double entrants = target.GivesEntrants ? numbers[t] : numbers[t] - stock;
            if (Math.Abs(entrants) <= StockRounding * stock)
            {
                continue;
            }

            if (entrants < 0)
            {
                surpluses.Add(t);
                continue;
            }

            IEnumerable<MemberBlock> blocks =
                from share in model.Schedules.OneEntrant(t)
                select new MemberBlock((int)share.Age, t, [share.Count * entrants], Service: [0], Places: null);
            tallies[0].Add(blocks, t, values, cancellation);
            tallies[0].Years[t].Entrants = entrants;
        }
    }
}
