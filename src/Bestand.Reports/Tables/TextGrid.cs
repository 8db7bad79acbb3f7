using System.Globalization;
using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>A result rounded for reading: on a terminal or in a report.</summary>
/// <param name="Caption">What a pivot shows; empty for a table as it is.</param>
/// <param name="Header">The headers.</param>
/// <param name="Rows">The cells.</param>
internal sealed record TextGrid(string Caption, string[] Header, List<string[]> Rows)
{
    private const int WidestPivot = 100;

    /// <summary>The first column, and those of text that follow it.</summary>
    public int LeadingKeys { get; init; }

    /// <summary>How many columns name a row. They are repeated where a table is cut.</summary>
    public int Keys =>
        Header switch
        {
            ["id", "t", "group", _, ..] or [_, "cause", "law", _, ..] => 3,
            ["id", "t", _, ..] or [_, "cause" or "difference" or "group" or "law", _, ..] => 2,
            _ => Math.Max(1, Math.Min(LeadingKeys, Header.Length - 1)),
        };

    public bool IsPivot => Caption.Length > 0;

    /// <summary>The grids of a pivot if they are of a size to read; otherwise the table as it is.</summary>
    public static TextGrid[] Of(IReadOnlyList<string> columns, IReadOnlyList<ResultValue[]> rows, Pivot? pivot, int digits)
    {
        TextGrid[] pivots =
        [
            .. (pivot?.Values ?? []).Select(name => Pivoted(columns, rows, pivot!, name)).Where(grid => grid.Header.Length > 1),
        ];
        if (pivots.Length > 0 && Array.TrueForAll(pivots, grid => grid.Header.Length <= WidestPivot && grid.Rows.Count > 1))
        {
            return pivots;
        }

        ColumnFormat[] formats = ColumnFormat.For(columns, rows, digits);
        int keys = 1 + rows.Take(1).Sum(first => first.Skip(1).TakeWhile(cell => cell.Text is not null).Count());
        return [new TextGrid("", [.. columns], [.. rows.Select(row => ColumnFormat.Apply(formats, row))]) { LeadingKeys = keys }];
    }

    /// <summary>The columns that name the rows, and so many others from one on.</summary>
    public T[] Part<T>(T[] cells, int first, int count) => [.. cells[..Keys], .. cells.Skip(first).Take(count)];

    private static TextGrid Pivoted(IReadOnlyList<string> columns, IReadOnlyList<ResultValue[]> rows, Pivot pivot, string name)
    {
        int index = columns.ToList().IndexOf(name);
        bool IsShown(ResultValue[] row) => row[index].Number is { } value && !(pivot.HidesZeros && Math.Round(value, pivot.Decimals) == 0);
        ResultValue[][] shown = [.. rows.Where(IsShown)];
        double[] across = [.. shown.Select(row => row[1].Number!.Value).Distinct().Order().Take(WidestPivot)];
        string format = FormattableString.Invariant($"F{pivot.Decimals}");
        string[] Line(IGrouping<double, ResultValue[]> down)
        {
            Dictionary<double, double> cells = down.ToDictionary(row => row[1].Number!.Value, row => row[index].Number!.Value);
            string Cell(double key) => cells.TryGetValue(key, out double value) ? value.ToString(format, CultureInfo.InvariantCulture) : "";
            return [KeyText(down.Key), .. across.Select(Cell)];
        }

        List<string[]> lines = [.. shown.GroupBy(row => row[0].Number!.Value).Select(Line)];
        return new TextGrid($"{name}: {columns[0]} down, {columns[1]} across", [columns[0], .. across.Select(KeyText)], lines);
    }

    private static string KeyText(double key) => key.ToString(CultureInfo.InvariantCulture);
}
