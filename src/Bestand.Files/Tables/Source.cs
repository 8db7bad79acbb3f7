using System.Collections.Concurrent;
using Bestand.Expressions;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A file and which part of it is meant, for one reading.</summary>
internal sealed class Source
{
    private readonly FileContent content;

    /// <param name="text"><c>PATH#key=value,key=value</c>.</param>
    public Source(string text)
        : this(text, SourceText.PathIn(text)) { }

    /// <summary>Bytes in memory. No disk can tell where their name ends, so without a path the selectors follow the first mark.</summary>
    public Source(string name, byte[] bytes, string? path = null)
        : this(name, path ?? name.Split('#')[0], new FileContent(bytes)) { }

    private Source(string text, string path, FileContent? content = null)
        : this(path, content ?? new FileContent(path), SourceText.SelectorsIn(text, path), ownKeys: []) { }

    private Source(string path, FileContent content, IReadOnlyList<Selector> selectors, string[] ownKeys)
    {
        this.content = content;
        Path = path;
        Selectors = new Selectors(selectors, ownKeys, Account);
    }

    /// <summary>What the readings of one file under different filters have worked out already; null if each reads afresh.</summary>
    public ConcurrentDictionary<object, object>? SharedWork { get; set; }

    /// <summary>The names that formulas in its selectors can use beside the columns.</summary>
    public Definitions Definitions { get; private init; } = Definitions.None;

    /// <summary>The rows of one key, if only those are meant.</summary>
    public KeyedPart? Part { get; private init; }

    /// <summary>What has been taken from it.</summary>
    public Account Account { get; } = new();

    public Selectors Selectors { get; }

    /// <summary>The path without the selectors; for bytes in memory, their name.</summary>
    public string Path { get; }

    public string Name => content.IsStandardInput ? "standard input" : Path;

    /// <summary>The same file for one more reading, which has an account of its own.</summary>
    /// <param name="ownKeys">The keys that are no filters in that reading, although they are in others.</param>
    public Source Afresh(params string[] ownKeys) =>
        new(Path, content, Selectors.List, ownKeys) { SharedWork = SharedWork, Definitions = Definitions, Part = Part };

    public Source Of(KeyedPart part, IEnumerable<Selector> keys) => new(Path, content, [.. keys, .. Selectors.List], []) { Part = part };

    public Source With(Definitions names) => new(Path, content, Selectors.List, []) { SharedWork = SharedWork, Definitions = names };

    /// <summary>The same file with selectors that were given for it elsewhere.</summary>
    public Source With(IEnumerable<Selector> more) =>
        new(Path, content, [.. more, .. Selectors.List], []) { SharedWork = SharedWork, Definitions = Definitions, Part = Part };

    /// <summary>The same file with these selectors in place of its own.</summary>
    public Source WithOnly(string selectors) => new(Path, content, SourceText.SelectorsIn($"{Path}#{selectors}", Path), []);

    /// <summary>Runs a reading, and names the file in whatever is wrong.</summary>
    public T Read<T>(Func<T> read) => BadInputException.Placed(read, finding => finding with { File = finding.File ?? Name });

    /// <inheritdoc cref="Read{T}"/>
    public void Read(Action step) =>
        Read(() =>
        {
            step();
            return true;
        });

    public IReadOnlyList<Sheet> Open()
    {
        if (Part is { File: var whole })
        {
            // The encoding and the formulas have had their effect when the file was parted.
            _ = Selectors["encoding"];
            Account.InFormulas.UnionWith(whole.InFormulas);
            return [whole.SheetOf(Part)];
        }

        IReadOnlyList<Sheet> sheets =
            CodePage.Open(this, encoding => Shared((nameof(Open), encoding?.CodePage), () => Workbook.Open(content, encoding)));
        return ComputedColumns.AreAskedFor(this) ? ComputedColumns.AddTo(sheets, this) : sheets;
    }

    /// <summary>A step that no selector bears on, and whose result is never changed. Fifty groups in one list then read it once.</summary>
    public T Shared<T>(object key, Func<T> work)
        where T : notnull => SharedWork is null ? work() : (T)SharedWork.GetOrAdd(key, _ => work());

    /// <summary>The raw bytes from the start.</summary>
    public Stream OpenRead() => Damage.Guarded(content.Opener());
}
