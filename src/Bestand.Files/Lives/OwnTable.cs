using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>The table that Bestand makes from records: exposure, exits and q, and the same for each of several causes.</summary>
internal static class OwnTable
{
    private const string RatePrefix = "q_";

    /// <summary>The columns of its causes' probabilities; none if the table is of another kind, or one column is asked for.</summary>
    public static Column[] CauseRates(IndexedTable table)
    {
        bool HasExits(Column rates) => table.Columns.Any(other => other.Name == "exits_" + rates.Name[RatePrefix.Length..]);
        bool IsRate(Column column) => column.Name.StartsWith(RatePrefix, StringComparison.Ordinal) && HasExits(column);
        Column[] rates = Array.FindAll(table.Values, IsRate);
        return rates.Length > 1 ? rates : [];
    }

    public static string CauseOf(IndexedTable table, Column column) =>
        CauseRates(table).Contains(column) ? column.Name[RatePrefix.Length..] : column.Name;

    /// <summary>Whether a column <c>clock</c> says that its ages are years of service.</summary>
    public static bool GoesByService(IndexedTable table)
    {
        Column? clock = Array.Find(table.Columns, column => column.Name == "clock");
        if (clock is null || !table.Rows.TrueForAll(row => row[clock.Position].Text == "service"))
        {
            return false;
        }

        table.Take(clock.Name, clock);
        return true;
    }
}
