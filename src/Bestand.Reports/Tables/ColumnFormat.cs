using System.Globalization;
using Bestand.Files;

namespace Bestand.Reports;

/// <summary>How one column is rounded for reading: all its numbers to the same decimals.</summary>
internal sealed class ColumnFormat
{
    /// <summary>The first column names the rows, so it keeps nearly all its digits.</summary>
    private const int KeyDigits = 12;

    /// <summary>A number that moves by less than this share when a decimal is dropped did not have that decimal.</summary>
    private const double Rounding = 1e-13;

    /// <summary>From here on thousands are parted, unless the numbers are times, ages or counts that name a row.</summary>
    private const double SmallestGrouped = 1e4;

    // Beyond these a number is written with an exponent.
    private const double SmallestPlain = 1e-3;
    private const double LargestPlain = 1e15;

    private readonly string format;

    /// <summary>Below this, the column's decimals would show less than two digits.</summary>
    private readonly double smallest;

    /// <summary>Whether only the size of the numbers matters, as that of an error does.</summary>
    private readonly bool isScientific;

    private ColumnFormat(string name, bool isFirst, double[] sizes, int digits)
    {
        int magnitude = (int)Math.Floor(Math.Log10(sizes.DefaultIfEmpty(1).Max()));
        int decimals = isFirst ? Math.Clamp(KeyDigits - 1 - magnitude, 0, KeyDigits) : Math.Clamp(digits - 1 - magnitude, 0, digits + 2);
        smallest = Math.Min(SmallestPlain, Math.Pow(10, 1 - decimals));
        while (decimals > 0 && Array.TrueForAll(sizes, size => Math.Abs(Math.Round(size, decimals - 1) - size) <= Rounding * size))
        {
            decimals--;
        }

        bool isGrouped = !isFirst && name is not ("age" or "r") && Array.Exists(sizes, size => size >= SmallestGrouped);
        format = FormattableString.Invariant($"{(isGrouped ? 'N' : 'F')}{decimals}");
        isScientific = name is "error" || name.StartsWith("gap_", StringComparison.Ordinal);
    }

    /// <summary>
    /// For each column so many decimals that its largest number shows the digits wanted, and no more than its numbers have.
    /// </summary>
    public static ColumnFormat[] For(IReadOnlyList<string> columns, IReadOnlyList<ResultValue[]> rows, int digits)
    {
        double[] SizesIn(int column) => [.. rows.Select(row => Math.Abs(row[column].Number ?? 0)).Where(size => size > 0)];
        return [.. columns.Select((name, i) => new ColumnFormat(name, i == 0, SizesIn(i), digits))];
    }

    public static string[] Apply(ColumnFormat[] formats, ResultValue[] row) =>
        [.. formats.Zip(row, (format, value) => format.Apply(value))];

    private string Apply(ResultValue value)
    {
        if (value.Number is not { } number)
        {
            return Words.Printable(value.Text ?? "");
        }

        return number.ToString(FormatOf(Math.Abs(number)), CultureInfo.InvariantCulture);
    }

    private string FormatOf(double size)
    {
        if (size == 0)
        {
            return isScientific ? "0" : format;
        }

        if (isScientific || size < smallest)
        {
            return "0.0e+00";
        }

        return size >= LargestPlain ? "0.0000000e+00" : format;
    }
}
