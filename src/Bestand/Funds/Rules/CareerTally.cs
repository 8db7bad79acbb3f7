using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Bestand.Funds;

/// <summary>Pensions of one benefit that begin at one moment, for holders of one age.</summary>
internal readonly record struct PensionStart(int Time, bool IsAfterValuation, int Benefit, double FirstAge, double Age);

/// <summary>Sums up the careers of blocks, as a group's years and as the pensions that begin. It belongs to one thread.</summary>
internal sealed class CareerTally
{
    private readonly FundGroup group;
    private readonly CareerRun run;
    private readonly RuleSheet sheet;
    private readonly Discounting discounting;
    private readonly int points;

    /// <summary>How many of each row are present at the year's beginning.</summary>
    private readonly double[] present;

    // Of each row: its expected payroll in every year, and what its value at the block's time needs beside B and P.
    private readonly List<double[]> payrolls = [];
    private readonly double[] liabilities;
    private readonly double[] normalCosts;
    private readonly double[] scratch;
    private int walkedYears;

    public CareerTally(FundModel model, int points, int capacity)
    {
        group = model.Group;
        this.points = points;
        run = new CareerRun(model, capacity);
        sheet = run.Sheet;
        discounting = new Discounting(group.Basis);
        Years = model.BlankYears(points);
        Flows = new CareerFlows(group, start: 0);
        (present, liabilities, normalCosts, scratch) = (sheet.NewRows(), sheet.NewRows(), sheet.NewRows(), sheet.NewRows());
    }

    public CareerRun Run => run;

    public FundYear[] Years { get; }

    /// <summary>The count, the sum of the pensions, and how many of the holders are counted under an earlier benefit.</summary>
    public Dictionary<PensionStart, (double Count, double Pensions, double Uncounted)> Starts { get; } = [];

    /// <summary>The places of the benefits that somebody can get.</summary>
    public HashSet<int> PaidBenefits { get; } = [];

    public HashSet<int> NegativeBenefits { get; } = [];

    /// <summary>The places of the exits that somebody can take.</summary>
    public HashSet<int> TakenExits { get; } = [];

    private CareerFlows Flows { get; set; }

    private LiabilityMethod Method => group.Basis.Method;

    private int Rows => sheet.Block.Rows;

    private Span<double> Present => present.AsSpan(0, Rows);

    /// <summary>Adds blocks that are all there at one time.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="time">That time.</param>
    /// <param name="values">Takes the value of each row of the list.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Add(IEnumerable<MemberBlock> blocks, int time, MemberValue[] values, CancellationToken cancellation)
    {
        Flows = new CareerFlows(group, time);
        foreach (MemberBlock block in blocks)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.ForEach([liabilities, normalCosts], Array.Clear);
            run.Walk(block, Watch);
            AddCostRates();
            for (int row = 0; block.Places is { } places && row < places.Length; row++)
            {
                values[places[row]] = new MemberValue(liabilities[row], normalCosts[row]);
            }

            if (block.Places is null)
            {
                sheet.Show(year: 0, isAtEnd: false);
                Years[time].BroughtIn += block.Counts[0] * sheet.BroughtIn();
            }
        }

