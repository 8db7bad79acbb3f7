using Bestand.Funds;
using Bestand.Groups;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// A pension fund's people, cash flows and liabilities, year by year. Liabilities reach to the end of the tables, whatever the horizon.
/// </summary>
public sealed class Fund
{
    internal const int MostYears = 1000;

    /// <summary>The change of ln(1 + interest) that gives the duration: its curvature and its rounding each cost about 1e-7.</summary>
    private const double DurationStep = 2e-8;

    private readonly Part[] parts;
    private readonly Finances finances;

    private Fund(FundGroup[] groups, int years, Finances finances, Fund? ratesFrom, CancellationToken cancellation)
    {
        this.finances = finances;
        double[] starts = [.. groups.Select(group => group.Target?.StartTime).OfType<double>().Distinct()];
        if (starts.Length > 1)
        {
            throw Require.Bad("bad-fund", $"The groups' targets must start at the same time, not at {starts[0]} and {starts[1]}.");
        }

        double start = starts.FirstOrDefault();
        parts = new Part[groups.Length];
        Batch.For(groups.Length, i => parts[i] = Blamed(groups[i], () => Solve(groups[i], start, years, cancellation)));
        for (int i = 0; ratesFrom is not null && i < parts.Length; i++)
        {
            PayRatesOf(ratesFrom.parts[i], parts[i]);
        }

        FundYear[] total = [.. Enumerable.Range(0, years + 2).Select(t => FundYear.Sum([.. parts.Select(part => part.Years[t])]))];
        if (Array.Find(total, year => !double.IsFinite(year.Liability + year.Payroll)) is { } overflow)
        {
            throw Require.Bad(
                "bad-fund",
                $"At these rates the amounts leave the range of numbers by time {overflow.Time}. Shorten the horizon."
            );
        }

        Years = total[..^1].AsReadOnly();
        FirstYear = total[1];
        new FinanceSheet(finances, groups).Book(Years);
    }

    /// <summary>The whole fund at the start, and at the end of each year.</summary>
    public IReadOnlyList<FundYear> Years { get; }

    /// <summary>The first year's contributions, normal cost and pensions, which a fund without a horizon has too.</summary>
    internal FundYear FirstYear { get; }

    /// <summary>Values a fund, and projects it.</summary>
    /// <param name="groups">Its groups.</param>
    /// <param name="years">How many years are projected; 0 values it as it stands.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Fund Of(IEnumerable<FundGroup> groups, int years, CancellationToken cancellation = default) =>
        Of(groups, years, Finances.None, cancellation);

    /// <summary>One group at the start and at the end of each year, by its place among the groups.</summary>
    public IReadOnlyList<FundYear> YearsOf(int group) => parts[group].Years[..^1].AsReadOnly();

    /// <summary>The value of each row of a group's members at the start, in their order.</summary>
    public IEnumerable<MemberValue> MemberValues(int group)
    {
        foreach (MemberValue value in parts[group].Members.Values())
        {
            yield return value;
        }
    }

    /// <summary>
    /// The duration −d ln(liability) / d ln(1 + interest) at the start, to six digits: of each group, and last of the whole fund. It is
    /// null where there is no liability. Everything is valued afresh, and on a curve every 1 + spot rate moves by the same factor.
    /// </summary>
    public IReadOnlyList<double?> Durations(CancellationToken cancellation = default)
    {
        // A rate at the top of its range can only move down.
        FundGroup[] groups = [.. parts.Select(part => part.Model.Group)];
        double step = groups.Any(group => group.Basis.Interest >= FundChecks.HighestRate) ? -DurationStep : DurationStep;
        double Moved(double rate) => rate + (1 + rate) * Special.Expm1(step);
        double? Between(FundYear given, FundYear other) => given.Liability > 0 ? -Math.Log(other.Liability / given.Liability) / step + 0.0 : null;

        var moved = Of(groups.Select(group => group with { Basis = group.Basis.WithRates(Moved) }), years: 0, cancellation);
        return [.. parts.Select((part, place) => Between(part.Years[0], moved.parts[place].Years[0])), Between(Years[0], moved.Years[0])];
    }

    /// <summary>The assets, and how they stand to the liabilities, at one yearly return.</summary>
    public Funding Invest(double assets, double yearlyReturn) => Invest(assets, _ => yearlyReturn);

    /// <summary>The same with a return for each year.</summary>
    /// <param name="assets">The assets at the start.</param>
    /// <param name="returnFrom">The return in the year that begins so many years after the start.</param>
    public Funding Invest(double assets, Func<int, double> returnFrom) =>
        new(Years, assets, returnFrom, finances.Extra is null ? null : () => new FinanceSheet(finances, parts.Select(part => part.Model.Group)));

    internal static Fund Of(IEnumerable<FundGroup> groups, int years, Finances finances, CancellationToken cancellation)
    {
        FundGroup[] all = [.. groups];
        Require.Within(years, 0, MostYears, "The years of a fund's projection");
        return all.Length > 0 ? new Fund(all, years, finances, null, cancellation) : throw Require.Bad("bad-fund", "There must be at least one group.");
    }

    /// <summary>
    /// The fund under other assumptions, with the rates of contribution as they are. Where the normal cost is paid, those are
    /// each year's share of the payroll in this fund.
    /// </summary>
    internal Fund Varied(Func<FundGroup, FundGroup> change, CancellationToken cancellation) =>
        new([.. parts.Select(part => change(part.Model.Group))], Years.Count - 1, finances, ratesFrom: this, cancellation);

    internal ActiveMembers MembersOf(int group) => parts[group].Members;

    internal FundModel ModelOf(int group) => parts[group].Model;

    private static T Blamed<T>(FundGroup group, Func<T> work) => group.Name.Length == 0 ? work() : GroupLinks.Blamed(group.Name, work);

    private static void PayRatesOf(Part assumed, Part varied)
    {
        if (!assumed.Model.Group.PaysNormalCost)
        {
            return;
        }

        foreach ((FundYear before, FundYear year) in assumed.Years.Zip(varied.Years))
        {
            year.Contributions = before.Payroll > 0 ? before.Contributions / before.Payroll * year.Payroll : before.Contributions;
            year.MidYearContributions = assumed.Model.Group.Rules?.PayTime > 0 ? year.Contributions : 0;
        }
    }

    private static Part Solve(FundGroup group, double start, int years, CancellationToken cancellation)
    {
        var model = new FundModel(group, group.Target ?? Target.EntrantsEachPeriod(0).StartingAt(start), start + years);
        var walk = new FundWalk(model, cancellation);
        return new Part(model, walk.Years(cancellation), walk.Members);
    }

    private sealed record Part(FundModel Model, FundYear[] Years, ActiveMembers Members);
}
