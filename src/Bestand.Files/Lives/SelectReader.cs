using System.Globalization;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Reads the select life of an exchange file: rates by age at entry and duration, and the ultimate rates after them.</summary>
internal sealed class SelectReader(Source source, SelectParts parts, Layout layout, Notes notes)
{
    /// <summary>An exchange file's values begin right beside the ages.</summary>
    private const int FirstRate = 1;

    /// <summary>How the British tables say that a row is an attained age, so that an entrant's rates run down a diagonal.</summary>
    private const string ByAttainedAge = "q[x-t]+t";

    public SelectTable Read(FractionalAges fractional)
    {
        SelectRate[] given = [.. parts.Select.SelectMany(RatesIn)];
        Dictionary<int, double[]> selectRates = ByEntryAge(given);
        Dictionary<int, double> ultimateRates = UltimateRates(lastDuration: given.Max(rate => rate.Duration));
        NoteParts(selectRates);
        if (parts.Select.Any(CentralAges.AreDeclared))
        {
            SpreadOverRanges(selectRates, ultimateRates);
        }

        Continue(selectRates, ultimateRates);
        return SelectTable.FromRates(selectRates, ultimateRates, fractional);
    }

    private static bool GoesByAttainedAge(Sheet sheet) => Words.Has(sheet.Description, ByAttainedAge);