        Flows.AddTo(Years, Method);
    }

    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other) => TensorPrimitives.Dot(one, other[..one.Length]);

    private void Watch(int year)
    {
        if (year < 0)
        {
            return;
        }

        int t = sheet.Block.Time + year;
        if (!sheet.IsAtEnd)
        {
            TensorPrimitives.Multiply(sheet.Block.Counts, run.FromNow.Present.AsSpan(0, Rows), present);
            AddPayroll(year, t);
        }

        double discount = sheet.IsAtEnd ? discounting.Over(t, 1) : 1;
        AddBenefits(Flows[year], discount, t + 1 < points ? Years[t + 1] : null);
        if (Method == LiabilityMethod.Prorated)
        {
            Prorate(year, discount);
        }

        if (sheet.IsAtEnd && t + 1 < points)
        {
            Years[t + 1].Exits += TensorPrimitives.Sum<double>(Present) - Dot(Present, run.Exits.Staying);
        }
    }

    private void AddPayroll(int year, int t)
    {
        walkedYears = year + 1;
        payrolls.AddRange(payrolls.Count > year ? [] : [sheet.NewRows()]);
        Span<double> payroll = payrolls[year].AsSpan(0, Rows);
        TensorPrimitives.Multiply(Present, run.Payroll(year), payroll);
        double sum = TensorPrimitives.Sum<double>(payroll);
        Flows[year].Payroll += sum;
        if (t >= points)
        {
            return;
        }

        Years[t].Members += TensorPrimitives.Sum<double>(Present);
        Years[t + 1].Payroll += sum;
        Years[t + 1].Contributions += run.ContributionRates() is { IsEmpty: false } rates ? Dot(payroll, rates) : 0;
        if (Method == LiabilityMethod.Savings)
        {
            Years[t].LiabilityOfMembers += Weighed(run.Savings(Present), year == 0 ? liabilities : scratch);
            Years[t + 1].NormalCost += Weighed(run.SavingsCredit(), year == 0 ? normalCosts : scratch);
        }
    }

    /// <summary>Amounts of one member times those present, row by row and as their sum.</summary>
    private double Weighed(ReadOnlySpan<double> amounts, double[] byRow)
    {
        TensorPrimitives.Multiply(Present, amounts, byRow);
        return TensorPrimitives.Sum<double>(byRow.AsSpan(0, Rows));
    }

    private void AddBenefits(CareerFlow flow, double discount, FundYear? next)
    {
        for (int exit = 0; exit < flow.Benefits.Length; exit++)
        {
            if (!run.Exits.HasLeavers(exit) || Weighed(run.Exits.Leaving(exit), scratch) == 0)
            {
                continue;
            }

            TakenExits.Add(exit);
            Span<double> leavers = scratch.AsSpan(0, Rows);
            double value = 0;
            foreach (Payout payout in run.Payouts)
            {
                value += payout.IsDue && payout.Rule.On.Contains(exit) ? Dot(leavers, payout.Values) : 0;
            }

            flow.Benefits[exit] += discount * value;
            if (next is not null && Method == LiabilityMethod.Savings && group.Rules!.Exits[exit].Role == CauseRole.Retirement)
            {
                next.RetirementLoss += value - Dot(leavers, run.Savings(leavers));
            }
        }

        for (int benefit = 0; benefit < run.Payouts.Length; benefit++)
        {
            Payout payout = run.Payouts[benefit];
            if (payout.IsDue && Weighed(payout.Paid.AsSpan(0, Rows), scratch) > 0)
            {
                PaidBenefits.Add(benefit);
                if (payout.IsNegative)
                {
                    NegativeBenefits.Add(benefit);
                }
                Pay(benefit, scratch.AsSpan(0, Rows), next);
            }
        }
    }

    /// <summary>Notes the lump sums and the pensions of those who get a benefit, in a year within the horizon.</summary>
    private void Pay(int benefit, ReadOnlySpan<double> leavers, FundYear? next)
    {
        Payout payout = run.Payouts[benefit];
        if (next is null)
        {
            return;
        }

        double lumpSums = Dot(leavers, payout.LumpSums);
        next.LumpSums += lumpSums;
        next.LumpSumsAtStart += sheet.IsAtEnd ? 0 : lumpSums;
        double holders = payout.Rule.Pension is null ? 0 : payout.HoldersPerLeaver;
        Payout[] earlier = Array.FindAll(
            run.Payouts[..benefit],
            other => other is { IsDue: true, Rule.Pension: not null } && other.Rule.IsForSpouse == payout.Rule.IsForSpouse && other.Rule.On.Intersect(payout.Rule.On).Any()
        );
        var start = new PensionStart(sheet.Time, !sheet.IsAtEnd, benefit, FirstAge: 0, payout.AgeOfHolders);
        for (int row = 0; holders > 0 && row < leavers.Length; row++)
        {
            if (leavers[row] > 0)
            {
                double firstAge = PensionPrices.FirstAge(payout.FromAges[row], start.Age);
                ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(Starts, start with { FirstAge = firstAge }, out _);
                sums.Count += holders * leavers[row];
                sums.Pensions += holders * leavers[row] * payout.Pensions[row];
                sums.Uncounted += earlier.Length == 0 ? 0 : holders * present[row] * CountedAlready(payout, earlier, row);
            }
        }
    }

    /// <summary>The share of a row who get an earlier pension by the same exit, and are still one person.</summary>
    private double CountedAlready(Payout payout, Payout[] earlier, int row) =>
        payout.Rule.On.Where(exit => earlier.Any(other => other.Paid[row] > 0 && other.Rule.On.Contains(exit)))
            .Sum(exit => run.Exits.Leaving(exit)[row]);

    private void Prorate(int year, double discount)
    {
        CareerFlow flow = Flows[year];
        ReadOnlySpan<double> benefits = run.Benefits;
        double toFirstYear = run.FromNow.Discount();
        double toPay = discounting.Over(sheet.Block.Time, group.Rules!.PayTime);
        for (int row = 0; row < benefits.Length; row++)
        {
            double service = sheet.Service[row];
            double value = present[row] * benefits[row];
            double perService = service > 0 ? value / service : 0;
            double correction = sheet.IsAtEnd ? 0 : (service > 0 ? -perService : value);
            flow.PerService += discount * perService;
            flow.ForFirstService += discount * perService * sheet.Block.Service[row];
            flow.CorrectionAtStart += correction;
            liabilities[row] += toFirstYear * perService * sheet.Block.Service[row];
            normalCosts[row] += (toFirstYear * perService + (year == 0 ? correction : 0)) / toPay;
        }
    }

    /// <summary>Under the entry-age method, c = B / P at entry is known only once the whole career is.</summary>
    private void AddCostRates()
    {
        if (Method != LiabilityMethod.EntryAge)
        {
            return;
        }

        Span<double> rates = scratch.AsSpan(0, Rows);
        for (int row = 0; row < rates.Length; row++)
        {
            rates[row] = Prospects.CostRate(run.FromEntry.Benefits[row], run.FromEntry.Payroll[row]);
            liabilities[row] = sheet.Block.Counts[row] * (run.FromNow.Benefits[row] - rates[row] * run.FromNow.Payroll[row]);
            normalCosts[row] = rates[row] * payrolls[0][row];
        }

        for (int year = 0; year < walkedYears; year++)
        {
            Flows[year].CostOfPayroll += Dot(rates, payrolls[year]);
        }
    }
}
