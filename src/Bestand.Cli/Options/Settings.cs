using Bestand.Files.Tables;

namespace Bestand.Cli.Options;

/// <summary>The options of one run as text, wherever they came from, and their reading as numbers, choices and files.</summary>
internal sealed class Settings(InputFiles files, RunLog log)
{
    private static readonly string[] Yes = ["true", "yes", "1", "wahr", "ja", "vrai", "oui"];

    private readonly Dictionary<Flag, Entry[]> given = [];

    /// <summary>Every option that any layer gave.</summary>
    private readonly HashSet<Flag> seen = [];

    private readonly HashSet<Entry> used = [];
    private readonly Dictionary<Entry, string> setAside = [];

    /// <summary>Why the rows of a batch set a value aside.</summary>
    private readonly Dictionary<Entry, string> reasons = [];

    public InputFiles Files => files;

    public RunLog Log => log;

    /// <summary>Every option with each of its values, files by the path they were opened with.</summary>
    public IEnumerable<(Flag Flag, string Value)> All =>
        given.SelectMany(pair => pair.Value.Select(entry => (pair.Key, Located(pair.Key, entry.Value))));

    /// <summary>These settings with others on top, whose paths are relative to a folder.</summary>
    public Settings Overridden(Dictionary<Flag, string[]> newer, string folder, RunLog? ownLog = null)
    {
        var merged = new Settings(files, ownLog ?? log);
        merged.seen.UnionWith(seen);
        merged.seen.UnionWith(newer.Keys);
        foreach (var pair in given)
        {
            merged.given[pair.Key] = pair.Value;
        }

        foreach (Flag[][] ways in Flags.Rivals)
        {
            Flag[][] used = Array.FindAll(ways, way => Array.Exists(way, newer.ContainsKey));
            if (used.Length > 1)
            {
                throw new BadInputException(
                    $"{Array.Find(used[0], newer.ContainsKey)} and {Array.Find(used[1], newer.ContainsKey)} cannot be used together."
                );
            }

            Array.ForEach(used.Length == 0 ? [] : Array.FindAll(ways, way => way != used[0]), way =>
                Array.ForEach(way, flag => merged.given.Remove(flag))
            );
        }

        foreach ((Flag flag, string[] values) in newer)
        {
            // NAME=VALUE changes that name alone, and in its place.
            List<Entry> entries = flag.Value.Contains('=') && merged.given.TryGetValue(flag, out Entry[]? older) ? [.. older] : [];
            int inherited = entries.Count;
            foreach (string value in values)
            {
                int place = entries.FindIndex(0, inherited, entry =>
                    NameIn(entry.Value).Equals(NameIn(value), StringComparison.OrdinalIgnoreCase)
                );
                if (place < 0)
                {
                    entries.Add(new Entry(value, folder));
                }
                else
                {
                    entries[place] = new Entry(value, folder);
                }
            }

            merged.given[flag] = [.. entries];
        }

        return merged;
    }

    public bool Has(Flag flag) => given.ContainsKey(flag);

    /// <summary>Whether an option was given, but a rival on top of it took its place.</summary>
    public bool Displaced(Flag flag) => seen.Contains(flag) && !Has(flag);

    /// <summary>An option's values. Reading them makes them used, unless they are set aside afterwards.</summary>
    public string[] Texts(Flag flag) => Array.ConvertAll(given.GetValueOrDefault(flag, []), Take);

    /// <summary>Takes back the use of options that were read, and checked, but have no effect on this run.</summary>
    public void SetAside(string reason, params Flag[] flags)
    {
        foreach (Entry entry in flags.SelectMany(flag => given.GetValueOrDefault(flag, [])))
        {
            setAside[entry] = reason;
        }
    }

    /// <summary>The same for one value of a repeated option.</summary>
    public void SetAside(string reason, Flag flag, int place) => setAside[given[flag][place]] = reason;

    /// <summary>Counts what a row of a batch used as used by the whole run.</summary>
    public void Absorb(Settings row)
    {
        foreach (Entry entry in given.Values.SelectMany(entries => entries))
        {
            if (row.IsUsed(entry))
            {
                used.Add(entry);
            }
            else if (row.setAside.TryGetValue(entry, out string? reason))
            {
                reasons[entry] = reason;
            }
        }
    }

    /// <summary>Gives a notice for every option that was given and never used.</summary>
    /// <param name="inherited">The settings below these, whose options are told of elsewhere.</param>
    public void NoticeUnused(Settings? inherited = null)
    {
        var unused = new List<(string Option, string Reason)>();
        foreach ((Flag flag, Entry[] entries) in given)
        {
            Entry[] own = [.. entries.Except(inherited?.given.GetValueOrDefault(flag) ?? [])];
            foreach (Entry entry in own.Where(entry => !IsUsed(entry)))
            {
                string option = entries.Length > 1 ? $"{flag} {entry.Value}" : $"{flag}";
                unused.Add((option, setAside.GetValueOrDefault(entry) ?? reasons.GetValueOrDefault(entry) ?? flag.WhenUnused));
            }
        }

        foreach (IGrouping<string, string> alike in unused.GroupBy(option => option.Reason, option => option.Option))
        {
            log.Notice($"{string.Join(", ", alike)} {(alike.Count() > 1 ? "have" : "has")} no effect {alike.Key}.");
        }
    }

    public string? Text(Flag flag) => Texts(flag) is [.., string last] ? last.Trim() : null;

    public bool Switch(Flag flag) =>
        Choice(flag, [.. Yes, "false", "no", "0", "falsch", "nein", "faux", "non"]) is { } word && Array.IndexOf(Yes, word) >= 0;

