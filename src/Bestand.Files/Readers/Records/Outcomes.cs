using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers.Records;

/// <summary>Reads whether a record ends in an exit, and by which cause.</summary>
internal sealed class Outcomes
{
    /// <summary>The cause of exits for which the file names none.</summary>
    public const string Unnamed = "exit";

    /// <summary>The selector for a value of the event or the cause that means no exit.</summary>
    public const string StillThere = "still-there";

    /// <summary>A column with more values has too many to offer each.</summary>
    private const int MostOffered = 5;

    /// <summary>Looked up for each of millions of rows.</summary>
    private static readonly Dictionary<string, bool> Truths = Lexicon
        .Yes.Concat(Lexicon.No)
        .ToDictionary(word => word, Lexicon.Yes.Names, StringComparer.OrdinalIgnoreCase);

    private readonly ListTable table;
    private readonly ColumnProfile? events;
    private readonly ColumnProfile? censored;
    private readonly ColumnProfile? causes;
    private readonly CauseNames names;
    private readonly HashSet<string> stillThere;

    private bool hasLookedAtStayers;
    private bool hasStayer;

    public Outcomes(ListTable table)
    {
        this.table = table;
        censored = table.Roles.Assign(RecordRoles.Censored);
        events = table.Roles.Assign(RecordRoles.Event);
        causes = table.Roles.Assign(RecordRoles.Cause);
        names = new CauseNames(table.Account);
        stillThere = new(HasColumn ? table.Source.Selectors.All(StillThere) : [], StringComparer.OrdinalIgnoreCase);
        if (
            events is { Texts.Length: 2, HasNumbers: false }
            && causes is null
            && stillThere.Count == 0
            && !events.Texts.Any(Truths.ContainsKey)
        )
        {
            IEnumerable<Reading> readings = events.Texts.Select(value => new Reading($"{StillThere}={Words.Printable(value)}"));
            throw table.Source.Ask("unclear-event", $"an event is 1 or 0, yes or no, but {events.Column.Name} has other words.", readings);
        }

        foreach (string value in stillThere)
        {
            names.MeansNone(value);
            RequireMet(value);
        }
    }

    public bool HasColumn => Columns.Any();

    public IEnumerable<int> Columns => new[] { events, censored, causes }.OfType<ColumnProfile>().Select(column => column.Position);

    /// <summary>Knows a row that has not left by its other cells, where the form of the records has such.</summary>
    public Func<Row, bool>? Stays { get; set; }

    /// <summary>The readings in which a column says who left, as far as its values allow.</summary>
    public static IEnumerable<Reading> Offers(ColumnRoles roles, ColumnProfile column)
    {
        Reading asEvent = roles.Offer(RecordRoles.Event, column);
        if (column.Texts.All(text => Truths.ContainsKey(text) || NumberText.Of(text).Value is 0 or 1))
        {
            Reading asCensored = roles.Offer(RecordRoles.Censored, column) with { Remark = "1 or yes is still there" };
            return column.Mentions(Lexicon.StillThere) ? [asCensored] : [asEvent with { Remark = "1 or yes has left" }, asCensored];
        }

        Reading taken = column.Texts.Length > 2 ? roles.Offer(RecordRoles.Cause, column) : asEvent;
        if (column.HasGaps || column.Texts.Any(Lexicon.NoCauses.Names))
        {
            return column.HasCategories ? [roles.Offer(RecordRoles.Cause, column)] : [];
        }

        bool areCodes =
            column.Texts.Length is > 1 and <= MostOffered && (!column.HasNumbers || column.Texts.Length == 2 || column.HasCategories);
        return areCodes ? column.Texts.Select(value => taken.And(new Reading($"{StillThere}={Words.Printable(value)}"))) : [];
    }

    /// <summary>The cause of a row's exit; null if it is still there.</summary>
    /// <param name="row">The row.</param>
    /// <param name="hasLeft">What the row's other cells show; null if they show nothing.</param>
    public string? CauseIn(Row row, bool? hasLeft)
    {
        bool? shown = Agreed(row, events ?? censored, Flagged(row), hasLeft);
        if (causes is null)
        {
            return shown ?? true ? Unnamed : null;
        }

        if (shown == false && !hasLookedAtStayers && Named(row) is not null)
        {
            LookAtStayers();
        }

        string? cause = Named(row);
        hasStayer |= cause is null;
        Agreed(row, causes, cause is not null, shown);
        return cause;
    }

    /// <summary>
    /// Whether a row says in words that it is still there, so that an end date is only the day on which it was last seen.
    /// </summary>
    public bool SaysStillThere(Row row) =>
        Flagged(row) == false || (causes is not null && !NumberText.IsMissing(row[causes.Position].Text) && Named(row) is null);