    private static int Duration(Sheet sheet, int column)
    {
        string text = SelectParts.DurationOf(sheet, column);
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int duration)
            ? duration
            : throw Require.Bad("bad-life-table", $"a select table needs whole durations, not '{Words.Shortened(text)}'.");
    }

    private static double Rate(IndexedTable table, Row row, int column)
    {
        double rate = table.Reader.Number(row, column, "the rate");
        return rate is >= 0 and <= 1
            ? rate
            : throw table.Reader.Wrong(row, column, $"{row[column].Text} is no probability, so this is no life table.");
    }

    private static int FirstDuration(SelectRate[] given)
    {
        if (given.Length == 0)
        {
            throw Require.Bad("bad-life-table", "its select table has no rates.");
        }

        int first = given.Min(rate => rate.Duration);
        return first <= SelectParts.LatestFirstDuration
            ? first
            : throw Require.Bad("bad-life-table", $"its select rates begin at duration {first}, so the first years have none.");
    }

    private static int EntryAge(SelectRate rate, int firstDuration)
    {
        int served = rate.Duration - firstDuration;
        if (GoesByAttainedAge(rate.Sheet))
        {
            return rate.Age - served;
        }

        if (served > 0 && !SelectParts.HasDurationsAcross(rate.Sheet))
        {
            throw Require.Bad(
                "bad-life-table",
                $"its table for duration {rate.Duration} does not say whether its ages are those at entry or attained."
            );
        }

        return rate.Age;
    }

    private static double[] WithoutGap(int entryAge, SelectRate[] row)
    {
        for (int year = 1; year < row.Length; year++)
        {
            int duration = row[0].Duration + year;
            if (row[year].Duration != duration)
            {
                throw Require.Bad("bad-life-table", $"for entry age {entryAge} the select rate of duration {duration} is missing.");
            }
        }

        return Array.ConvertAll(row, rate => rate.Value);
    }

    /// <summary>The rates of each entry age that has one for its first year.</summary>
    private Dictionary<int, double[]> ByEntryAge(SelectRate[] given)
    {
        int first = FirstDuration(given);
        int last = given.Max(rate => rate.Duration);
        bool runDiagonally = parts.Select.Any(GoesByAttainedAge);
        var rows = new Dictionary<int, double[]>();
        foreach (IGrouping<int, SelectRate> entrants in given.GroupBy(rate => EntryAge(rate, first)))
        {
            SelectRate[] row = [.. entrants.OrderBy(rate => rate.Duration)];

            // The oldest entrants' diagonals run off the table before their select years are over.
            bool isCutOff = runDiagonally && row[^1].Duration < last;
            if (row[0].Duration == first && !isCutOff)
            {
                rows[entrants.Key] = WithoutGap(entrants.Key, row);
            }
        }

        return rows.Count > 0 ? rows : throw Require.Bad("bad-life-table", "no entry age has rates for all its select years.");
    }

    private IEnumerable<SelectRate> RatesIn(Sheet sheet) =>
        from table in layout.Tables(sheet)
        from row in table.Sorted()
        from column in Enumerable.Range(FirstRate, row.Cells.Length - FirstRate)
        where !row[column].IsBlank
        select new SelectRate(sheet, AgeColumn.ExactAge(table, row), Duration(sheet, column), Rate(table, row, column));

    /// <summary>The ultimate rates by attained age.</summary>
    private Dictionary<int, double> UltimateRates(int lastDuration)
    {
        if (parts.Ultimate.FirstOrDefault()?.Facts?.OnlyDuration is { } first && first > lastDuration + 1)
        {
            throw Require.Bad(
                "bad-life-table",
                $"its select rates end at duration {lastDuration}, but the ultimate ones begin only at {first}."
            );
        }

        var rates = new Dictionary<int, double>();
        foreach (IndexedTable table in parts.Ultimate.SelectMany(sheet => layout.Tables(sheet)))
        {
            foreach (Row row in table.Sorted().Where(row => !row[FirstRate].IsBlank))
            {
                rates[AgeColumn.ExactAge(table, row)] = Rate(table, row, FirstRate);
            }
        }

        return rates;
    }

    /// <summary>Gives each entry age of a range the select rates of its central age, if ultimate rates are there to follow them.</summary>
    private void SpreadOverRanges(Dictionary<int, double[]> selectRates, Dictionary<int, double> ultimateRates)
    {
        int[] ages = [.. selectRates.Keys.Order()];
        foreach ((int central, (int first, int last)) in ages.Zip(CentralAges.Ranges(ages)))
        {
            double[] row = selectRates[central];
            for (int age = first; age <= last; age++)
            {
                if (ultimateRates.Count == 0 || ultimateRates.ContainsKey(age + row.Length))
                {
                    selectRates[age] = row;
                }
            }
        }

        if (selectRates.Count > ages.Length)
        {
            notes.Notice("central-ages", "Its entry ages are central ages: each row holds for all who enter in its range of five years.");
        }
    }

    /// <summary>Adds the years that <c>beyond=</c> asks for: to the ultimate rates, or without those to each row.</summary>
    private void Continue(Dictionary<int, double[]> selectRates, Dictionary<int, double> ultimateRates)
    {
        if (ultimateRates.Count > 0)
        {
            int age = ultimateRates.Keys.Max();
            foreach (double rate in TableEnd.YearsAfter([ultimateRates[age]], source, notes))
            {
                ultimateRates[++age] = rate;
            }

            return;
        }

        foreach ((int age, double[] row) in selectRates.ToList())
        {
            selectRates[age] = [.. row, .. TableEnd.YearsAfter(row, source, notes)];
        }
    }

    private void NoteParts(Dictionary<int, double[]> selectRates)
    {
        if (parts.Select.Length > 1)
        {
            notes.Add($"Its select rates are in {parts.Select.Length} tables, which are read as one.");
        }

        if (parts.Ultimate.Length > 0)
        {
            notes.Add("It is a select table: the life follows the entry age's row, then the ultimate rates.");
            return;
        }

        notes.Add("It is a select table: the life follows the entry age's row.");
        if (selectRates.Values.Any(row => row[^1] < 1))
        {
            int years = selectRates.Values.Max(row => row.Length);
            notes.Notice("no-ultimate-rates", $"It has no ultimate rates, so it says nothing of the time after year {years} since entry.");
        }
    }

    /// <summary>One cell of a select table, with the age of its row.</summary>
    private sealed record SelectRate(Sheet Sheet, int Age, int Duration, double Value);
}
