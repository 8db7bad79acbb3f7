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

    private readonly Part[] parts;

    private Fund(FundGroup[] groups, int years, Fund? ratesFrom, CancellationToken cancellation)
    {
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
    }

    /// <summary>The whole fund at the start, and at the end of each year.</summary>
    public IReadOnlyList<FundYear> Years { get; }

    /// <summary>The first year's contributions, normal cost and pensions, which a fund without a horizon has too.</summary>
    internal FundYear FirstYear { get; }

    /// <summary>Values a fund, and projects it.</summary>
    /// <param name="groups">Its groups.</param>
    /// <param name="years">How many years are projected; 0 values it as it stands.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Fund Of(IEnumerable<FundGroup> groups, int years, CancellationToken cancellation = default)
    {
        FundGroup[] all = [.. groups];
        Require.Within(years, 0, MostYears, "The years of a fund's projection");
        return all.Length > 0
            ? new Fund(all, years, null, cancellation)
            : throw Require.Bad("bad-fund", "There must be at least one group.");
    }

    /// <summary>One group at the start and at the end of each year, by its place among the groups.</summary>
    public IReadOnlyList<FundYear> YearsOf(int group) => parts[group].Years[..^1].AsReadOnly();

    /// <summary>The value of each row of a group's members at the start, in their order.</summary>
    public IEnumerable<MemberValue> MemberValues(int group)
    {
        // A model of its own, since one keeps what it has worked out and cannot be shared between threads.
        FundModel solved = parts[group].Model;
        var members = new StartingMembers(new FundModel(solved.Group, solved.Plan.Target, solved.Plan.Target.StartTime));
        foreach (FundMember member in solved.Group.Members)
        {
            yield return members.ValueOf(member);
        }
    }

    /// <summary>The assets, and how they stand to the liabilities, at one yearly return.</summary>
    public Funding Invest(double assets, double yearlyReturn) => Invest(assets, _ => yearlyReturn);

    /// <summary>The same with a return for each year.</summary>
    /// <param name="assets">The assets at the start.</param>
    /// <param name="returnFrom">The return in the year that begins so many years after the start.</param>
    public Funding Invest(double assets, Func<int, double> returnFrom) => new(Years, assets, returnFrom);

    /// <summary>
    /// The fund under other assumptions, with the rates of contribution as they are. Where the normal cost is paid, those are
    /// each year's share of the payroll in this fund.
    /// </summary>
    internal Fund Varied(Func<FundGroup, FundGroup> change, CancellationToken cancellation) =>
        new([.. parts.Select(part => change(part.Model.Group))], Years.Count - 1, ratesFrom: this, cancellation);

    /// <summary>The years since the start at whose end a group had more members than its target.</summary>
    internal IReadOnlyList<int> Surpluses(int group) => parts[group].Surpluses;

    internal ExitKind[] ExitKinds(int group) => parts[group].Model.Benefits.Kinds;

    private static T Blamed<T>(FundGroup group, Func<T> work) => group.Name.Length == 0 ? work() : GroupLinks.Blamed(group.Name, work);

    private static void PayRatesOf(Part assumed, Part varied)
    {
        if (assumed.Model.Group.Plan.ContributionRate is not null)
        {
            return;
        }

        foreach ((FundYear before, FundYear year) in assumed.Years.Zip(varied.Years))
        {
            year.Contributions = before.Payroll > 0 ? before.Contributions / before.Payroll * year.Payroll : before.Contributions;
        }
    }

    private static Part Solve(FundGroup group, double start, int years, CancellationToken cancellation)
    {
        var model = new FundModel(group, group.Target ?? Target.EntrantsEachPeriod(0).StartingAt(start), start + years);
        var walk = new FundWalk(model, new StartingMembers(model), cancellation);
        return new Part(model, walk.Years(cancellation), walk.Surpluses);
    }

    private sealed record Part(FundModel Model, FundYear[] Years, IReadOnlyList<int> Surpluses);
}
