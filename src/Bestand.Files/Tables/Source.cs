using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

internal sealed record Selector(string Key, string Value);

/// <summary>A file and which part of it is meant: <c>PATH#key=value,key=value</c>.</summary>
internal sealed class Source
{
    private static readonly string[] Reserved = ["sheet", "column", "index", "kind", "per", "decimal", "dates", "rates", "clock"];

    private readonly List<Selector> selectors = [];

    public Source(string text)
    {
        int mark = File.Exists(text) ? -1 : text.LastIndexOf('#');

        // A header may hold the mark too.
        for (int earlier = mark; earlier > 0; earlier = text.LastIndexOf('#', earlier - 1))
        {
            mark = File.Exists(text[..earlier]) ? earlier : mark;
        }

        (Path, string selectorText) = mark < 0 ? (text, "") : (text[..mark], text[(mark + 1)..]);
        foreach (string part in selectorText.Length == 0 ? [] : selectorText.Split(','))
        {
            if (part.Split('=', 2) is [string key, string value])
            {
                selectors.Add(new Selector(key.Trim(), value.Trim()));
            }
            else if (selectors.Count > 0)
            {
                // The comma belongs to the value.
                selectors[^1] = selectors[^1] with { Value = $"{selectors[^1].Value},{part.TrimEnd()}" };
            }
            else
            {
                throw Require.Bad(
                    $"{Path}: '{part}' is no selector. Write {Path}#key=value, with the keys {string.Join(", ", Reserved)} or a header."
                );
            }
        }
    }

    public string Path { get; }

    /// <summary>The selectors that keep only rows with some value under some header.</summary>
    public IEnumerable<Selector> Filters => selectors.Where(selector => !Reserved.Contains(selector.Key, StringComparer.OrdinalIgnoreCase));

    private string Name => Path == "-" ? "standard input" : Path;

    public string? this[string key] => All(key).LastOrDefault();

    public IEnumerable<string> All(string key) =>
        selectors.Where(selector => selector.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Select(selector => selector.Value);

    /// <summary>The value of a selector that has a few fixed choices, in lower case.</summary>
    public string? Choice(string key, params string[] choices) =>
        this[key]?.ToLowerInvariant() is not { } value ? null
        : choices.Contains(value) ? value
        : throw Require.Bad($"{key}={value} is not known here. Choose from: {string.Join(", ", choices)}.");

    /// <summary>Runs a reading, and puts the file's name in front of whatever is wrong.</summary>
    public T Read<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException problem)
        {
            throw new BadInputException($"{Name}: {problem.Message}", problem);
        }
    }

    public IReadOnlyList<Sheet> Open() => Workbook.Open(new FileContent(Path));

    /// <summary>The error for several readings, each as text to paste.</summary>
    public BadInputException Ambiguous(string cause, IEnumerable<(string Selector, string Remark)> readings, Selector? replaced = null)
    {
        const int Shown = 60;
        string kept = string.Concat(
            selectors
                .Where(selector => selector with { Key = selector.Key.ToLowerInvariant() } != replaced)
                .Select(selector => $"{selector.Key}={selector.Value},")
        );
        (string Selector, string Remark)[] all = [.. readings];
        IEnumerable<string> lines = all.Select(reading =>
            $"\n  \"{Path}#{kept}{reading.Selector}\"{(reading.Remark.Length > 0 ? "   " + Words.Shortened(reading.Remark, 110) : "")}"
        );
        lines =
            all.Length <= Shown
                ? lines
                :
                [
                    .. lines.Take(Shown / 2),
                    FormattableString.Invariant($"\n  … {all.Length - Shown} more …"),
                    .. lines.TakeLast(Shown / 2),
                ];
        return new BadInputException($"{cause} Say which is meant:{string.Concat(lines)}");
    }

    /// <summary>The one of several tables that <c>sheet=</c> picks by name or else by number; without it, the only one that is usable.</summary>
    public T Pick<T>(IReadOnlyList<T> tables, Func<T, string> name, Func<T, string> remark, Func<T, bool> usable)
    {
        IEnumerable<(string, string)> Listed(IEnumerable<int> indices) =>
            indices.Select(i =>
                (
                    "sheet="
                        + (
                            name(tables[i]) is { Length: > 0 } own && tables.Count(table => name(table) == own) == 1 && !own.Contains('=')
                                ? own
                                : Words.Of(i + 1)
                        ),
                    remark(tables[i])
                )
            );
        if (this["sheet"] is not { } wanted)
        {
            if (tables is [T single])
            {
                return single;
            }

            int[] candidates = [.. Enumerable.Range(0, tables.Count).Where(i => usable(tables[i]))];
            return candidates.Length > 1 ? throw Ambiguous($"it holds {candidates.Length} tables.", Listed(candidates))
                : tables.Count > 0 ? tables[candidates.FirstOrDefault()]
                : throw Require.Bad($"it holds no table.");
        }

        int[] named =
        [
            .. Enumerable.Range(0, tables.Count).Where(i => name(tables[i]).Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase)),
        ];
        return named is [int only] ? tables[only]
            : named.Length > 1
                ? throw Ambiguous($"the sheet {wanted} holds {named.Length} tables.", Listed(named), new Selector("sheet", wanted))
            : int.TryParse(wanted, System.Globalization.CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= tables.Count
                ? tables[number - 1]
            : throw Ambiguous($"it has no sheet '{wanted}'.", Listed(Enumerable.Range(0, tables.Count)), new Selector("sheet", wanted));
    }
}
