using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>The values of one column by whole, rising age, from its first value to its last.</summary>
internal sealed class AgeColumn
{
    /// <summary>The years of the last row, if it is a closed range.</summary>
    private readonly int? lastRangeWidth;

    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="notes">Takes what was assumed.</param>
    /// <param name="areSteps">Whether each value holds up to the next, so that the ages may lie any distance apart.</param>
    public AgeColumn(IndexedTable table, Column column, Notes notes, bool areSteps = false)
    {
        Table = table;
        Column = column;
        Row[] all = table.Sorted();
        int first = Array.FindIndex(all, HasValue);
        if (first < 0)
        {
            throw Require.Bad("bad-life-table", $"the column {column.Name} has no values.");
        }

        int last = Array.FindLastIndex(all, HasValue);
        Rows = all[first..(last + 1)];
        Labels = Array.ConvertAll(Rows, table.Label);
        Ages = new int[Rows.Length];
        Values = new double[Rows.Length];
        for (int i = 0; i < Rows.Length; i++)
        {
            Ages[i] = WholeAge(i);
            Values[i] = table.Reader.Number(Rows[i], column.Position, $"the value for age {Ages[i]}");
        }

        if (Rows.Length < all.Length)
        {
            notes.Notice(
                "values-at-some-ages",
                $"The column {Words.Shortened(column.Name)} has values from age {Ages[0]} to {Ages[^1]} only."
            );
        }

        if (Labels[0].IsOpenBelow)
        {
            notes.Notice("open-band", $"Its first row, '{Rows[0][table.Index].Text}', is taken at {Ages[0]}.");
        }

        if (!areSteps)
        {
            CheckSteps();
            lastRangeWidth = LastRangeWidth(all, notes);
        }
    }

    public IndexedTable Table { get; }

    public Column Column { get; }

    public Row[] Rows { get; }

    public AgeLabel[] Labels { get; }

    public int[] Ages { get; }

    public double[] Values { get; }

    /// <summary>Whether the ages go in steps of more than a year.</summary>
    public bool IsAbridged => Ages[^1] - Ages[0] >= Ages.Length || lastRangeWidth > 1;

    /// <summary>Whether the last row stands for all later ages too.</summary>
    public bool EndsOpen => Labels[^1].IsOpen;

    public static bool IsWholeAge(double age) => age is >= 0 and <= Limits.Age && double.IsInteger(age);

    /// <summary>The age of a row that must be one whole age, and no range.</summary>
    public static int ExactAge(IndexedTable table, Row row)
    {
        double age = table.Point(row);
        return IsWholeAge(age) ? (int)age : throw table.Reader.Wrong(row, table.Index, "a whole age is needed.");
    }

    /// <summary>The years that a row stands for. The last has those of its range, or else as many as the one before it.</summary>
    public int Width(int i)
    {
        if (i + 1 < Ages.Length)
        {
            return Ages[i + 1] - Ages[i];
        }

        return lastRangeWidth ?? (i > 0 ? Width(i - 1) : 1);
    }

    public Cell CellAt(int i) => Rows[i][Column.Position];

    public BadInputException Wrong(int i, string problem) => Table.Reader.Wrong(Rows[i], Column.Position, problem);

    private BadInputException WrongAge(int i, string problem) => Table.Reader.Wrong(Rows[i], Table.Index, problem);

    private string AgeText(int i) => Rows[i][Table.Index].Text;

    private bool HasValue(Row row) => !NumberText.IsMissing(row[Column.Position].Text);

    private int WholeAge(int i)
    {
        double age = Labels[i].From;
        return IsWholeAge(age) ? (int)age : throw WrongAge(i, $"a life table needs whole ages from 0 to {Limits.Age}, not '{AgeText(i)}'.");
    }

    private int? LastRangeWidth(Row[] all, Notes notes)
    {
        int last = Ages.Length - 1;
        if (Labels[last].To is not { } to)
        {
            return null;
        }

        // An end such as 999, more than one step past the oldest age, is a code for an open group.
        bool outlastsEverybody = Ages[last] <= AgeLabel.OldestAge && to > AgeLabel.OldestAge + Width(last);
        if (outlastsEverybody || to > Limits.Age)
        {
            throw WrongAge(last, $"the range '{AgeText(last)}' ends too late. If it is an open group, write {Ages[last]}+.");
        }

        bool? includesEnd = NamesFirstAgeBeyond(Rows[last]) ? false : RangesIncludeEnd(all);
        if (includesEnd is null)
        {
            notes.Notice("range-includes-end", $"The range {Words.Shortened(AgeText(last))} is taken to include the age {Words.Of(to)}.");
        }

        int end = includesEnd == false ? (int)to : (int)to + 1;
        return Math.Max(1, end - Ages[last]);
    }

    /// <summary>Whether ranges run 5-9, 10-14 rather than 5-10, 10-15, by the last one that shows it; null if none does.</summary>
    private bool? RangesIncludeEnd(Row[] all)
    {
        for (int i = all.Length - 2; i >= 0; i--)
        {
            if (Table.Label(all[i]).To is { } to && !NamesFirstAgeBeyond(all[i]))
            {
                return to < Table.Label(all[i + 1]).From;
            }
        }

        return null;
    }

    /// <summary>"Under 5" and "5 to under 10" leave out their end, whatever the other ranges do.</summary>
    private bool NamesFirstAgeBeyond(Row row)
    {
        string text = row[Table.Index].Text;
        return text.Contains('<') || Lexicon.Under.IsIn(text);
    }

    private void CheckSteps()
    {
        for (int i = 0; i + 1 < Ages.Length; i++)
        {
            bool overlaps = Labels[i].IsOpen || Labels[i].To > Ages[i + 1];
            bool isWide = Width(i) > 1;
            if (isWide && (overlaps || !IsGroup(i)))
            {
                double missing = (Labels[i].To ?? Ages[i]) + 1;
                throw WrongAge(i + 1, $"there is a gap in the ages: {Ages[i + 1]} follows {AgeText(i)}, and {missing} is missing.");
            }

            if (overlaps)
            {
                throw WrongAge(i + 1, $"the age {Ages[i + 1]} is also part of '{AgeText(i)}'.");
            }
        }
    }

    /// <summary>
    /// Whether a step of several years is meant, and no gap. A printed range must reach the next age, as 5-9 and 5-10 do.
    /// </summary>
    private bool IsGroup(int i)
    {
        if (Labels[i].To is { } to)
        {
            return Ages[i + 1] - to is 0 or 1 && to > Ages[i] + 1;
        }

        // Steps may widen with age, as in 0, 1, 5, 10. One that narrows again, or a wide one that stands alone, is a gap.
        int lastStep = Ages.Length - 2;
        bool endsInWideSteps = lastStep > 0 && Width(lastStep - 1) > 1;
        return endsInWideSteps && (i == lastStep || Width(i + 1) >= Width(i));
    }
}
