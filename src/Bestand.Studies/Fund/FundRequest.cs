using Bestand.Funds;
using Bestand.Groups;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>The options of <c>fund</c> in the library's terms.</summary>
internal sealed class FundRequest
{
    public static readonly SwitchOption PerMember = new(
        "per-member",
        "Gives each member's liability and normal cost at the start instead."
    );

    public static readonly TextOption Trace = new("trace", "ID", "Gives one member's career instead, year by year. A list without ids takes a row's number.");

    private static readonly StudyOption[] OfWholeFund = [.. TimeOptions.OfRows, .. AssetOptions.All, .. FinanceOptions.All, PerMember, Trace];

    private readonly Settings common;
    private readonly FundLists lists;

    public FundRequest(Settings common)
    {
        this.common = common;
        string? traced = common.Find(Trace);
        if (traced is not null && common.IsOn(PerMember))
        {
            throw Require.Bad("option-conflict", $"{Trace} and {PerMember} cannot be used together.");
        }

        IsPerMember = traced is not null || common.IsOn(PerMember);
        Words = common.Words(PopulationKind.People);
        Currency = common.Currency();
        HasGroups = common.Has(GroupValue.Groups);
        (string Name, Settings Own)[] groups = HasGroups ? [.. common.GroupNames().Select(name => (name, OwnOf(name)))] : [("", common)];
        Target[] paths = [.. groups.Select(group => Blamed(group.Name, () => ProjectRequest.ReadPath(group.Own))).OfType<Target>()];
        Start = paths.FirstOrDefault()?.StartTime ?? 0;
        Rows = IsPerMember ? [0] : RowsOf(paths, [.. groups.Select(group => group.Own)]);
        lists = new FundLists(Start, withIds: IsPerMember);
        Parts =
        [
            .. groups.Select(group => Blamed(group.Name, () => new FundPart(group.Name, group.Own, (Start, Years), lists, IsPerMember))),
        ];
        if (IsPerMember && Array.TrueForAll(Parts, part => part.Ids.Count == 0))
        {
            throw FundLists.Initial.Missing();
        }

        Investment = IsPerMember ? null : common.Investment(Start, Years);
        Finances = IsPerMember ? Finances.None : common.Finances(Start, isProjected: Years > 0);
        Traced = traced is null ? null : Find(traced);
    }

    /// <summary>The group and the place in it of the member whose career is asked for; null if none is.</summary>
    public (int Part, int Place)? Traced { get; }

    public Finances Finances { get; }

    public IEnumerable<FundGroup> Groups => Parts.Select(part => part.Group);

    public bool IsPerMember { get; }

    public bool HasGroups { get; }

    public Vocabulary Words { get; }

    public Currency Currency { get; }

    /// <summary>The time of the start: 0, or the first time of a target.</summary>
    public double Start { get; }

    /// <summary>The day of the start, if it is known.</summary>
    public DateOnly? ValuationDate => common.Peek(ListOptions.ValuationDate);

    public TimeAxis Axis => new(Start, Start + Years, Period: 1, "year") { FirstYear = common.FirstYear() };

    /// <summary>The years since the start that get a row.</summary>
    public int[] Rows { get; }

    public int Years => Rows[^1];

    public FundPart[] Parts { get; }

    /// <summary>Null if there are no assets.</summary>
    public Investment? Investment { get; }

    /// <summary>Values and projects the fund, and tells what there is to tell.</summary>
    /// <param name="innerOptions">The options that a group can have of its own.</param>
    public Fund Solve(StudyOption[] innerOptions)
    {
        var fund = Fund.Of(Groups, Years, Finances, common.Cancellation);
        common.Log.Assume("Ages are rounded to whole years at the start, and entrants arrive at the end of a year.");
        common.Log.Assume($"Left out: recovery from disability{(Finances.Expenses is null ? ", and running costs" : "")}.");
        RuleNotices.OfUnpaidBenefits(common.Log, this, fund);
        RuleNotices.OfUnmatchedTexts(common.Log, this);
        foreach ((int place, FundPart part) in Parts.Index())
        {
            new FundNotices(part, Start + Years).Tell(fund.ModelOf(place), fund.MembersOf(place));
            if (HasGroups)
            {
                common.Absorb(part.Settings, part.Group.Name, innerOptions);
            }
        }

        common.Coverage.Notice(common.Log, fewestUses: 1);
        return fund;
    }

    private static T Blamed<T>(string group, Func<T> work) => group.Length == 0 ? work() : GroupLinks.Blamed(group, work);

    private (int Part, int Place) Find(string id)
    {
        bool IsMeant(string own) => own.Equals(id, StringComparison.OrdinalIgnoreCase) || own == $"row {id}";
        (int, int)[] found = [.. from part in Parts.Index() from own in part.Item.Ids.Index() where IsMeant(own.Item) select (part.Index, own.Index)];
        return found switch
        {
            [var only] => only,
            [] => throw Require.Bad("bad-value", $"{Trace} names no member who is there at the start. The first is {Parts.SelectMany(part => part.Ids).First()}."),
            _ => throw Require.Bad("bad-value", $"{Trace} needs one member, but {id} stands for {found.Length} ages, rows or groups."),
        };
    }

    private Settings OwnOf(string group)
    {
        Settings own = Blamed(group, () => common.OfGroup(group));
        if (Array.Find(OfWholeFund, option => own.Given[option].Except(common.Given[option]).Any()) is { } misplaced)
        {
            throw Require.Bad(
                "option-conflict",
                $"Group {group}: {misplaced.Name} belongs to the whole fund, so it must stand above all groups."
            );
        }

        return own;
    }

    private int[] RowsOf(Target[] paths, Settings[] groups)
    {
        StudyOption[] ofTarget = [ProjectOptions.Size, SharedOptions.Growth, ProjectOptions.Target, ProjectOptions.Entrants];
        if (!common.HasAny(TimeOptions.OfRows) && !Array.Exists(groups, own => own.HasAny(ofTarget)))
        {
            return [0];
        }

        double[] years = [.. common.Times(Start, paths.Max(path => path.EndTime)).Select(t => Instants.Between(Start, t))];
        if (Array.FindIndex(years, year => !double.IsInteger(year) || year > Fund.MostYears) is >= 0 and int odd)
        {
            string rule = $"A fund goes by whole years from its start at {Start}, and by at most {Fund.MostYears:N0}";
            throw Require.Bad("option-conflict", $"{rule}, so it has no row for {Start + years[odd]}.");
        }

        return Array.ConvertAll(years, year => (int)year);
    }
}
