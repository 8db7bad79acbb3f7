using System.Collections;

namespace Bestand.Files.Tables;

/// <summary>Which of a table's rows of data the filters kept, and which they passed over. A bit stands for a row's number.</summary>
internal sealed class FilteredRows
{
    private readonly BitArray kept = new(0);
    private readonly BitArray all = new(0);

    /// <summary>Of several readings of one table: its rows, those that none has kept, and those that several have.</summary>
    public static (int All, int Missing, int Repeated) Compare(FilteredRows[] readings)
    {
        int length = readings.Max(reading => reading.all.Length);
        var any = new BitArray(length);
        var once = new BitArray(length);
        var twice = new BitArray(length);
        foreach (FilteredRows reading in readings)
        {
            var own = new BitArray(reading.kept) { Length = length };
            twice.Or(new BitArray(own).And(once));
            once.Or(own);
            any.Or(new BitArray(reading.all) { Length = length });
        }

        int rows = Count(any);
        return (rows, rows - Count(once), Count(twice));
    }

    public void Add(int row, bool isKept)
    {
        if (row >= all.Length)
        {
            all.Length = 2 * row;
            kept.Length = 2 * row;
        }

        all[row] = true;
        kept[row] = isKept;
    }

    private static int Count(BitArray bits) => Enumerable.Range(0, bits.Length).Count(row => bits[row]);
}
