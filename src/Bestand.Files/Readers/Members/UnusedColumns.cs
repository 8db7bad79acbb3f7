using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Warns of the columns of a list of members that have no role, but may say that a row is not what it is taken for.</summary>
internal sealed class UnusedColumns(ListTable table, ListRequest request)
{
    private static readonly Role Status = new("status");

    private IEnumerable<ColumnProfile> Unused =>
        table.Roles.Free.Where(column => !column.IsEmpty && !table.Filter.Positions.Contains(column.Position));

    public void Tell()
    {
        OfStatuses();
        OfExits();
        foreach (ColumnProfile column in Unused.Where(column => table.Schema.Amounts.Length > 0 && column.Mentions(Lexicon.UnitsOfAmounts)))
        {
            string text = $"The column {Words.Shortened(column.Header)} is not used: every amount is taken as yearly, and in one currency.";
            table.Account.Warn("unused-column", text);
        }
    }

    private void OfStatuses()
    {
        bool IsStatus(ColumnProfile column) =>
            (column.Mentions(Lexicon.Statuses) && !column.Mentions(Lexicon.CivilStatuses)) || column.Is(table.Schema.Kinds);

        foreach (ColumnProfile column in table.Roles.IsAsked(Status) ? [] : Unused.Where(IsStatus))
        {
            string text = $"The column {Words.Shortened(column.Header)} is not used to pick rows.";
            if (table.Varies(column))
            {
                table.Source.Doubt("unused-column", text, [Status.None("every row counts"), .. table.Filters(column)]);
            }
            else
            {
                table.Account.Notice("unused-column", $"{text} All have '{column.Example}'.");
            }
        }
    }

    /// <summary>Dates of leaving have many names, but one look: only some rows have one.</summary>
    private void OfExits()
    {
        bool LooksLikeExits(ColumnProfile column) =>
            column.Is(Lexicon.Exits)
                ? table.Varies(column)
                : column is { HasDates: true, HasGaps: true } && !column.Mentions(Lexicon.Partners + Lexicon.BirthDates + Lexicon.Hires);

        if (request.Kind == ListKind.Entering || table.Roles.IsAsked(ExitColumn.OfMembers))
        {
            return;
        }

        foreach (ColumnProfile column in Unused.Where(LooksLikeExits))
        {
            Reading[] readings = [.. table.Roles.Offers(ExitColumn.OfMembers.LongKey, [column.Column], table.Columns), ExitColumn.AllStay];
            table.Source.Doubt("unused-column", $"Only some rows have a date under {column.Column.Name}. They may have left.", readings);
        }
    }
}
