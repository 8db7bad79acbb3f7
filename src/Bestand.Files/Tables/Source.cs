using System.Collections.Concurrent;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

internal sealed record Selector(string Key, string Value)
{
    public override string ToString() => $"{Key}={Value}";
}

/// <summary>One way to read a file that leaves several: the selector that picks it, and what helps to choose.</summary>
internal sealed record Reading(string Selector, string Remark = "");

/// <summary>A file and which part of it is meant: <c>PATH#key=value,key=value</c>.</summary>
internal sealed class Source
{
    /// <summary>What a selector begins with that names the column for a role.</summary>
    public const string RolePrefix = "column.";

    /// <summary>More readings than these would scroll the cause off the screen.</summary>
    private const int MostReadings = 60;

    /// <summary>A remark follows its selector on one line.</summary>
    private const int RemarkLength = 110;

    private static readonly string[] Reserved = ["sheet", "column", "index", "kind", "per", "decimal", "dates", "rates", "clock"];

    /// <summary>Keys that are filters if the table has a header of their name, as they were before they were keys.</summary>
    private static readonly string[] Yielding = ["beyond"];

    private readonly List<Selector> selectors = [];
    private readonly HashSet<string> yielded = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> keysAsked = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Selector> filtersMet = [];
    private readonly FileContent content;

    /// <summary>The keys that are no filters in this reading, although they are in others.</summary>
    private readonly string[] ownKeys = [];

    public Source(string text)
    {
        Path = PathIn(text);
        content = new FileContent(Path);
        AddSelectors(text);
    }

    /// <summary>Bytes in memory. No disk can tell where their name ends, so without a path the selectors follow the first mark.</summary>
    public Source(string name, byte[] bytes, string? path = null)
    {
        Path = path ?? name.Split('#')[0];
        content = new FileContent(bytes);
        AddSelectors(name);
    }

    private Source(Source original, string[] ownKeys)
    {
        this.ownKeys = ownKeys;
        Path = original.Path;
        content = original.content;
        selectors = original.selectors;
        SharedWork = original.SharedWork;
    }

    /// <summary>What the readings of one file under different filters have worked out already; null if each reads afresh.</summary>
    public ConcurrentDictionary<object, object>? SharedWork { get; set; }

    /// <summary>What has been taken from it.</summary>
    public Account Account { get; } = new();

    /// <summary>The path without the selectors; for bytes in memory, their name.</summary>
    public string Path { get; }

    /// <summary>The selectors that keep only rows with some value under some header.</summary>
    public IEnumerable<Selector> Filters => selectors.Where(selector => !IsKey(selector.Key));

    /// <summary>The headers or letters that the selectors give a role.</summary>
    public IEnumerable<string> NamedColumns => selectors.Where(selector => NamesColumn(selector.Key)).Select(selector => selector.Value);

    public string Name => content.IsStandardInput ? "standard input" : Path;

    /// <summary>The value of a key that takes one; null if it has none.</summary>
    public string? this[string key]
    {
        get
        {
            string[] values = [.. All(key)];
            if (values.Distinct().Count() > 1)
            {
                Account.Notice($"The selector {key} is given more than once, and only {key}={values[^1]} is used.");
            }

            return values.LastOrDefault();
        }
    }

    public bool Has(string key) => All(key).Any();

    /// <summary>Notes one of several values for a header that has kept a row.</summary>
    public void NoteMet(Selector filter) => filtersMet.Add(filter);

    /// <summary>Makes a filter of each selector whose key gives way to one of these headers.</summary>
    public void YieldTo(Func<string, bool> isHeader) =>
        yielded.UnionWith(selectors.Select(selector => selector.Key).Where(key => MayYield(key) && isHeader(key)));

    /// <summary>The same file for one more reading, which has an account of its own.</summary>
    public Source Afresh(params string[] ownKeys) => new(this, ownKeys);

    public IEnumerable<string> All(string key) => Given(key).Select(selector => selector.Value);

    /// <summary>What the selectors say of a role's column.</summary>
    public string[] ColumnsFor(Role role) => [.. GivenFor(role).Select(selector => selector.Value)];

    public Selector[] GivenFor(Role role) => [.. Given(role.LongKey), .. role.ShortKey is { } key ? Given(key) : []];

    /// <summary>After a reading, refuses a role that this kind of file lacks, and tells of any other key that had no effect.</summary>
    public void CheckSelectorsUsed()
    {
        foreach (Selector idle in selectors.Where(selector => IsKey(selector.Key) && !keysAsked.Contains(selector.Key)))
        {
            if (NamesRole(idle.Key))
            {
                throw Require.Bad($"{idle.Key} names no role that is read here. {Spelling.Suggest(idle.Key, keysAsked.Where(NamesRole))}");
            }

            Account.Notice($"The selector {idle} has no effect here.");
        }

        IEnumerable<Selector> alternatives = Filters
            .GroupBy(filter => filter.Key, StringComparer.OrdinalIgnoreCase)
            .Where(values => values.Any(filtersMet.Contains))
            .SelectMany(values => values);
        foreach (Selector idle in alternatives.Where(filter => !filtersMet.Contains(filter)))
        {
            Account.Notice($"The filter {idle} keeps no row.");
        }
    }

