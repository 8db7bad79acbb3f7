using System.Globalization;
using Bestand.Files.Tables;
using Tomlyn;
using Tomlyn.Model;

namespace Bestand.Cli.Options;

/// <summary>A TOML file whose keys are options.</summary>
internal static class Scenario
{
    /// <summary>The format that this release writes. A file without a version is of the first.</summary>
    public const int Version = 1;

    private const int MostBytes = 1 << 20;

    private static readonly Flag VersionKey = new("version", "N", "The format of the scenario.");

    public static Dictionary<Flag, string[]> Read(string path, Flag[] flags) =>
        new Source(path).Read(() =>
        {
            TomlTable table = Parse(path);
            if (table.TryGetValue("version", out object? version) && version is not ((long)Version or "1"))
            {
                throw new BadInputException(
                    $"its format version is {version}, and this release of Bestand reads version {Version}. A newer file needs a newer Bestand."
                );
            }

            var given = new Dictionary<Flag, string[]>();
            foreach ((string key, object value) in table.Where(pair => pair.Key != "version"))
            {
                Flag flag = Flag.Named(key, [.. flags, VersionKey], "key");
                string[] texts = value switch
                {
                    TomlTable pairs when flag.Value.Contains('=') => [.. pairs.Select(pair => $"{pair.Key}={Text(key, pair.Value)}")],
                    TomlArray items when flag.Repeats => [.. items.Select(item => Text(key, item))],
                    TomlArray items when flag.Value == "TIMES" => [string.Join(',', items.Select(item => Text(key, item)))],
                    _ => [Text(key, value)],
                };
                if (!given.TryAdd(flag, texts))
                {
                    throw new BadInputException($"the key '{key}' is given twice.");
                }
            }

            return given;
        });

    private static TomlTable Parse(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
        {
            throw new BadInputException(
                File.Exists(path)
                    ? "it is too large for a scenario."
                    : "there is no such scenario file. A life goes after --life; 'bestand new' writes a scenario to start from."
            );
        }

        try
        {
            using TextReader text = Files.Grids.TextSheets.Open(() => File.OpenRead(path))();
            string toml = text.ReadToEnd().ReplaceLineEndings("\n");

            // Only the strict parser minds a key that occurs twice.
            Tomlyn.Parsing.SyntaxParser.ParseStrict(toml, sourceName: null, validate: true);
            return TomlSerializer.Deserialize<TomlTable>(toml)!;
        }
        catch (TomlException problem)
        {
            throw new BadInputException($"it is not valid TOML: {problem.Message.Split('\n')[0].Trim()}", problem);
        }
    }

    private static string Text(string key, object? value) =>
        value switch
        {
            string text => text,
            bool flag => flag ? "true" : "false",
            long or double => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            _ => throw new BadInputException($"the key '{key}' takes one number or one text."),
        };
}
