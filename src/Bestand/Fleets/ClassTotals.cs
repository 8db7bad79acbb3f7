using Bestand.Projections;

namespace Bestand.Fleets;

/// <summary>
/// The totals of the positions that share a life. They are linear in the starting units, so a cost by length is the projection of
/// the lengths: one solution for all rows.
/// </summary>
internal sealed class ClassTotals(Register register, LifeClass own, double horizon, CancellationToken cancellation)
{
    /// <summary>Shares that differ by less are the same but for rounding.</summary>
    private const double SameShare = 1e-14;

    private readonly ProjectionOptions options = register.OptionsOf(own);
    private readonly List<(double[] Shares, Projection Projection)> solved = [];

    /// <summary>The projection of its units, by their number.</summary>
    public Projection Heads => field ??= Solve(options.Start);

    private AgeGroup[] Starters => options.Start.Groups;

    private double[] Counts => field ??= Array.ConvertAll(Starters, group => group.Count);

    /// <summary>Adds the flows and the money of continuous time.</summary>
    public void AddFlows(Totals totals)
    {
        IPopulation heads = Heads.Population;
        solved.Add((Shares(Counts), Heads));
        totals.Add(Total.Entrants, Heads.CumulativeEntrants);
        totals.Add(Total.EntryRate, Heads.EntryRate);
        totals.Add(Total.AgeSum, heads.AgeSum);
        totals.Add(Total.Error, heads.Error);
        foreach (string cause in own.Life.Causes.Where(_ => register.Causes.Count > 1))
        {
            totals.Add(Total.Exits, t => Heads.CumulativeExits(cause, t), CauseWords.IndexOf(register.Causes, cause));
        }

        foreach ((int place, double[] content) in register.Contents.Index())
        {
            foreach ((double factor, Projection part) in Weighted(content))
            {
                totals.Add(Total.ContentFlow, t => factor * part.CumulativeEntrants(t), place);
            }
        }

        if (register.Costs is { } costs)
        {
            AddMoney(totals, costs);
        }
    }

    /// <summary>Adds the cumulants, which are worked out when they are first asked for. A content counts by its square.</summary>
    public void AddSpread(Totals totals)
    {
        var spread = new Lazy<IEntrantCumulants>(() =>
            EntrantCumulants.Of(new Plan(own.Life, Target.Constant(Counts.Sum()), horizon, options)));
        var known = new System.Collections.Concurrent.ConcurrentDictionary<double, Cumulants[]>();
        Func<double, double> Sum(double[] weights, Func<Cumulants, double> cumulant) =>
            t => known.GetOrAdd(t, spread.Value.OfStarters).Zip(weights, (cumulants, weight) => weight * cumulant(cumulants)).Sum();

        totals.Add(Total.Variance, Sum(Counts, cumulants => cumulants.Second));
        totals.Add(Total.ThirdCumulant, Sum(Counts, cumulants => cumulants.Third));
        foreach ((int place, double[] content) in register.Contents.Index())
        {
            totals.Add(Total.ContentVariance, Sum(ByStarter(row => content[row] * content[row]), cumulants => cumulants.Second), place);
        }
    }

    private static double[] Shares(double[] amounts)
    {
        double sum = amounts.Sum();
        return Array.ConvertAll(amounts, amount => amount / sum);
    }

    private void AddMoney(Totals totals, UnitCosts costs)
    {
        void Add(Total total, double[]? amounts, Terms ofOne, Func<CashFlows, double> flow)
        {
            foreach ((double factor, Projection part) in amounts is null ? [] : Weighted(amounts))
            {
                Valuation money = part.Value(ofOne);
                totals.Add(total, t => factor * flow(money.UpTo(t)));
                totals.Add(total, t => factor * flow(money.PresentValue(t)), place: 1);
                totals.Add(Total.MoneyError, _ => money.Error / register.Classes.Length);
            }
        }

        var none = new Terms { Interest = costs.Terms.Interest, Indexation = costs.Terms.Indexation };
        Add(Total.EntryCosts, costs.Entries, none with { EntryCost = 1 }, flows => flows.EntryCosts);
        foreach (string cause in own.Life.Causes.Where(costs.Exits.ContainsKey))
        {
            Add(Total.ExitCosts, costs.Exits[cause], none with { ExitCosts = new Dictionary<string, double> { [cause] = 1 } }, flows =>
                flows.ExitCosts);
        }
    }

    /// <summary>An amount of each row, summed for each group of the starting units.</summary>
    private double[] ByStarter(Func<int, double> amount)
    {
        Dictionary<(double, double?),
            int> places = Starters.Index().ToDictionary(group => (group.Item.Age, group.Item.Service), group => group.Index);
        var sums = new double[Starters.Length];
        foreach (int row in own.Rows)
        {
            AgeGroup unit = register.Units[row];
            sums[places[(unit.Age, unit.Service)]] += unit.Count * amount(row);
        }

        return sums;
    }

    /// <summary>Projections whose multiples add up to that of some amounts: one for those above 0, and one for those below.</summary>
    private IEnumerable<(double Factor, Projection Part)> Weighted(double[] amounts)
    {
        double[] sums = ByStarter(row => amounts[row]);
        foreach (int sign in (int[])[1, -1])
        {
            double[] part = Array.ConvertAll(sums, sum => Math.Max(0, sign * sum));
            if (part.Sum() > 0)
            {
                Projection like = WithShares(Shares(part));
                yield return (sign * part.Sum() / like.Plan.StartingStock, like);
            }
        }
    }

    private Projection WithShares(double[] shares)
    {
        bool IsSame(double[] other) => other.Zip(shares).All(pair => Math.Abs(pair.First - pair.Second) <= SameShare * pair.Second);
        if (solved.Find(known => IsSame(known.Shares)).Projection is { } found)
        {
            return found;
        }

        solved.Add((shares, Solve(Start.ByAmount(Starters.Zip(shares, (group, share) => group with { Count = share })))));
        return solved[^1].Projection;
    }

    private Projection Solve(Start start) =>
        register.Blamed(own.Rows[0], () =>
            Projection.Of(own.Life, Target.Constant(start.Total!.Value), horizon, options with { Start = start }, cancellation));
}
