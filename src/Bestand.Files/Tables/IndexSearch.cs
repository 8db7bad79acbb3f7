using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Where the ages or times of a sheet are.</summary>
/// <param name="Column">The position of their column.</param>
/// <param name="Below">The place among the rows of the first below their header; 0 if no header was found.</param>
internal readonly record struct IndexPlace(int Column, int Below);

/// <summary>
/// Finds where a table is, by a column that looks like its ages or times. <see cref="ColumnRoles"/> then decides which column they are.
/// </summary>
internal sealed class IndexSearch(List<Row> rows, RowAxis axis)
{
    /// <summary>So many rows of titles, headers and units may come before the first age.</summary>
    private const int RowsOfText = 15;

    /// <summary>Longer text is a note, even if it begins with "Age".</summary>
    private const int LongestHeader = 100;

    /// <summary>Of the usual names of an index, the first two may also begin a longer header.</summary>
    private const int LeadingNames = 2;

    /// <summary>Exact names take the even ranks. A header that only begins with a name ranks just after those of ages.</summary>
    private static readonly int RankOfBeginning = 2 * Lexicon.Ages.Count - 1;

    private readonly List<Row> top = [.. rows.Take(Limits.HeaderRows)];

    /// <summary>Whether a name is a word. A symbol such as x or t turns up in the headers of other columns too.</summary>
    public static bool IsWord(string name) => name.Length > 2;

    /// <summary>By the header or the letter that a selector gives.</summary>
    public IndexPlace? Asked(string wanted) => ByHeader(header => RankAs(header, wanted)) ?? ByLetter(wanted);

    public IndexPlace? ByUsualHeader()
    {
        var beginnings = Term.Of(axis.Names.Take(LeadingNames).Concat(Lexicon.ExactAges.Intersect(axis.Names)).Where(IsWord));
        return ByHeader(header => RankAmong(header, axis.Names, beginnings));
    }

    /// <summary>Without a usual header, the first column of which most is whole numbers or dates that differ.</summary>
    /// <param name="onlyLeftmost">Whether it must be the first filled column, as where other sheets may have a better claim.</param>
    public IndexPlace? ByNumbers(bool onlyLeftmost)
    {
        int leftmost = top.Select(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank)).DefaultIfEmpty(0).Min();
        int end = onlyLeftmost ? leftmost + 1 : top.Select(row => row.Cells.Length).DefaultIfEmpty(0).Max();
        for (int column = leftmost; column < end; column++)
        {
            if (HoldsKeys(column))
            {
                return new IndexPlace(column, Below: 0);
            }
        }

        return null;
    }

    /// <summary>The first header of the lowest rank that has ages or times below it.</summary>
    private IndexPlace? ByHeader(Func<string, int?> rankOf)
    {
        IndexPlace? best = null;
        int bestRank = int.MaxValue;
        for (int i = 0; i < top.Count; i++)
        {
            for (int column = 0; column < top[i].Cells.Length; column++)
            {
                string text = top[i][column].Text;
                int? rank = MayBeHeader(text) ? rankOf(text) : null;
                var place = new IndexPlace(column, Below: i + 1);
                if (rank < bestRank && HasIndex(place))
                {
                    best = place;
                    bestRank = rank.Value;
                }
            }
        }

        return best;
    }

    private IndexPlace? ByLetter(string letters)
    {
        var place = new IndexPlace(Sheet.Column(letters), Below: 0);
        return place.Column >= 0 && HasIndex(place) ? place : null;
    }

    private bool HoldsKeys(int column)
    {
        double[] keys = [.. top.Select(row => KeyIn(row[column])).Where(key => !double.IsNaN(key))];
        bool isBareList = keys.Length == top.Count && top.TrueForAll(row => row.Filled <= 2);
        bool fillsMostRows = keys.Length * 2 > top.Count - RowsOfText;
        bool counts = axis.IsOneTable ? keys.Length > 0 : keys.All(double.IsInteger) && keys.Distinct().Count() > 1;
        return isBareList || (fillsMostRows && counts);
    }

    /// <summary>The age or time in a cell; NaN if it has none. A range such as 2017-2019 is a title.</summary>
    private double KeyIn(Cell cell)
    {
        if (axis.TakesDates && DateText.IsDate(cell))
        {
            return Moment.DayOf(cell)?.DayNumber ?? double.NaN;
        }

        return AgeLabel.Of(cell) is { To: not > AgeLabel.OldestAge } label ? label.From : double.NaN;
    }

    private bool HasIndex(IndexPlace place) => top.Skip(place.Below).Take(RowsOfText).Any(row => axis.IsKey(row[place.Column]));

    private static bool MayBeHeader(string text) => text.Length is > 0 and <= LongestHeader && !char.IsAsciiDigit(text[0]);

    /// <summary>A header as it was asked for goes before one that differs in case or punctuation.</summary>
    private static int? RankAs(string header, string wanted)
    {
        if (header == wanted)
        {
            return 0;
        }

        return Term.Of(wanted).Names(header) ? 1 : null;
    }

    private static int? RankAmong(string header, Term names, Term beginnings)
    {
        int exact = names.Rank(header);
        if (exact >= 0)
        {
            return 2 * exact;
        }

        return beginnings.Begins(header) ? RankOfBeginning : null;
    }
}
