using System.Globalization;
using Bestand.Files;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Serialization;

namespace Bestand.Studies;

/// <summary>Reads TOML whose keys are options.</summary>
internal static class ScenarioFile
{
    /// <summary>The format that this release writes. A file without a version is of the first.</summary>
    public const long Version = 1;

    public const string VersionKey = "version";

    private const int MostBytes = 1 << 20;

    private const string BackslashAdvice =
        @"In double quotes a backslash begins an escape. Write a path with /, or in single quotes: 'data\life.csv'.";

    /// <summary>Stands among the options, so that a misspelt <c>version</c> gets its suggestion.</summary>
    private static readonly TextOption VersionOption = new(VersionKey, "N", "The format of the scenario.");

    public static string TextOf(string path)
    {
        if (!File.Exists(path))
        {
            throw Require.Bad(
                "bad-scenario",
                $"there is no such scenario file. "
                    + $"A life goes after {new OptionName("life")}; 'bestand new' writes a scenario to start from."
            );
        }

        if (new FileInfo(path).Length > MostBytes)
        {
            throw Require.Bad("bad-scenario", "it is too large for a scenario.");
        }

        using TextReader text = Files.Grids.TextSheets.Open(InputSource.FromPath(path).OpenRead)();
        return text.ReadToEnd();
    }

    public static Dictionary<StudyOption, GivenValue[]> Read(string toml, string folder, Study study)
    {
        TomlTable table = Parse(toml.ReplaceLineEndings("\n"));
        if (table.TryGetValue(VersionKey, out object? version) && version is not (Version or "1"))
        {
            throw Require.Bad(
                "bad-scenario",
                $"its format version is {version}, and this release of Bestand reads version {Version}. A newer file needs a newer Bestand."
            );
        }

        return Keys(table.Where(pair => pair.Key != VersionKey), folder, [.. study.Options, VersionOption], study);
    }

    /// <summary>The keys of a scenario, those of its groups included.</summary>
    public static string[] KeysIn(string toml)
    {
        TomlTable table = Parse(toml.ReplaceLineEndings("\n"));
        table.TryGetValue(GroupValue.Groups.Name, out object? groups);
        IEnumerable<TomlTable> ofGroups = (groups as TomlTable)?.Values.OfType<TomlTable>() ?? [];
        return [.. table.Keys, .. ofGroups.SelectMany(group => group.Keys)];
    }

    private static Dictionary<StudyOption, GivenValue[]> Keys(
        IEnumerable<KeyValuePair<string, object>> table,
        string folder,
        StudyOption[] options,
        Study study
    )
    {
        var given = new Dictionary<StudyOption, GivenValue[]>();
        foreach ((string key, object value) in table)
        {
            StudyOption option = Study.Find(key, options, "key");
            GivenValue[] values =
                option == GroupValue.Groups
                    ? [.. Groups(value, folder, study)]
                    : [.. TextsOf(key, value, option).Select(text => new GivenValue(text, folder) { IsStored = true })];
            if (Array.Exists(values, own => option.For(option.PartsOf(own).Name) is FileOption && HasEscapeInPath(own)))
            {
                throw Require.Bad("bad-scenario", $"the path of the key '{key}' holds a control character. {BackslashAdvice}");
            }

            if (!given.TryAdd(option, values))
            {
                throw Require.Bad("bad-scenario", $"the key '{key}' is given twice.");
            }
        }

        return given;
    }

    /// <summary>"data\table.csv" is valid TOML, with a tab in it. Laws, mixtures and selectors may well run over several lines.</summary>
    private static bool HasEscapeInPath(GivenValue value)
    {
        string path = value.Text.Split('#')[0].TrimEnd();
        bool isFormula = path.AsSpan().ContainsAny('(', '*');
        return !isFormula && path.Any(char.IsControl);
    }

    private static IEnumerable<GroupValue> Groups(object value, string folder, Study study)
    {
        if (value is not TomlTable groups || groups.Values.Any(group => group is not TomlTable))
        {
            throw Require.Bad("bad-scenario", "each group must be a table of its own, headed [group.NAME].");
        }

        foreach ((string name, object keys) in groups)
        {
            yield return GroupValue.Declaring(name);
            foreach ((StudyOption option, GivenValue[] values) in Keys((TomlTable)keys, folder, study.InnerOptions, study))
            {
                foreach (GivenValue own in values)
                {
                    yield return new GroupValue(name, option, own);
                }
            }
        }
    }

