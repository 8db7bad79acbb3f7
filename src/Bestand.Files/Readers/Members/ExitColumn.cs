using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Decides which column of a list, if any, says when a member left.</summary>
internal sealed class ExitColumn(ListTable table, ListRequest request)
{
    private const string Key = "exit";

    private static readonly Role OfMembers = new(Key, column => SaysWhoLeft(column) && !column.Is(PersonWords.Deaths), SaysWhoLeft);
    private static readonly Role OfPensioners = new(Key, column => SaysWhoLeft(column) && column.Is(PersonWords.Deaths), SaysWhoLeft);
    private static readonly Reading AllStay = new($"{OfMembers.LongKey}={ColumnRoles.None}", "all are there at the start");

    private ColumnRoles Roles => table.Roles;

    public ElapsedTime? Find()
    {
        Role role = request.ArePensioners ? OfPensioners : OfMembers;
        if (Roles.Find(role) is not { } column || (!Roles.IsAsked(role) && SetsNobodyApart(column)))
        {
            return null;
        }

        var exits = new ElapsedTime(Roles.Take(Key, column), table.Reader, request);
        if (Roles.IsAsked(role))
        {
            return exits;
        }

        if (column.IsYesOrNo)
        {
            string cause = $"'{column.Header}' may say who has left, but not when.";
            throw table.Source.Ask("unclear-exit", cause, [.. RowFilter.Offers(column.Column, table.Rows, table.Columns), AllStay]);
        }

        if (request.ArePensioners && !column.Is(PersonWords.Deaths))
        {
            string cause = $"'{column.Header}' may be the end of the pension, or only that of the employment.";
            throw Roles.Undecided(role, cause, [column], AllStay);
        }

        if (!exits.HasKnownStart)
        {
            OptionName option = exits.IsDates ? Mentioned.ValuationDate : Mentioned.StartYear;
            throw table.Source.Ask("option-needed", $"the column {column.Header} says who left before the start, if you give {option}.", [AllStay]);
        }

        return exits;
    }

    /// <summary>Dates of leaving have many names, but one look: only some rows have one. Call it once all roles are given.</summary>
    public void NoticeUnnamed()
    {
        if (request.Kind == ListKind.Entering || Roles.IsAsked(OfMembers))
        {
            return;
        }

        foreach (ColumnProfile column in Roles.Free.Where(LooksLikeExits))
        {
            string selector = Roles.Offers(OfMembers.LongKey, [column.Column], table.Columns).First().Selector;
            table.Source.Account.Warn("unused-column", $"Only some rows have a date under {column.Column.Name}. If those have left, add #{selector}.");
        }
    }

    /// <summary>Whether it has the same "No" in every row that the filters keep.</summary>
    private bool SetsNobodyApart(ColumnProfile column) =>
        column.IsYesOrNo && !table.Rows.DistinctBy(row => row[column.Position].Text).Skip(1).Any();

    private static bool SaysWhoLeft(ColumnProfile column) => column.Is(PersonWords.Exits) && !column.IsEmpty;

    private static bool LooksLikeExits(ColumnProfile column) =>
        column is { HasDates: true, HasGaps: true }
        && !column.Mentions([.. PersonWords.Partners, .. PersonWords.BirthDates, .. PersonWords.Hires]);
}
