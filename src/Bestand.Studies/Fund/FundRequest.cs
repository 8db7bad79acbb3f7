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

    private static readonly StudyOption[] OfWholeFund = [.. TimeOptions.OfRows, .. AssetOptions.All, PerMember];

    private readonly Settings common;
    private readonly FundLists lists;

    public FundRequest(Settings common)
    {
        this.common = common;
        IsPerMember = common.IsOn(PerMember);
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
    }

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
        var fund = Fund.Of(Parts.Select(part => part.Group), Years, common.Cancellation);
        common.Log.Assume(
            "Ages are rounded to whole years at the start. Exits take effect at the end of a year, and entrants arrive then."
        );
        common.Log.Assume("Left out: the statutory minimum account, children's pensions, recovery from disability, and running costs.");
        foreach ((int place, FundPart part) in Parts.Index())
        {
            new FundNotices(part, Start + Years).Tell(fund.ExitKinds(place), fund.Surpluses(place));
            if (HasGroups)
            {
                common.Absorb(part.Settings, part.Group.Name, innerOptions);
            }
        }

        common.Coverage.Notice(common.Log, fewestUses: 1);
        return fund;
    }

    private static T Blamed<T>(string group, Func<T> work) => group.Length == 0 ? work() : GroupLinks.Blamed(group, work);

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
