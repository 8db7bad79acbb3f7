namespace Bestand.Studies;

/// <summary>The options of a run as text, in layers: a scenario's keys, then flags, then the cells of a batch's row.</summary>
internal sealed class GivenOptions
{
    public static readonly GivenOptions None = new([], []);

    private readonly Dictionary<StudyOption, GivenValue[]> values;
    private readonly HashSet<StudyOption> displaced;

    private GivenOptions(Dictionary<StudyOption, GivenValue[]> values, HashSet<StudyOption> displaced)
    {
        this.values = values;
        this.displaced = displaced;
    }

    /// <summary>Those of all options, in no order.</summary>
    public GivenValue[] Values => field ??= [.. values.Values.SelectMany(own => own)];

    public GivenValue[] this[StudyOption option] => values.TryGetValue(option, out GivenValue[]? own) ? own : [];

    /// <summary>Each value with its option and its group, in the order of the options. A group's own name has no group.</summary>
    public IEnumerable<(StudyOption Option, GivenValue Value, string Group)> All(IEnumerable<StudyOption> options) =>
        from option in options
        from value in this[option]
        select value is GroupValue { Option: { } own } inGroup ? (own, inGroup.Own, inGroup.Group) : (option, value, "");

    /// <summary>Whether an option was given, but another way to say the same took its place.</summary>
    public bool WasDisplaced(StudyOption option) => displaced.Contains(option) && !values.ContainsKey(option);

    /// <summary>These options with one more layer on top.</summary>
    public GivenOptions With(IReadOnlyDictionary<StudyOption, GivenValue[]> layer)
    {
        var merged = new GivenOptions(new(values), [.. displaced]);
        foreach ((StudyOption option, GivenValue[] newer) in layer)
        {
            if (layer.Keys.FirstOrDefault(option.IsRivalOf) is { } rival)
            {
                throw Require.Bad("option-conflict", $"{option} and {rival} cannot be used together.");
            }

            foreach (StudyOption older in values.Keys.Where(option.IsRivalOf))
            {
                merged.values.Remove(older);
                merged.displaced.Add(older);
            }

            merged.values[option] = option.IsNamed
                ? MergedByName(this[option], newer)
                : [.. option.IsCumulative ? this[option] : [], .. newer];
        }

        if (merged.values.ContainsKey(GroupValue.Groups))
        {
            merged.values[GroupValue.Groups] = GroupsUnder(layer);
        }

        return merged;
    }

    /// <summary>The options of one group: its own on top of those of all.</summary>
    public GivenOptions Of(string group) =>
        With(
            this[GroupValue.Groups]
                .Cast<GroupValue>()
                .Where(value => value.Group == group && value.Option is not null)
                .GroupBy(value => value.Option!, value => value.Own)
                .ToDictionary(own => own.Key, own => own.ToArray())
        );

    /// <summary>A later layer overrides a key in every group, or in the one that it names.</summary>
    private GivenValue[] GroupsUnder(IReadOnlyDictionary<StudyOption, GivenValue[]> layer)
    {
        GroupValue[] older = [.. this[GroupValue.Groups].Cast<GroupValue>()];
        GroupValue[] newer = [.. layer.GetValueOrDefault(GroupValue.Groups, []).Cast<GroupValue>()];
        string[] names = [.. older.Concat(newer).Where(value => value.Option is null).Select(value => value.Group).Distinct()];
        if (Array.Find(newer, value => !names.Contains(value.Group)) is { } unknown)
        {
            Phrase advice =
                names.Length > 0 ? Spelling.Suggest(unknown.Group, names) : (Phrase)$"Add it with {GroupValue.Groups} {unknown.Group}.";
            throw Require.Bad("option-conflict", $"There is no group '{unknown.Group}'. {advice}");
        }

        bool IsOverridden(GroupValue old) =>
            layer.Any(pair => pair.Value.Any(value => old.YieldsTo(pair.Key, value)))
            || newer.Any(value => value.Group == old.Group && value.Option is { } option && old.YieldsTo(option, value.Own));
        return [.. older.Where(old => !IsOverridden(old)), .. newer];
    }

    /// <summary>NAME=VALUE changes that name alone, and in its place.</summary>
    private static GivenValue[] MergedByName(GivenValue[] older, GivenValue[] newer)
    {
        List<GivenValue> merged = [.. older];
        foreach (GivenValue value in newer)
        {
            int place = Array.FindIndex(older, own => own.Parts.Name.Equals(value.Parts.Name, StringComparison.OrdinalIgnoreCase));
            if (place >= 0 && merged[place] == older[place])
            {
                merged[place] = value;
            }
            else
            {
                merged.Add(value);
            }
        }

        return [.. merged];
    }
}
