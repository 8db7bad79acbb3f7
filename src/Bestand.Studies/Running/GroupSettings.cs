namespace Bestand.Studies;

/// <summary>The groups of a scenario, and the options of each.</summary>
internal static class GroupSettings
{
    /// <summary>What a result calls the sum of the groups.</summary>
    public const string Total = "total";

    public static string[] GroupNames(this Settings common)
    {
        string[] groups = [.. common.All(GroupValue.Groups).Select(value => ((GroupValue)value.Given).Group).Distinct()];
        if (groups.Length == 0 || Array.Exists(groups, name => name.Length == 0 || name.Equals(Total, StringComparison.OrdinalIgnoreCase)))
        {
            throw Require.Bad("bad-groups", $"Each group needs a name, and '{Total}' is that of their sum.");
        }

        return groups;
    }

    /// <summary>A group's own options on top of those of all. What it has to tell waits until the whole run absorbs it.</summary>
    public static Settings OfGroup(this Settings common, string group) =>
        new(common.Given.Of(group), common.Files, new RunLog(new RunObserver()), common.Cancellation)
        {
            OfAllGroups = common.Given,
            Coverage = common.Coverage,
        };
}
