using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>The tables of an exchange file that are one select life together: its select rates, and the ultimate ones after them.</summary>
internal sealed record SelectParts(Sheet[] Select, Sheet[] Ultimate)
{
    /// <summary>Publishers count the first year since entry as duration 0 or 1.</summary>
    public const int LatestFirstDuration = 1;

    /// <summary>In a description, the ranges of ages follow the name and begin with this word.</summary>
    private const string StartOfRanges = "minimum";

    public int Count => Select.Length + Ultimate.Length;

    /// <summary>Whether a table has ages down and durations across.</summary>
    public static bool HasDurationsAcross(Sheet sheet) =>
        sheet.Axes is [string down, string across] && Lexicon.Ages.Names(down) && XtbmlFacts.IsDuration(across);

    /// <summary>The parts of the life that a table has select rates of; null if it has none.</summary>
    public static SelectParts? Around(Sheet sheet, IReadOnlyList<Sheet> sheets)
    {
        if (sheet.Facts is not { Place: int place } || !IsSelect(sheets, place))
        {
            return null;
        }

        Sheet[] neighbours = Neighbours(sheets, place);
        Sheet[] following = Following(sheets, neighbours);
        if (!Overlap(neighbours))
        {
            return new SelectParts(neighbours, WhileAgesRise(following));
        }

        return new SelectParts([sheets[place]], following.Length == 0 ? [] : [Namesake(sheet, following)]);
    }

    /// <summary>Whether all the tables of a file are the parts of one select life.</summary>
    public static bool AreAllOf(IReadOnlyList<Sheet> sheets)
    {
        if (sheets.Count == 0 || !IsSelect(sheets, 0) || Overlap(Neighbours(sheets, 0)))
        {
            return false;
        }

        return Around(sheets[0], sheets)?.Count == sheets.Count;
    }

    /// <summary>The duration of a column of select rates, as the file writes it.</summary>
    public static string DurationOf(Sheet sheet, int column) =>
        IsByAge(sheet) ? Words.Of(sheet.Facts?.OnlyDuration ?? LatestFirstDuration) : sheet.Rows.First()[column].Text;

    private static bool IsByAge(Sheet sheet) => sheet.Axes is [string down] && Lexicon.Ages.Names(down);

    /// <summary>One select year may be a table by age alone. So are the ultimate rates, which may declare a duration too.</summary>
    private static bool IsSelect(IReadOnlyList<Sheet> sheets, int place)
    {
        Sheet sheet = sheets[place];
        Sheet? next = sheets.ElementAtOrDefault(place + 1);
        if (!IsByAge(sheet) || sheet.Facts?.OnlyDuration is not { } duration)
        {
            return HasDurationsAcross(sheet) || IsOneUndeclaredYear(sheet, next);
        }
        if (next?.Facts?.OnlyDuration == duration + 1)
        {
            return true;
        }

        bool precedesUltimate = next is not null && IsByAge(next) && next.Facts?.OnlyDuration is null;
        bool isCalledSelect = Words.Has(sheet.Description, "select") && !Words.Has(sheet.Description, "ultimate");
        return duration <= LatestFirstDuration ? precedesUltimate || isCalledSelect : precedesUltimate && isCalledSelect;
    }

    /// <summary>A table by age alone that is called select, before one that is called ultimate, has the rates of the first year.</summary>
    private static bool IsOneUndeclaredYear(Sheet sheet, Sheet? next) =>
        IsByAge(sheet)
        && next is not null
        && IsByAge(next)
        && Words.Has(sheet.Description, "select")
        && Words.Has(next.Description, "ultimate")
        && sheet.Description != next.Description;

    /// <summary>The unbroken run of select tables that one belongs to.</summary>
    private static Sheet[] Neighbours(IReadOnlyList<Sheet> sheets, int place)
    {
        int first = place;
        while (first > 0 && IsSelect(sheets, first - 1))
        {
            first--;
        }

        return [.. sheets.Skip(first).TakeWhile((_, i) => IsSelect(sheets, first + i))];
    }

    /// <summary>The tables by age that come right after some select ones.</summary>
    private static Sheet[] Following(IReadOnlyList<Sheet> sheets, Sheet[] select)
    {
        int first = select[^1].Facts!.Place + 1;
        return [.. sheets.Skip(first).TakeWhile((sheet, i) => IsByAge(sheet) && !IsSelect(sheets, first + i))];
    }

    /// <summary>Tables with a rate for the same age and duration are those of different lives.</summary>
    private static bool Overlap(Sheet[] select)
    {
        var seen = new HashSet<(string Age, string Duration)>();
        return !select.SelectMany(sheet => FilledCells(sheet).Distinct()).All(seen.Add);
    }

    private static IEnumerable<(string Age, string Duration)> FilledCells(Sheet sheet) =>
        from row in sheet.Rows.Skip(1)
        from column in Enumerable.Range(1, row.Cells.Length - 1)
        where !row[column].IsBlank
        select (row[0].Text, DurationOf(sheet, column));

    /// <summary>The first table, and those that carry on at higher ages.</summary>
    private static Sheet[] WhileAgesRise(Sheet[] tables)
    {
        bool CarriesOn(int i) => AgeLabel.AreRising([tables[i - 1].Rows.Last()[0], .. tables[i].Rows.Skip(1).Select(row => row[0])]);
        return [.. tables.TakeWhile((_, i) => i == 0 || CarriesOn(i))];
    }

    /// <summary>Where the select tables of several lives come first, only the names tell whose ultimate rates are whose.</summary>
    private static Sheet Namesake(Sheet select, Sheet[] ultimate)
    {
        string name = NameOf(select);
        if (Array.FindAll(ultimate, sheet => NameOf(sheet) == name) is [Sheet only])
        {
            return only;
        }

        const string Advice = "Keep only one select table and its ultimate one in the file.";
        throw Require.Bad(
            "bad-life-table",
            $"it has select tables for several lives, and does not say which ultimate rates follow this one. {Advice}"
        );
    }

    private static string NameOf(Sheet sheet)
    {
        IEnumerable<string> words = Words.Plain(sheet.Description).Split(' ').TakeWhile(word => word != StartOfRanges);
        return string.Join(' ', words.Where(word => word is not ("select" or "ultimate")));
    }
}
