using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>An exchange file has no ranges of ages, so it codes 0–4, 5–9, … by their central ages 2, 7, …, and says so in words.</summary>
internal static class CentralAges
{
    private const int RangeWidth = 5;
    private const int HalfRange = RangeWidth / 2;

    /// <summary>Whether the file speaks of central ages. Survivors are always those of an exact age.</summary>
    public static bool AreDeclared(Sheet sheet) =>
        sheet.Facts is { } facts && sheet.ContentType != "Life Table" && Lexicon.CentralAges.IsIn($"{sheet.Description} {facts.Comments}");

    /// <summary>The ages that each of some rising ages stands for. One that is no centre of a range stands for itself.</summary>
    public static (int First, int Last)[] Ranges(int[] ages) => [.. ages.Select((_, i) => RangeOf(ages, i))];

    /// <summary>The sheet with ranges in place of its central ages; null if it has none.</summary>
    public static Sheet? WithRanges(IndexedTable table)
    {
        Sheet sheet = table.Sheet;
        if (!AreDeclared(sheet))
        {
            return null;
        }

        Row[] rows = table.Sorted();
        (int First, int Last)[] ranges = Ranges(Array.ConvertAll(rows, row => AgeColumn.ExactAge(table, row)));
        if (Array.TrueForAll(ranges, range => range.First == range.Last))
        {
            return null;
        }

        string[] labels = Array.ConvertAll(ranges, Label);
        string oldest = Words.Of(ranges[^1].First);
        if (Words.Has(sheet.Description, $"{oldest} and over"))
        {
            labels[^1] = oldest + "+";
        }

        IEnumerable<Row> labelled = rows.Select((row, i) => row with { Cells = [new Cell(labels[i]), .. row.Cells[1..]] });
        return sheet with { Rows = [sheet.Rows.First(), .. labelled] };
    }

    private static string Label((int First, int Last) range) =>
        range.First == range.Last ? Words.Of(range.First) : $"{Words.Of(range.First)}-{Words.Of(range.Last)}";

    /// <summary>A range stops short of ages that have their own rows: in 0, 1, 2, 7 the age 2 stands for 2–4.</summary>
    private static (int First, int Last) RangeOf(int[] ages, int i)
    {
        int age = ages[i];
        int? before = i > 0 ? ages[i - 1] : null;
        int? after = i + 1 < ages.Length ? ages[i + 1] : null;
        bool isInStep = before == age - RangeWidth || after == age + RangeWidth;
        if (age % RangeWidth != HalfRange || !isInStep)
        {
            return (age, age);
        }

        int first = Math.Max(age - HalfRange, before + 1 ?? 0);
        int last = Math.Min(age + HalfRange, after - 1 ?? int.MaxValue);
        return (first, last);
    }
}