    /// <summary>After the last row, warns of a column that may mean the opposite of what it was taken for.</summary>
    public void Tell()
    {
        ColumnRoles roles = table.Roles;
        if (events is not null && events.Mentions(Lexicon.StillThere) && stillThere.Count == 0 && !roles.IsAsked(RecordRoles.Censored))
        {
            Reading[] readings =
                [.. Offers(roles, events), roles.Offer(RecordRoles.Event, events).And(RecordRoles.Censored.None("it has left"))];
            string text = $"A 1 or yes under {events.Column.Name} is taken for an exit, but by its header it is still there.";
            table.Source.Doubt("flag-may-be-inverse", text, readings, table.Source.Selectors.GivenFor(RecordRoles.Event));
        }

        if (causes is not null && !hasStayer && Columns.Count() == 1 && Stays is null && stillThere.Count == 0)
        {
            string[] unknown = [.. names.All.Where(name => !CauseWords.IsCause(name)).Take(MostOffered)];
            Reading[] readings =
            [
                .. unknown.Select(name => new Reading($"{StillThere}={Words.Printable(name)}")), new(StillThere + "=none", "all have left"),
            ];
            if (unknown.Length > 0 && names.All.Count > 1)
            {
                table.Source.Doubt(
                    "nobody-stays", $"Every row has a cause under {causes.Column.Name}, so all are taken to have left.", readings
                );
            }
        }
    }

    private void RequireMet(string value)
    {
        bool HasIt(Row row) => Columns.Any(column => row[column].Text.Equals(value, StringComparison.OrdinalIgnoreCase));
        if (value != ColumnRoles.None && !table.AllRecords.Any(HasIt))
        {
            string advice = Spelling.Suggest(value, (causes ?? events ?? censored)!.Texts.Select(text => Words.Shortened(text)));
            throw Require.Bad("bad-selector", $"no row has '{Words.Shortened(value)}', which {StillThere}= names. {advice}");
        }
    }

    /// <summary>A reason that all stayers have, and no leaver, is no cause.</summary>
    private void LookAtStayers()
    {
        hasLookedAtStayers = true;
        bool IsStayer(Row row) => Stays?.Invoke(row) ?? TruthIn(row, (events ?? censored)!) == (events is null);
        var reasons = table.Rows.Where(IsStayer).Select(row => row[causes!.Position].Text).Distinct().Take(2).ToList();
        if (
            reasons is [string only]
            && !table.Rows.Any(row => !IsStayer(row) && row[causes!.Position].Text == only)
            && !CauseWords.IsCause(only)
        )
        {
            names.MeansNone(only);
            table.Account.Notice("reason-of-stayers", $"All who stay have '{Words.Shortened(only)}', so that is no cause.");
        }
    }

    private string? Named(Row row)
    {
        Cell cell = row[causes!.Position];
        return cell.IsError ? throw table.Reader.Wrong(row, causes.Position, $"'{cell.Text}' is no cause.")
            : names.Of(cell.Text);
    }

    /// <summary>Whether the flags say that a row has left; null if there is no flag.</summary>
    private bool? Flagged(Row row)
    {
        bool Read(ColumnProfile column) =>
            TruthIn(row, column)
            ?? throw table.Reader.Wrong(
                row, column.Position, $"an event is 1 or 0, yes or no, not '{Words.Shortened(row[column.Position].Text)}'."
            );

        return Agreed(row, censored, censored is null ? null : !Read(censored), events is null ? null : Read(events));
    }

    private bool? TruthIn(Row row, ColumnProfile column)
    {
        Cell cell = row[column.Position];
        if (column == events && causes is null && stillThere.Count > 0 && !stillThere.Contains(ColumnRoles.None))
        {
            return cell.IsBlank || cell.IsError ? null : !stillThere.Contains(cell.Text);
        }

        if (Truths.TryGetValue(cell.Text, out bool truth))
        {
            return truth;
        }

        double number = cell.Number ?? NumberText.Of(cell.Text).Value;
        return number is 0 or 1 ? number == 1 : null;
    }

    private bool? Agreed(Row row, ColumnProfile? column, bool? stated, bool? shown)
    {
        if (stated is null || shown is null || stated == shown)
        {
            return stated ?? shown;
        }

        string problem = stated.Value
            ? "it tells of an exit, but the row's other cells do not."
            : "the row has an exit, but this cell does not tell of one.";
        throw table.Reader.Wrong(row, column!.Position, problem);
    }
}
