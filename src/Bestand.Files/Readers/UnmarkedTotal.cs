namespace Bestand.Files.Readers;

/// <summary>Watches a list's amounts for a last row that is the sum of the others, although no word says so.</summary>
internal sealed class UnmarkedTotal(string what)
{
    /// <summary>The second of two equal amounts is the sum of the first.</summary>
    private const int FewestRows = 3;

    /// <summary>A total may be rounded to whole francs.</summary>
    private const double Rounding = 1;

    private int rows;
    private int lastRow;
    private double last;
    private double others;

    public void Add(int row, double amount)
    {
        rows++;
        others += last;
        last = amount;
        lastRow = row;
    }

    public IEnumerable<string> Notices() =>
        rows >= FewestRows && last > rows * Rounding && Math.Abs(last - others) < Rounding
            ? [$"The {what} in row {lastRow} is the sum of all the others, and is valued like them. If it is a total, remove the row."]
            : [];
}
