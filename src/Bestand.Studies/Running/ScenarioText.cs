using System.Globalization;
using Bestand.Files.Tables;
using Tomlyn;
using Tomlyn.Model;

namespace Bestand.Studies;

/// <summary>Writes settings as the TOML that <see cref="ScenarioFile"/> reads.</summary>
internal static class ScenarioText
{
    public static string Of(Study study, IEnumerable<Setting> settings)
    {
        ILookup<string, Setting> byGroup = settings.ToLookup(setting => setting.Group);
        TomlTable table = Keys(study, byGroup[""].Where(setting => setting.Option != GroupValue.Groups.Name), withVersion: true);
        var groups = new TomlTable();
        foreach (Setting group in byGroup[""].Where(setting => setting.Option == GroupValue.Groups.Name))
        {
            groups[group.Value] = Keys(study, byGroup[group.Value], withVersion: false);
        }

        if (groups.Count > 0)
        {
            table[GroupValue.Groups.Name] = groups;
        }

        return TomlSerializer.Serialize(table, ScenarioTypes.Default.TomlTable);
    }

    private static TomlTable Keys(Study study, IEnumerable<Setting> settings, bool withVersion)
    {
        var table = new TomlTable();
        if (withVersion)
        {
            table[ScenarioFile.VersionKey] = ScenarioFile.Version;
        }

        foreach (IGrouping<string, string> values in settings.GroupBy(setting => setting.Option, setting => setting.Value))
        {
            StudyOption option = Study.Find(values.Key, study.Options, "name");
            if (option == FileDescriptions.Option)
            {
                table[option.Name] = FilesOf(values);
                continue;
            }

            if (option is FormulaOption or TableOption && option.IsNamed && TableOf(option, values) is { } named)
            {
                table[option.Name] = named;
                continue;
            }

            table[option.Name] = values.Count() == 1 ? ValueOf(option, values.First()) : ListOf(option, values);
        }

        return table;
    }

    /// <summary>Values NAME=TEXT or NAME.KEY=TEXT as a table; null if one has no name of its own.</summary>
    private static TomlTable? TableOf(StudyOption option, IEnumerable<string> values)
    {
        var table = new TomlTable();
        foreach ((string name, string text) in values.Select(value => new GivenValue(value, "").Parts))
        {
            string[] keys = option is TableOption ? name.Split('.', 2) : [name];
            if (keys.Length > 1)
            {
                table.TryAdd(keys[0], new TomlTable());
            }

            TomlTable? own = keys.Length > 1 ? table[keys[0]] as TomlTable : table;
            if (name.Length == 0 || own?.TryAdd(keys[^1], text) != true)
            {
                return null;
            }
        }

        return table;
    }

    private static TomlTable FilesOf(IEnumerable<string> descriptions)
    {
        var files = new TomlTable();
        foreach (IGrouping<string, string> ofFile in descriptions.GroupBy(SourceText.PathIn))
        {
            var keys = new TomlTable();
            foreach (
                var values in ofFile.SelectMany(text => SourceText.SelectorsIn(text, ofFile.Key).GroupBy(own => own.Key, own => own.Value))
            )
            {
                keys[values.Key] = values.Count() == 1 ? values.First() : ListOf(FileDescriptions.Option, values);
            }

            files[ofFile.Key] = keys;
        }

        return files;
    }

    private static TomlArray ListOf(StudyOption option, IEnumerable<string> values) => [.. values.Select(text => ValueOf(option, text))];

    /// <summary>A number or a switch goes without quotes if it reads back letter for letter.</summary>
    private static object ValueOf(StudyOption option, string text)
    {
        if (option.Kind == OptionKind.Switch && text is "true" or "false")
        {
            return text == "true";
        }

        bool takesNumbers = option.Kind is OptionKind.Number or OptionKind.Numbers or OptionKind.NumberOrFile;
        if (takesNumbers && long.TryParse(text, CultureInfo.InvariantCulture, out long whole) && Spelt(whole) == text)
        {
            return whole;
        }

        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number);
        return takesNumbers && isNumber && Spelt(number) == text ? number : text;
    }

    private static string Spelt(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);
}
