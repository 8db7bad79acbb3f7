using System.Text;
using Bestand.Cli.Output;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>The scenarios that the page can begin with, and the files that were dropped on them. It keeps all in memory.</summary>
internal sealed class ScenarioStore
{
    public const long MostBytesOfFile = 64L << 20;

    /// <summary>The id of the scenario that has nothing, from which a user's own study begins.</summary>
    public const string Blank = "blank";

    private const long MostBytesInAll = 512L << 20;
    private const int LongestName = 80;

    /// <summary>The options that the page has no use for, since it prints nothing and writes no file.</summary>
    public static readonly StudyOption[] OfCommandLine =
        [OutputOptions.Format, OutputOptions.Output, OutputOptions.ByteOrderMark, OutputOptions.Quiet];

    private readonly Lock changing = new();
    private readonly Dictionary<string, Scenario> sources = [];
    private readonly List<SourceCard> cards = [];

    /// <summary>For each source, the full paths that a dropped file must not have, or it would take the place of another unasked.</summary>
    private readonly Dictionary<string, HashSet<string>> taken = [];

    /// <summary>A file that is dropped again keeps its name.</summary>
    private readonly Dictionary<(string Source, string GivenName, string Checksum), string> dropped = [];

    private readonly Dictionary<(string Source, string Name), byte[]> contents = [];
    private long bytesInAll;

    /// <param name="path">The user's scenario; null if there is none.</param>
    public ScenarioStore(string? path)
    {
        if (path is not null)
        {
            Add("own", Scenario.Load(Catalog.For(path), path).Confined(), Path.GetFileName(path));
        }

        foreach (Scenario example in Examples.Scenarios())
        {
            Add("example", example, example.Settings.First(setting => setting.Option == OutputOptions.Title.Name).Value);
        }

        Add(Blank, Scenario.Of(Catalog.Project).Confined(), "");
    }

    public Opening Opening => new(
        [.. Catalog.All.Select(StudyForm.Of)],
        [.. cards],
        [.. Job.All.Select(job => new JobCard(job.Name, job.Title, job.Purpose))],
        MostBytesOfFile
    );

    /// <summary>A dropped file; null if there is none of that name.</summary>
    public byte[]? ContentOf(string source, string name)
    {
        lock (changing)
        {
            return contents.GetValueOrDefault((source, name));
        }
    }

    public Scenario ScenarioOf(Draft draft)
    {
        Study study = Catalog.All.FirstOrDefault(known => known.Name == draft.Study)
            ?? throw Transcript.Refusal("bad-request", "There is no such study.");
        if (draft.Settings.Contains(null))
        {
            throw Transcript.Refusal("bad-request", "A setting is empty.");
        }

        Scenario scenario = SourceOf(draft.Source).WithOnly(study, draft.Settings);
        foreach (DraftFile file in draft.Files ?? [])
        {
            byte[] content = ContentOf(draft.Source, file?.CopyOf ?? "") ?? Encoding.UTF8.GetBytes(file?.Text ?? "");
            scenario = scenario.WithFile(Path.Combine(scenario.Folder, Plain(file?.Name ?? "", int.MaxValue)), new MemoryStream(content));
        }
        return scenario.Settings.FirstOrDefault(IsOfCommandLine) is { } setting
            ? throw Transcript.Refusal(
                "bad-request",
                $"The option {setting.Option} is for the command line. The page prints nothing and writes no file."
            )
            : scenario;
    }

    /// <summary>Keeps a dropped file for one scenario, and returns what its settings must call it.</summary>
    public string Keep(string source, string givenName, MemoryStream content)
    {
        lock (changing)
        {
            Scenario scenario = SourceOf(source);
            var identity = (source, givenName, ChecksumOf(content));
            if (dropped.TryGetValue(identity, out string? known))
            {
                return known;
            }

            if (bytesInAll + content.Length > MostBytesInAll)
            {
                throw Transcript.Refusal(
                    "bad-request",
                    $"The page keeps at most {MostBytesInAll >> 20} MB of files. Start it again to drop more."
                );
            }

            string name = FreeName(scenario.Folder, Plain(givenName), taken[source]);
            dropped[identity] = name;
            contents[(source, name)] = content.ToArray();
            sources[source] = scenario.WithFile(Path.Combine(scenario.Folder, name), content);
            bytesInAll += content.Length;
            return name;
        }
    }

    private static bool IsOfCommandLine(Setting setting) => Array.Exists(OfCommandLine, option => option.Name == setting.Option);

    /// <summary>
    /// A name without a folder, and without the signs of a selector, a law or a mixture. Its ending keeps it from being a word.
    /// </summary>
    private static string Plain(string name, int longest = LongestName)
    {
        IEnumerable<char> letters = name.Split('/', '\\')[^1]
            .Select(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' ? letter : '_');
        string plain = string.Concat(letters.TakeLast(longest)).Trim('.', '-');
        return Path.GetExtension(plain) is ['.', char first, ..] && char.IsLetter(first) ? plain : $"file_{plain}.txt";
    }

    private static string FreeName(string folder, string wanted, HashSet<string> paths)
    {
        string name = wanted;
        for (int number = 2; !paths.Add(Path.GetFullPath(Path.Combine(folder, name))); number++)
        {
            name = $"{Path.GetFileNameWithoutExtension(wanted)}-{number}{Path.GetExtension(wanted)}";
        }

        return name;
    }

    private Scenario SourceOf(string id)
    {
        lock (changing)
        {
            return sources.GetValueOrDefault(id)
                ?? throw Transcript.Refusal("bad-request", "There is no such scenario. Load the page again.");
        }
    }

    private void Add(string kind, Scenario scenario, string title)
    {
        string id = kind == Blank ? Blank : $"{kind}-{cards.Count}";
        ILookup<bool, Setting> settings = scenario.Settings.ToLookup(IsOfCommandLine);
        string unused = string.Join(", ", settings[true].Select(setting => setting.Option).Distinct());
        string remark = unused.Length > 0 ? $"The page prints nothing and writes no file, so it leaves out these keys: {unused}." : "";
        sources[id] = scenario;
        cards.Add(new SourceCard(kind, title, new Draft(id, scenario.Study.Name, [.. settings[false]]), remark));
        taken[id] = new HashSet<string>(scenario.Files, StringComparer.OrdinalIgnoreCase);
    }

    private static string ChecksumOf(MemoryStream content)
    {
        var digest = new Org.BouncyCastle.Crypto.Digests.Sha256Digest();
        digest.BlockUpdate(content.GetBuffer().AsSpan(0, (int)content.Length));
        var bytes = new byte[digest.GetDigestSize()];
        digest.DoFinal(bytes);
        return Convert.ToHexString(bytes);
    }
}
