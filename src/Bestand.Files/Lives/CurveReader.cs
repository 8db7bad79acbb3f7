using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Reads survivors at any times, which straight lines join.</summary>
internal static class CurveReader
{
    public const string Kind = "curve";

    /// <summary>Whether a table is such a curve: as <c>kind=</c> says, or since it gives survivors at times that are not whole.</summary>
    public static bool IsCurve(IndexedTable table, Meanings meanings) =>
        table.Source.Selectors["kind"] is { } kind
            ? kind.Equals(Kind, StringComparison.OrdinalIgnoreCase)
            : meanings.Holding(Quantity.L).Length > 0 && table.Rows.Exists(row => !double.IsInteger(table.Label(row).From));

    public static Lifetime Read(IndexedTable whole, Meanings meanings, Notes notes)
    {
        Column column = meanings.Holding(Quantity.L) is [Column only] ? whole.Take("survival", only) : whole.Single(Term.Of("survival"));
        IndexedTable table = whole.For(column);
        (double, double) Point(Row row) => (table.Point(row), table.Reader.NotNegative(row, column.Position, "the survival"));
        (double Time, double Survivors)[] points = Array.ConvertAll(table.Sorted(), Point);
        Lifetime life = Lifetime.ThroughPoints(points);
        notes.Add("It is a survival curve, with straight lines between its points.");
        if (points[0].Time > 0)
        {
            notes.Notice(
                "curve-begins-late",
                $"The curve begins at {Words.Of(points[0].Time)}, so the life is that of those who are there then."
            );
        }

        if (points[^1].Survivors > 0)
        {
            notes.Notice(
                "curve-ends-early",
                $"The curve ends above 0, so all who reach {Words.Of(points[^1].Time)} leave at that instant."
            );
        }

        return life;
    }
}
