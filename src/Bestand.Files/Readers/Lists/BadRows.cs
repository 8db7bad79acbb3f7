using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Counts the bad rows of a long file, and keeps what is wrong with the first.</summary>
internal sealed class BadRows
{
    public const string Key = "bad-rows";

    /// <summary>So many fit on a screen.</summary>
    private const int MostListed = 20;

    /// <summary>So many fit on a warning's line.</summary>
    private const int MostInWarning = 3;

    private const int MostCounted = 1000;

    public static readonly Reading Skip = new(Key + "=skip");

    private readonly List<Finding> listed = [];

    public int Count { get; private set; }

    /// <summary>Whether the file is wrong as a whole, so that counting on would only take time.</summary>
    public bool AreTooMany => Count >= MostCounted;

    private string RowsAre => $"{Words.Counted(Count, "row")} {(Count == 1 ? "is" : "are")}";

    public void Add(Finding problem)
    {
        if (++Count <= MostListed)
        {
            listed.Add(problem);
        }
    }

    public Finding Error() =>
        new("bad-rows", Severity.Error, $"{(AreTooMany ? "at least " : "")}{RowsAre} bad{TheFirst(MostListed)}:") { Details = listed };

    /// <summary>The error that offers to go on without them.</summary>
    public BadInputException Question(Source source, OptionName? option, IEnumerable<Reading> alongside)
    {
        Phrase way = option is null ? "" : (Phrase)$" with {option}, or so";
        return source.Ask(
            Error() with { Prompt = $"Mend them, or leave them out{way}:" }, [.. alongside.Select(other => other.And(Skip)), Skip]
        );
    }

    public Finding Warning() =>
        new("bad-rows-left-out", Severity.Warning, $"{RowsAre} bad, and left out{TheFirst(MostInWarning)}:")
        {
            Details = [.. listed.Take(MostInWarning)],
        };

    private string TheFirst(int shown) => Count > shown ? "; the first are" : "";
}
