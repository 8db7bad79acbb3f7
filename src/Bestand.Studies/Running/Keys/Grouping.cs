using Bestand.Groups;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>One group of a run.</summary>
/// <param name="Key">What stands for it in the result's columns.</param>
/// <param name="Settings">Its own options on top of those of all.</param>
internal sealed record GroupOfRun(string[] Key, Settings Settings)
{
    /// <summary>Empty for the one group of a run that has none.</summary>
    public string Name { get; } = KeyedFiles.NameOf(Key);

    public T Blamed<T>(Func<T> work) => Name.Length == 0 ? work() : GroupLinks.Blamed(Name, work);
}

/// <summary>The groups of a run: those that a scenario names, or one for each key of its long tables.</summary>
internal sealed class Grouping
{
    /// <summary>So few are not worth another thread.</summary>
    private const int FewGroups = 8;

    private readonly Settings common;
    private readonly StudyOption[] innerOptions;
    private readonly KeyValues? values;
    private readonly List<(Settings Settings, string Header, GivenValue Value)> cells = [];

    /// <param name="common">The options of all groups.</param>
    /// <param name="innerOptions">Those that a group can have of its own.</param>
    public Grouping(Settings common, StudyOption[] innerOptions)
    {
        this.common = common;
        this.innerOptions = [.. innerOptions.Except(KeyOptions.All)];
        string[] named = common.Has(GroupValue.Groups) ? common.GroupNames() : [];
        string[] headers = [.. common.All(KeyOptions.By).Select(header => header.Value).Distinct(StringComparer.OrdinalIgnoreCase)];
        if (named.Length > 0 && headers.Length == 0)
        {
            common.Refuse($"needs {KeyOptions.By} where there are groups", KeyOptions.Values);
            Columns = [GroupValue.Groups.Name];
            Groups = Array.ConvertAll(named, name => new GroupOfRun([name], GroupLinks.Blamed(name, () => common.OfGroup(name))));
            return;
        }

        var files = new KeyedFiles(common, headers);
        string[][] keys = headers.Length == 0 ? [[]] : files.Keys([.. this.innerOptions, KeyOptions.Values, GroupValue.Groups]);
        if (named.Except(keys.Select(KeyedFiles.NameOf), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw Require.Bad("bad-groups",
                $"The group {unknown} is no key of {KeyOptions.By}. {Spelling.Suggest(unknown, keys.Select(KeyedFiles.NameOf))}");
        }

        Columns = headers;
        values = common.Has(KeyOptions.Values) ? new KeyValues(common, files, this.innerOptions) : null;
        string[] mentioned = Array.FindAll(headers, IsMentioned);
        Groups = Array.ConvertAll(keys, key => new GroupOfRun(key, SettingsOf(new RunKey(files, key), named, mentioned)));
    }

    /// <summary>The result's columns that say which group a row is of.</summary>
    public string[] Columns { get; }

    public GroupOfRun[] Groups { get; }

    public static bool IsAskedFor(Settings settings) => settings.HasAny(GroupValue.Groups, KeyOptions.By, KeyOptions.Values);

    /// <summary>Something of each group. The first goes ahead, since it finds out how the files are laid out.</summary>
    public T[] Each<T>(Func<GroupOfRun, int, T> work)
    {
        var results = new T[Groups.Length];
        void Do(int place) => results[place] = Groups[place].Blamed(() => work(Groups[place], place));

        int inTurn = Groups.Length <= FewGroups || Groups[0].Settings.Key is null ? Groups.Length : 1;
        Enumerable.Range(0, inTurn).ToList().ForEach(Do);
        Batch.For(Groups.Length - inTurn, place => Do(inTurn + place));
        return results;
    }

    /// <summary>The columns of a result, after a check that no key has the name of another.</summary>
    public string[] Checked(string[] columns) =>
        Columns.FirstOrDefault(key => columns.Count(name => name == key) > 1) is { } twice
            ? throw Require.Bad("option-conflict",
                $"{KeyOptions.By} {twice} has the name of a column of the result. Give it another header.")
            : columns;

    /// <summary>
    /// Takes over what the groups have used and have to tell. Of keys, which read the same files, the first says what was read.
    /// </summary>
    public void Absorb()
    {
        foreach (GroupOfRun group in Groups)
        {
            common.AbsorbUse(group.Settings, innerOptions);
            common.Log.AbsorbGroup(group.Settings.Log, group.Name, withReadings: group.Settings.Key is null || group == Groups[0]);
        }

        values?.Unused.RemoveAll(cells.Where(cell => cell.Settings.Use.IsUsed(cell.Value)).Select(cell => cell.Header).ToHashSet()
            .Contains);
        if (values?.Unused is [_, ..] unused)
        {
            common.Log.Notice("option-unused", $"These columns of {KeyOptions.Values} have no effect: {string.Join(", ", unused)}.");
        }
    }

    /// <summary>Whether a formula may name a key's column.</summary>
    private bool IsMentioned(string header) =>
        Formulas.IsName(header)
        && common.Definitions.Let(header) is null
        && common.Given.All(innerOptions).Any(given => given.Value.Text.Contains(header, StringComparison.OrdinalIgnoreCase));

    private Settings SettingsOf(RunKey key, string[] named, string[] mentioned)
    {
        string name = KeyedFiles.NameOf(key.Values);
        (string Header, StudyOption Option, GivenValue Value)[] own = values?.Of(key.Values) ?? [];
        GivenValue Naming(string header)
        {
            string value = key.Values[Array.IndexOf(Columns, header)];
            return new GivenValue(Formulas.Naming(header, value, NumberSyntax.Parse(value) is not null), "") { IsAssumed = true };
        }

        var layer = own.Select(cell => (cell.Option, cell.Value))
            .Concat(mentioned.Select(header => ((StudyOption)Formulas.Let, Naming(header))))
            .GroupBy(cell => cell.Item1, cell => cell.Item2)
            .ToDictionary(cells => cells.Key, cells => cells.ToArray());
        string? group = Array.Find(named, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        GivenOptions given = layer.Count == 0 ? common.Given : common.Given.With(layer);
        var settings =
            new Settings(group is null ? given : given.Of(group), common.Files, new RunLog(new RunObserver()), common.Cancellation)
            {
                OfAllGroups = common.Given,
                Key = key,
            };
        foreach (StudyOption option in layer.Count == 0 ? [] : innerOptions.Where(option => common.Has(option) && !settings.Has(option)))
        {
            if (option is FileOption { Kind: not OptionKind.Life })
            {
                settings.Log.Warn("file-overridden",
                    $"Its row of {KeyOptions.Values} takes the place of {option}, which is not used for it.");
            }
        }

        cells.AddRange(own.Select(cell => (settings, cell.Header, cell.Value)));
        return settings;
    }
}
