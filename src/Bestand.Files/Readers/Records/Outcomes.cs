using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads whether a record ends in an exit, and by which cause.</summary>
internal sealed class Outcomes
{
    /// <summary>The cause of exits for which the file names none.</summary>
    public const string Unnamed = "exit";

    /// <summary>Looked up for each of millions of rows.</summary>
    private static readonly Dictionary<string, bool> Events = Lexicon
        .Yes.Concat(Lexicon.No)
        .ToDictionary(word => word, Lexicon.Yes.Names, StringComparer.OrdinalIgnoreCase);

    private readonly ListTable table;
    private readonly int? events;
    private readonly int? causes;

    /// <summary>Each cause as it was first spelt; null for the words that mean none.</summary>
    private readonly Dictionary<string, string?> known = Lexicon.NoCauses.ToDictionary(
        word => word,
        _ => (string?)null,
        StringComparer.OrdinalIgnoreCase
    );

    public Outcomes(ListTable table)
    {
        this.table = table;
        events = table.Roles.Assign(RecordRoles.Event)?.Position;
        causes = table.Roles.Assign(RecordRoles.Cause)?.Position;
    }

    public bool HasColumn => events is not null || causes is not null;

    public IEnumerable<int> Columns => new[] { events, causes }.OfType<int>();

    /// <summary>The cause of a row's exit; null if it is still there.</summary>
    /// <param name="row">The row.</param>
    /// <param name="hasLeft">What the row's other cells show; null if they show nothing.</param>
    public string? CauseIn(Row row, bool? hasLeft)
    {
        bool? stated = events is { } column ? EventIn(row, column) : null;
        if (causes is not { } place)
        {
            return Agreed(row, events, stated, hasLeft) ?? true ? Unnamed : null;
        }

        string? cause = Named(row, place);
        Agreed(row, place, cause is not null, Agreed(row, events, stated, hasLeft));
        return cause;
    }

    /// <summary>
    /// Whether a row says in words that it is still there, so that an end date is only the day on which it was last seen.
    /// </summary>
    public bool SaysStillThere(Row row) =>
        (events is { } column && !EventIn(row, column))
        || (causes is { } place && !NumberText.IsMissing(row[place].Text) && Named(row, place) is null);

    private string? Named(Row row, int column)
    {
        Cell cell = row[column];
        if (known.TryGetValue(cell.Text, out string? cause) || NumberText.IsMissing(cell.Text))
        {
            return cause;
        }

        return cell.IsError ? throw table.Reader.Wrong(row, column, $"'{cell.Text}' is no cause.") : known[cell.Text] = cell.Text;
    }

    private bool EventIn(Row row, int column)
    {
        if (Events.TryGetValue(row[column].Text, out bool hasLeft))
        {
            return hasLeft;
        }

        return CellReader.LooksNumeric(row[column]) && table.Reader.Shareable(row, column) is 0 or 1
            ? table.Reader.Shareable(row, column) == 1
            : throw table.Reader.Wrong(row, column, $"an event is 1 or 0, yes or no, not '{Words.Shortened(row[column].Text)}'.");
    }

    private bool? Agreed(Row row, int? column, bool? stated, bool? shown)
    {
        if (stated is null || shown is null || stated == shown)
        {
            return stated ?? shown;
        }

        string problem = stated.Value
            ? "it tells of an exit, but the row's other cells do not."
            : "the row has an exit, but this cell does not tell of one.";
        throw table.Reader.Wrong(row, column!.Value, problem);
    }
}