    private static TomlTable Parse(string toml)
    {
        try
        {
            // Only the strict parser minds a key that occurs twice.
            Tomlyn.Parsing.SyntaxParser.ParseStrict(toml, sourceName: null, validate: true);
            return TomlSerializer.Deserialize(toml, ScenarioTypes.Default.TomlTable)!;
        }
        catch (TomlException problem)
        {
            string cause = problem.Message.Split('\n')[0].Trim();
            string advice = HasQuotedBackslash(toml, problem.Line) ? "\n" + BackslashAdvice : "";
            throw Require.Bad("bad-scenario", $"it is not valid TOML: {cause}{advice}", problem);
        }
    }

    private static bool HasQuotedBackslash(string toml, int? lineNumber)
    {
        string line = toml.Split('\n').ElementAtOrDefault(lineNumber.GetValueOrDefault() - 1) ?? "";
        int quote = line.IndexOf('"');
        return quote >= 0 && line.AsSpan(quote).Contains('\\');
    }

    private static IEnumerable<string> TextsOf(string key, object value, StudyOption option) =>
        value switch
        {
            TomlTable files when option == FileDescriptions.Option => files.Select(file =>
                $"{file.Key}#{SelectorsOf(file.Key, file.Value)}"
            ),
            TomlTable pairs when option.IsNamed => pairs.SelectMany(pair => NamedTexts(key, pair.Key, pair.Value, option)),
            TomlArray items when option.IsRepeatable => items.Select(item => TextOf(key, item)),
            TomlArray items when option.Kind == OptionKind.Numbers => [string.Join(',', items.Select(item => TextOf(key, item)))],
            _ => [TextOf(key, value)],
        };

    /// <summary>NAME=VALUE, or for a table such as <c>[exit.NAME]</c> a NAME.KEY=VALUE for each of its keys.</summary>
    private static IEnumerable<string> NamedTexts(string key, string name, object value, StudyOption option) =>
        value switch
        {
            TomlTable { Count: 0 } when option is TableOption => throw Require.Bad("bad-scenario", $"the table [{key}.{name}] is empty."),
            TomlTable inner when option is TableOption => inner.SelectMany(pair => NamedTexts(key, $"{name}.{pair.Key}", pair.Value, option)),
            TomlArray items when option is TableOption => [$"{name}={string.Join(',', items.Select(item => TextOf(key, item)))}"],
            bool isTrue when option.Kind == OptionKind.Formula => [$"{name}={(isTrue ? 1 : 0)}"],
            _ => [$"{name}={TextOf(key, value)}"],
        };

    /// <summary>The keys of a table <c>[file."PATH"]</c> as they would follow its mark.</summary>
    private static string SelectorsOf(string path, object keys)
    {
        static IEnumerable<string> Flattened(string key, object? value) =>
            value switch
            {
                TomlTable inner => inner.SelectMany(pair => Flattened($"{key}.{pair.Key}", pair.Value)),
                TomlArray items => items.SelectMany(item => Flattened(key, item)),
                _ => [$"{key}={TextOf(key, value)}"],
            };

        return keys is TomlTable table
            ? string.Join(',', table.SelectMany(pair => Flattened(pair.Key, pair.Value)))
            : throw Require.Bad("bad-scenario", $"each file must be a table of its own, with its path in quotes: [file.\"{path}\"].");
    }

    private static string TextOf(string key, object? value) =>
        value switch
        {
            string text => text,
            bool isOn => isOn ? "true" : "false",
            TomlDateTime { Kind: not TomlDateTimeKind.LocalTime } day => day.DateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            long or double => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            _ => throw Require.Bad("bad-scenario", $"the key '{key}' takes one number, one date or one text."),
        };
}

/// <summary>Lets TOML be read without reflection, which the native executable lacks.</summary>
[TomlSerializable(typeof(TomlTable))]
internal sealed partial class ScenarioTypes : TomlSerializerContext;
