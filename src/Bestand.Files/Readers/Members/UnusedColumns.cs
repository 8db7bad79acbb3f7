using Bestand.Files.Tables;

namespace Bestand.Files.Readers.Members;

/// <summary>Warns of the columns of a list of members that have no role, but may say that a row is not what it is taken for.</summary>
internal sealed class UnusedColumns(ListTable table, ListRequest request, MemberColumns columns)
{
    private static readonly Role Status = new("status");

    /// <summary>The unused columns that may say who has left.</summary>
    public ColumnProfile[] Exits => field ??= FindExits();

    public void Tell()
    {
        OfStatuses();
        table.Roles.Suspect(
            ExitColumn.OfMembers, Exits, "some rows have a day or a year there, and many have none", ExitColumn.AllStay.Remark
        );
        foreach (
            ColumnProfile column in table.Unused.Where(column => table.Schema.Amounts.Length > 0 && column.Mentions(Lexicon.UnitsOfAmounts))
        )
        {
            string text = $"The column {Words.Shortened(column.Header)} is not used: every amount is taken as yearly, and in one currency.";
            table.Account.Warn("unused-column", text);
        }
    }

    private void OfStatuses()
    {
        bool IsStatus(ColumnProfile column) =>
            (column.Mentions(Lexicon.Statuses) && !column.Mentions(Lexicon.CivilStatuses)) || column.Is(table.Schema.Kinds);

        foreach (ColumnProfile column in table.Roles.IsAsked(Status) ? [] : table.Unused.Where(IsStatus))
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

    private ColumnProfile[] FindExits()
    {
        if (request.Kind == ListKind.Entering || table.Roles.IsAsked(ExitColumn.OfMembers))
        {
            return [];
        }

        ColumnProfile[] byHeader = [.. table.Unused.Where(column => column.Is(Lexicon.Exits) && table.Varies(column))];
        IEnumerable<ColumnProfile> others = columns.Exit is null ? table.Unused.Except(byHeader) : [];
        ColumnProfile? starts = columns.Age.IsMoments ? columns.Age.Column : null;
        return [.. byHeader, .. Looks.LikeExits(others, starts, table.Rows, anyMayStay: table.Sheet.IsJoined)];
    }
}
