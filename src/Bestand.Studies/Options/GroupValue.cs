namespace Bestand.Studies;

/// <summary>One value of an option for one group: a key of <c>[group.NAME]</c>, or <c>--group NAME.KEY=VALUE</c>.</summary>
/// <param name="group">The group.</param>
/// <param name="option">The option; null if the value only says that there is such a group.</param>
/// <param name="own">The option's value.</param>
internal sealed class GroupValue(string group, StudyOption? option, GivenValue own)
    : GivenValue(option is null ? group : $"{group}.{option.Name}={own.Text}", own.Folder)
{
    public static readonly TextOption Groups = new("group", "NAME.KEY=VALUE", "Sets an option for one group of a scenario alone.")
    {
        IsRepeatable = true,
    };

    public string Group => group;

    public StudyOption? Option => option;

    public GivenValue Own => own;

    public static GroupValue Declaring(string group) => new(group, null, new GivenValue("", ""));

    /// <summary>Reads the value of the flag. A name alone adds a group.</summary>
    public static GroupValue Parse(string text, Func<string, StudyOption> find)
    {
        if (text.Split('=', 2) is not [string place, string value])
        {
            return Declaring(text.Trim());
        }

        int dot = place.LastIndexOf('.');
        return dot > 0
            ? new GroupValue(place[..dot].Trim(), find(place[(dot + 1)..].Trim()), new GivenValue(value, ""))
            : throw Require.Bad("bad-value", $"{Groups} needs {Groups.ValueName}, such as junior.size=500, not '{text}'.");
    }

    /// <summary>Whether a later value of an option takes its place.</summary>
    public bool YieldsTo(StudyOption later, GivenValue value) =>
        option is not null
        && (later.IsRivalOf(option)
            || (later == option && (!option.IsNamed || own.Parts.Name.Equals(value.Parts.Name, StringComparison.OrdinalIgnoreCase))));
}
