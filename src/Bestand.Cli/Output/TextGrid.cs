using Bestand.Files;
using Bestand.Files.Tables;

namespace Bestand.Cli.Output;

/// <summary>Shows a table's first column down and its second across.</summary>
/// <param name="Value">The column that fills the grid.</param>
/// <param name="Decimals">The decimals shown.</param>
/// <param name="HidesZeros">Whether cells and columns that round to 0 are left out.</param>
internal sealed record Pivot(string Value, int Decimals, bool HidesZeros)
{
    /// <summary>A column that fills a second grid.</summary>
    public string? Also { get; init; }
}

/// <summary>A result rounded for reading: on a terminal or in a report.</summary>
internal sealed record TextGrid(string Caption, string[] Header, List<string[]> Rows)
{
    private const int Digits = 8,
        WidestPivot = 100;

    /// <summary>How many columns name a row. They are repeated where a table is cut.</summary>
    public int Keys => Header is ["id", "t", _, ..] or [_, "cause" or "difference", _, ..] ? 2 : 1;

    /// <summary>The grids of a pivot if they are of a size to read; otherwise the table as it is.</summary>
    public static List<TextGrid> Of(IReadOnlyList<string> columns, List<ResultValue[]> rows, Pivot? pivot, int digits = Digits)
    {
        List<TextGrid> grids = pivot is null
            ? []
            :
            [
                .. new[] { pivot.Value, pivot.Also }
                    .OfType<string>()
                    .Select(value => Pivoted(columns, rows, pivot, value))
                    .Where(grid => grid.Header.Length > 1),
            ];
        if (grids.Count > 0 && grids.TrueForAll(grid => grid.Header.Length <= WidestPivot && grid.Rows.Count > 1))
        {
            return grids;
        }

        Func<ResultValue, string>[] formats = Formats(columns, rows, digits);
        return [new TextGrid("", [.. columns], rows.ConvertAll(row => Formatted(row, formats)))];
    }

    public static string[] Formatted(ResultValue[] row, Func<ResultValue, string>[] formats) =>
        [.. row.Select((value, i) => formats[i](value))];

    /// <summary>One number of decimals for each column: so many that its largest number shows the digits wanted, and no more than its numbers have.</summary>
    public static Func<ResultValue, string>[] Formats(IReadOnlyList<string> columns, List<ResultValue[]> rows, int digits = Digits) =>
        [
            .. columns.Select(
                (name, i) =>
                {
                    double[] sizes = [.. rows.Select(row => Math.Abs(row[i].Number ?? 0)).Where(size => size > 0)];
                    int decimals = Math.Clamp(
                        (i == 0 ? 12 : digits) - 1 - (int)Math.Floor(Math.Log10(sizes.DefaultIfEmpty(1).Max())),
                        0,
                        i == 0 ? 12 : digits + 2
                    );
                    double smallest = Math.Pow(10, 1 - decimals);
                    while (decimals > 0 && sizes.All(size => Math.Abs(Math.Round(size, decimals - 1) - size) <= 1e-13 * size))
                    {
                        decimals--;
                    }

                    bool scientific = name is "error" || name.StartsWith("gap_", StringComparison.Ordinal);
                    string format = (i == 0 || name is "age" or "r" || sizes.All(size => size < 1e4) ? "F" : "N") + decimals;
                    return (Func<ResultValue, string>)(
                        value =>
                            value.Text is { } text ? Words.Printable(text)
                            : value.Number is not { } number ? ""
                            : number != 0 && (scientific || Math.Abs(number) < Math.Min(smallest, 1e-3)) ? $"{number:0.0e+00}"
                            : scientific ? "0"
                            : Math.Abs(number) >= 1e15 ? $"{number:0.0000000e+00}"
                            : number.ToString(format, System.Globalization.CultureInfo.InvariantCulture)
                    );
                }
            ),
        ];

    private static TextGrid Pivoted(IReadOnlyList<string> columns, List<ResultValue[]> rows, Pivot pivot, string name)
    {
        int index = columns.ToList().IndexOf(name);
        (double Down, double Across, double Value)[] cells =
        [
            .. rows.Where(row => row[index].Number is { } value && (!pivot.HidesZeros || Math.Round(value, pivot.Decimals) != 0))
                .Select(row => (row[0].Number!.Value, row[1].Number!.Value, row[index].Number!.Value)),
        ];
        double[] across = [.. cells.Select(cell => cell.Across).Distinct().Order().Take(WidestPivot)];
        return new TextGrid(
            $"{name}: {columns[0]} down, {columns[1]} across",
            [columns[0], .. across.Select(key => $"{key}")],
            [
                .. cells
                    .GroupBy(cell => cell.Down)
                    .Select(line =>
                        (string[])
                            [
                                $"{line.Key}",
                                .. across.Select(key =>
                                    line.Where(cell => cell.Across == key)
                                        .Select(cell =>
                                            cell.Value.ToString("F" + pivot.Decimals, System.Globalization.CultureInfo.InvariantCulture)
                                        )
                                        .FirstOrDefault("")
                                ),
                            ]
                    ),
            ]
        );
    }
}
