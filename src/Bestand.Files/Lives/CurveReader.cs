using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Reads survivors at any times, which straight lines join.</summary>
internal static class CurveReader
{
    public const string Kind = "curve";

    /// <summary>The shares of all at time 0 that have left, and that are still there.</summary>
    public const string Gone = "cdf";
    public const string Remaining = "share";

    /// <summary>Whether a table is such a curve: as <c>kind=</c> says, or since it gives survivors at times that are not whole.</summary>
    public static bool IsCurve(IndexedTable table, Meanings meanings) =>
        table.Source.Selectors["kind"] is { } kind
            ? kind.ToLowerInvariant() is Kind or Gone or Remaining
            : meanings.Holding(Quantity.L).Length > 0 && table.Rows.Exists(row => !double.IsInteger(table.Label(row).From));

    public static Lifetime Read(IndexedTable whole, Meanings meanings, Notes notes)
    {
        string? kind = whole.Source.Selectors["kind"]?.ToLowerInvariant();
        Column column = meanings.Holding(Quantity.L) is [Column only] && kind != Gone
            ? whole.Take("survival", only)
            : whole.Single(Term.Of(kind == Gone ? Gone : "survival"));
        IndexedTable table = whole.For(column);
        (double, double) Point(Row row) => (table.Point(row), table.Reader.NotNegative(row, column.Position, "the value"));
        (double Time, double Survivors)[] points = Array.ConvertAll(table.Sorted(), Point);
        if (kind is Gone or Remaining)
        {
            points = FromTimeZero(table, points, areGone: kind == Gone);
        }
        else if (kind is null)
        {
            LifeSense.OfSurvivors(table, column, points[0].Time, [.. points.Select(point => point.Survivors)], areYearly: false);
        }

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

    private static (double Time, double Survivors)[] FromTimeZero(IndexedTable table, (double Time, double Share)[] points, bool areGone)
    {
        double largest = points.Max(point => point.Share);
        double unit = largest > 1 ? Units.Percent : 1;
        unit = table.Source.Selectors["per"] is { } chosen ? RateUnit.Chosen(chosen) : unit;
        if (largest > unit)
        {
            throw Require.Bad("bad-life-table", $"a share of {Words.Of(largest)} is more than all.{new Hint(" Give the unit with per=.")}");
        }

        (double Time, double Survivors)[] own =
            Array.ConvertAll(points, point => (point.Time, areGone ? 1 - point.Share / unit : point.Share / unit));
        if (own[0].Time > 0)
        {
            return [(0, 1), .. own];
        }

        return own[0].Survivors == 1
            ? own
            : throw Require.Bad("bad-life-table", "some have left at time 0 already, and a life cannot end there.");
    }
}
