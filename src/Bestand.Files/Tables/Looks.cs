using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The roles that a column's values fit, whatever language its header is in.</summary>
internal static class Looks
{
    /// <summary>"Many" rows have not left if this share has not.</summary>
    private const double LeastStaying = 0.1;

    /// <summary>A register has some dates that are wrong.</summary>
    private const double MostMisfits = 0.1;

    /// <summary>Codes, such as grades, stay below this share of the times. Entries that do not are worth a warning.</summary>
    private const double HighestCodes = 0.2;

    /// <summary>Entries below this share of the times change no answer much.</summary>
    private const double SlightEntries = 0.01;

    /// <summary>A table of counts may have this share of rows with nobody in them.</summary>
    private const double MostEmptyRows = 0.2;

    /// <summary>Ratings and floors have no more values.</summary>
    private const int MostRatings = 5;

    /// <summary>Numbers that are all this large are money or measures.</summary>
    private const double LargeCounts = 1000;

    /// <summary>Counts are positive and whole. Two values are a code, and values that never differ count nothing that matters.</summary>
    public static bool LikeCounts(ColumnProfile column) =>
        column is { HasNumbers: true, AreWhole: true, HasGaps: false, HasDates: false, HasCalendarYears: false, CountUp: false }
        && column.Numbers.Min() is >= 0 and < LargeCounts
        && column.Numbers.Count(number => number == 0) <= MostEmptyRows * column.Numbers.Length
        && column.Numbers.Max() > 2
        && !column.IsConstant;

    /// <summary>Ids and names are text that never repeats, or numbers that count up.</summary>
    public static bool LikeIds(ColumnProfile column) =>
        column.IsIdentifier
        || HeaderWords.IsName(column.Header)
        || (column is { HasGaps: false, Filled: > 2, HasDates: false } && (column.HasLabels ? column.CountUp : column.NeverRepeats));

    /// <summary>An entry lies below every time.</summary>
    public static bool LikeEntries(ColumnProfile column, ColumnProfile times, IEnumerable<Row> rows)
    {
        if (column is not { HasNumbers: true, IsYesOrNo: false, IsIdentifier: false, CountUp: false } || times.Numbers.Length == 0)
        {
            return false;
        }

        double usualTime = times.Numbers.Average();
        bool areCodes =
            column.AreWhole && column.Numbers.Max() < HighestCodes * usualTime && (column.HasCategories || column.Numbers.Max() <= 2);
        bool Fits(Row row) =>
            AgeLabel.Of(row[column.Position])?.From is not { } entry || (entry >= 0 && !(entry > AgeLabel.Of(row[times.Position])?.From));
        bool areRatings = column.AreWhole && column.HasCategories && column.Numbers.Min() >= 1 && column.Numbers.Max() <= MostRatings;
        bool areShares = column.Numbers.Max() <= 1 && usualTime > MostRatings;
        return !areCodes && !areRatings && !areShares && column.Numbers.Average() > SlightEntries * usualTime && rows.All(Fits);
    }

    /// <summary>An exit is a day or a year after the start, and blank or a placeholder for many.</summary>
    /// <param name="columns">The columns to choose from.</param>
    /// <param name="starts">The days or years from which the members are there; null if they are not known.</param>
    /// <param name="rows">All rows, since a list may have its leavers first or last.</param>
    /// <param name="anyMayStay">Whether one row that has not left is enough.</param>
    public static ColumnProfile[] LikeExits(
        IEnumerable<ColumnProfile> columns, ColumnProfile? starts, IEnumerable<Row> rows, bool anyMayStay = false
    )
    {
        ExitTally[] tallies = [.. columns.Where(MayBeExits).Select(column => new ExitTally(column, starts))];
        foreach (Row row in tallies.Length > 0 ? rows : [])
        {
            Array.ForEach(tallies, tally => tally.Add(row));
        }

        return [.. tallies.Where(tally => tally.Fits(anyMayStay ? 0 : LeastStaying)).Select(tally => tally.Column)];
    }

    private static bool MayBeExits(ColumnProfile column)
    {
        Cell[] given =
            [.. column.Sample.Select(row => row[column.Position]).Where(cell => !Moment.IsNone(cell) && cell.Text != column.WordForNoDay)];
        bool areMoments = given.Length == 0 ? column.HasDates : 2 * given.Count(cell => Moment.Of(cell) is not null) > given.Length;
        Term others = Lexicon.Partners + Lexicon.BirthDates + Lexicon.BirthYears + Lexicon.Hires;
        bool isNamedOtherwise = (column.Is(others) || column.Mentions(others)) && !column.Mentions(Lexicon.Exits);
        bool isOtherEvent = isNamedOtherwise || HeaderWords.IsOtherEvent(column.Header);
        return areMoments && !isOtherEvent && !column.IsIdentifier && !HeaderWords.IsAttribute(column.Header);
    }

    private sealed class ExitTally(ColumnProfile column, ColumnProfile? starts)
    {
        /// <summary>So many dates show how they lie to the starts. Further ones are only counted.</summary>
        private const int MostCompared = 2000;

        private readonly NoExit none = new(column, starts);
        private int staying;
        private int leaving;
        private int misfits;

        public ColumnProfile Column => column;

        public void Add(Row row)
        {
            if (none.IsIn(row))
            {
                staying++;
            }
            else if (++leaving <= MostCompared)
            {
                double? start = starts is null ? null : Moment.Of(row[starts.Position]);
                misfits += Moment.Of(row[column.Position]) is not { } exit || Math.Floor(exit) < start - 1 ? 1 : 0;
            }
        }

        public bool Fits(double leastStaying) =>
            leaving > 0
                && staying > 0
                && staying >= leastStaying * (staying + leaving)
                && misfits <= MostMisfits * Math.Min(leaving, MostCompared);
    }
}