    /// <summary>The value of a selector that has a few fixed choices, in lower case.</summary>
    public string? Choice(string key, params string[] choices)
    {
        string? value = this[key]?.ToLowerInvariant();
        if (value is not null && !choices.Contains(value))
        {
            throw Require.Bad($"{key}={value} is not known here. Choose from: {string.Join(", ", choices)}.");
        }

        return value;
    }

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

    /// <inheritdoc cref="Read{T}"/>
    public void Read(Action step) =>
        Read(() =>
        {
            step();
            return true;
        });

    public IReadOnlyList<Sheet> Open() => Shared(nameof(Open), () => Workbook.Open(content));

    /// <summary>A step that no selector bears on, and whose result is never changed. Fifty groups in one list then read it once.</summary>
    public T Shared<T>(object key, Func<T> work)
        where T : notnull => SharedWork is null ? work() : (T)SharedWork.GetOrAdd(key, _ => work());

    /// <summary>The raw bytes from the start.</summary>
    public Stream OpenRead() => Damage.Guarded(content.Opener());

    /// <summary>The error for several readings, each as text to paste.</summary>
    /// <param name="cause">Why there are several.</param>
    /// <param name="readings">The readings.</param>
    /// <param name="replaced">The selectors that were given, and whose place the readings take.</param>
    public BadInputException Ambiguous(string cause, IEnumerable<Reading> readings, params Selector[] replaced)
    {
        bool IsReplaced(Selector selector, Reading reading)
        {
            // A column is narrowed by each selector, but a second value for any other key would widen the choice, or contradict it.
            bool isRival = replaced.Length == 0 && !NamesColumn(selector.Key)
                && reading.Selector.StartsWith(selector.Key + "=", StringComparison.OrdinalIgnoreCase);
            return isRival || replaced.Contains(selector) || replaced.Contains(selector with { Key = selector.Key.ToLowerInvariant() });
        }

        string With(Reading reading) =>
            string.Concat(selectors.Where(given => !IsReplaced(given, reading)).Select(given => $"{given},")) + reading.Selector;
        OfferedReading[] offered = [.. readings.Select(reading => new OfferedReading(Path, With(reading), reading.Remark))];
        List<string> lines = [.. offered.Select(LineOf)];
        int hidden = lines.Count - MostReadings;
        if (hidden > 0)
        {
            lines.RemoveRange(MostReadings / 2, hidden);
            lines.Insert(MostReadings / 2, FormattableString.Invariant($"\n  … {hidden} more …"));
        }

        return OfferedReading.Error($"{cause} Say which is meant:{string.Concat(lines)}", offered);
    }

    private static bool NamesRole(string key) => key.StartsWith(RolePrefix, StringComparison.OrdinalIgnoreCase);

    private static bool NamesColumn(string key) => NamesRole(key) || key is "index" or "column";

    public static bool IsReserved(string key) => Reserved.Contains(key, StringComparer.OrdinalIgnoreCase) || NamesRole(key);

    /// <summary>A file's name may hold the mark #, and so may a header. What is on the disk decides, or else the last mark.</summary>
    public static string PathIn(string text)
    {
        int last = text.LastIndexOf('#');
        if (last < 0 || File.Exists(text))
        {
            return text;
        }

        for (int mark = 1; mark < last; mark++)
        {
            if (text[mark] == '#' && File.Exists(text[..mark]))
            {
                return text[..mark];
            }
        }

        // A mark that no selector follows is part of a missing file's name, as in C#/x.csv.
        string before = text[..last];
        bool endsPath = text.AsSpan(last) is "#" || text.AsSpan(last).Contains('=') || before == FileContent.StandardInputPath;
        return endsPath || File.Exists(before) ? before : text;
    }

    private static bool MayYield(string key) => Yielding.Contains(key, StringComparer.OrdinalIgnoreCase);

    private bool IsKey(string key) =>
        IsReserved(key) || ownKeys.Contains(key, StringComparer.OrdinalIgnoreCase) || (MayYield(key) && !yielded.Contains(key));

    private IEnumerable<Selector> Given(string key)
    {
        keysAsked.Add(key);
        return selectors.Where(selector => selector.Key.Equals(key, StringComparison.OrdinalIgnoreCase) && !yielded.Contains(key));
    }

    /// <summary>Takes the selectors from the text that follows the path and its mark.</summary>
    private void AddSelectors(string text)
    {
        int start = Path.Length + 1;
        if (start >= text.Length)
        {
            return;
        }

        foreach (string part in text[start..].Split(','))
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
                string keys = string.Join(", ", Reserved);
                throw Require.Bad($"{Path}: '{part}' is no selector. Write {Path}#key=value, with the keys {keys} or a header.");
            }
        }
    }

    private static string LineOf(OfferedReading reading)
    {
        string line = $"\n  \"{reading.Path}#{reading.Selectors}\"";
        return reading.Remark.Length > 0 ? $"{line}   {Words.Shortened(reading.Remark, RemarkLength)}" : line;
    }
}