    public string? Choice(Flag flag, params string[] choices) =>
        Text(flag)?.ToLowerInvariant() is not { } text ? null
        : Array.IndexOf(choices, text) >= 0 ? text
        : throw new BadInputException($"{flag} cannot be '{text}'. {Spelling.Suggest(text, choices)}");

    public double? Number(Flag flag) => Text(flag) is { } text ? Parse(flag, text) : null;

    /// <summary>A number that passes a check of the library's, whose message then names the flag.</summary>
    public double? Number(Flag flag, Func<double, string, double> check) =>
        Number(flag) is { } value ? check(value, flag.ToString()) : null;

    public long? Whole(Flag flag, long least, long most) =>
        Number(flag) is not { } value ? null
        : double.IsInteger(value) && value >= least && value <= most ? (long)value
        : throw new BadInputException($"{flag} must be a whole number from {least} to {most}, not {Text(flag)}.");

    /// <summary>The numbers of all values, parted by commas; <c>20..25</c> stands for the whole numbers between.</summary>
    public double[] Numbers(Flag flag)
    {
        var numbers = new List<double>();
        foreach (
            string part in string.Join(',', Texts(flag))
                .Split(',', Has(flag) ? StringSplitOptions.TrimEntries : StringSplitOptions.RemoveEmptyEntries)
        )
        {
            string[] ends = part.Split("..", 2);
            double first = Parse(flag, ends[0]),
                last = Parse(flag, ends[^1]);
            if (last - first is < 0 or > 1e6)
            {
                throw new BadInputException($"{flag}: the range {part} must rise, by at most a million.");
            }

            for (int i = 0; i <= last - first; i++)
            {
                numbers.Add(first + i);
            }
        }

        return [.. numbers];
    }

    /// <summary>The values of the form NAME=VALUE.</summary>
    public IEnumerable<(string Name, string Value)> Pairs(Flag flag) =>
        Texts(flag)
            .Select(text =>
                text.Split('=', 2) is [string name, string value] && !name.AsSpan().ContainsAny('(', '#')
                    ? (name.Trim(), value.Trim())
                    : throw new BadInputException($"{flag} needs {flag.Value}, not '{text}'.")
            );

    /// <summary>A file with its selectors, relative to where the option was given.</summary>
    public string Source(Flag flag, string? text = null) => files.Note(Place(flag, text ?? Text(flag) ?? throw Missing(flag)));

    /// <summary>What an option's file holds. It is read once for each purpose, which by default is the option itself.</summary>
    public T Read<T>(Flag flag, Func<string, T> read, string? purpose = null)
        where T : class => For(flag, () => files.Read(Source(flag), purpose ?? flag.Name, read));

    public string Place(Flag flag, string text)
    {
        Entry origin = Array.FindLast(given[flag], entry => entry.Value.Split('=', 2)[^1].Trim() == text.Trim()) ?? given[flag][^1];
        return text is "-" or ['-', '#', ..] ? text : Path.Combine(origin.Folder, text);
    }

    /// <summary>Whether a text is meant as a number, rightly written or not, rather than as the path of a file.</summary>
    public static bool IsNumber(string text) =>
        NumberSyntax.Parse(text) is not null
        || (text is [.., (>= '0' and <= '9') or '%'] && text.All(letter => char.IsAsciiDigit(letter) || "+-.,eE%".Contains(letter)));

    /// <summary>A number, which may be written as a percentage or a fraction: 2.5%, 1/12.</summary>
    public static double Parse(Flag flag, string text)
    {
        if (flag.IsAmount && text.Contains('%'))
        {
            throw NoAmount(flag, text);
        }

        return NumberSyntax.Parse(text)
            ?? throw new BadInputException($"{flag} needs a number, written like 1234.5, not '{Words.Shortened(text)}'.");
    }

    public static BadInputException NoAmount(Flag flag, string text) =>
        new($"{flag} is an amount of money, so it cannot be {Words.Shortened(text)}. Give the amount itself, without %.");

    public static BadInputException Missing(Flag flag) => new($"{flag} is needed. {flag.Help}");

    /// <summary>Runs something that depends on one option, and names the option in what goes wrong.</summary>
    public static T For<T>(Flag flag, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException problem) when (!flag.IsArgument && !problem.Message.StartsWith("--", StringComparison.Ordinal))
        {
            throw new BadInputException($"{flag}: {problem.Message}", problem);
        }
    }

    /// <summary>Refuses options that would silently do nothing.</summary>
    public void Refuse(string reason, params Flag[] flags)
    {
        if (Array.Find(flags, Has) is { } idle)
        {
            throw new BadInputException($"{idle} {reason}.");
        }
    }

    private string Take(Entry entry)
    {
        used.Add(entry);
        return entry.Value;
    }

    private bool IsUsed(Entry entry) => used.Contains(entry) && !setAside.ContainsKey(entry);

    private string Located(Flag flag, string value) =>
        flag == Flags.Cause && value.Split('=', 2) is [string name, string life]
            ? $"{name}={(files.Knows(Place(flag, life)) ? Place(flag, life) : life)}"
        : files.Knows(Place(flag, value)) ? Place(flag, value)
        : value;

    private static string NameIn(string value) => value.Split('=', 2) is [string name, _] ? name.Trim() : "";

    /// <summary>One of an option's values, and the folder that its path is relative to.</summary>
    private sealed class Entry(string value, string folder)
    {
        public string Value => value;

        public string Folder => folder;
    }
}
