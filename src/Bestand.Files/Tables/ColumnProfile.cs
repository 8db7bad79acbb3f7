using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A column with what its header and its first cells show. A few bad cells change nothing, so that they can be reported.</summary>
internal sealed class ColumnProfile(Column column, IReadOnlyList<Row> sample)
{
    private const int FirstCalendarYear = 1800;
    private const int LastCalendarYear = 2300;

    private bool? hasNumbers;
    private bool? hasDates;

    public Column Column => column;

    public int Position => column.Position;

    /// <summary>The rows that it is judged by.</summary>
    public IReadOnlyList<Row> Sample { get; } = sample;

    /// <summary>Empty if it has none.</summary>
    public string Header => column.HasHeader ? column.Name : "";

    /// <summary>Whether it is the first column that could hold ages or times. That is where a table without headers has them.</summary>
    public bool ComesFirst { get; init; }

    /// <summary>The selectors that name it for other uses of the file.</summary>
    public Selector[] Hints { get; init; } = [];

    /// <summary>How many of its cells in the sample are filled.</summary>
    public int Filled => Cells.Length;

    public bool IsEmpty => Cells.Length == 0;

    /// <summary>Whether some rows of the sample have no value in it.</summary>
    public bool HasGaps => Cells.Length < Sample.Count;

    /// <summary>Whether over half of all rows have no value in it.</summary>
    public bool IsMostlyBlank => 2 * AllRows.Count(row => NumberText.IsMissing(row[Position].Text)) > AllRows.Count();

    /// <summary>Every row of its table, for the few rules that a sample could mislead.</summary>
    public IEnumerable<Row> AllRows { get; init; } = sample;

    public bool IsConstant => Texts.Length == 1;

    /// <summary>Whether it holds only words, or 0 and 1, and at most two different ones.</summary>
    public bool IsYesOrNo =>
        Cells.All(cell => !cell.IsError && (cell.Text is "0" or "1" || !cell.Text.Any(char.IsAsciiDigit)))
        && Texts.Length is 1 or 2;

    public bool NeverRepeats => Texts.Length == Cells.Length;

    /// <summary>Its different values, in the order in which they come.</summary>
    public string[] Texts => field ??= [.. Cells.Select(cell => cell.Text).Distinct()];

    /// <summary>Whether it holds days or calendar years.</summary>
    public bool HasMoments => HasDates || HasCalendarYears;

    /// <summary>The one word that several of its rows have where all others have a date; empty if there is none.</summary>
    public string WordForNoDay => field ??= FindWordForNoDay();

    /// <summary>Whether its numbers are days written like 20200115.</summary>
    public bool HasCompactDates => AreMost(Moment.IsCompactDate);

    /// <summary>Whether its numbers could be days, as a spreadsheet counts them.</summary>
    public bool HasSerials => !HasCalendarYears && AreMost(cell => DateText.OfSerial(cell) is not null);

    public bool HasNumbers => hasNumbers ??= AreMost(CellReader.LooksNumeric);

    /// <summary>Whether it holds numbers or groups of ages.</summary>
    public bool HasLabels => IsMost(Numbers.Length);

    public bool HasDates => hasDates ??= AreMost(DateText.IsDate);

    public bool HasCalendarYears => IsMost(Numbers.Count(IsCalendarYear));

    /// <summary>Whether it has calendar years within other text, as in FY2025 or 2025-Q1.</summary>
    public bool SpeaksOfYears => AreMost(cell => Digits(cell.Text).Any(IsYear));

    /// <summary>Its first value, fit for a message.</summary>
    public string Example => Words.Shortened(Cells.Length > 0 ? Cells[0].Text : "");

    /// <summary>Whether it holds words, or codes that recur.</summary>
    public bool HasCategories => !HasNumbers || (AreWhole && 2 * Numbers.Distinct().Count() <= Numbers.Length);

    public bool AreWhole => Numbers.Length > 0 && Numbers.All(double.IsInteger);

    public bool AreDistinct => Numbers.Distinct().Count() == Numbers.Length;

    public bool CouldBeAges => HasLabels && Numbers.All(number => number is >= 0 and <= AgeLabel.OldestAge);

    public bool Rise => Steps.Length > 0 && Steps.All(step => step > 0);

    public bool Fall => Steps.Length > 0 && Steps.All(step => step < 0);

    public bool RiseEvenly => Rise && Steps.All(step => step == Steps[0]);

    /// <summary>Whether each number is one more than the last.</summary>
    public bool CountUp => AreWhole && RiseEvenly && Steps[0] == 1;

    public bool CountRows => CountUp && Numbers[0] is 0 or 1;

    /// <summary>Whether it numbers the rows or identifies the members, and so holds no quantity.</summary>
    public bool IsIdentifier => IsId || HeaderWords.IsNumbering(Header);

    public bool IsId => HeaderWords.IsId(Header) || IsNamedFor("id");

    public bool HasUnknownHeader => !HeaderWords.IsKnown(Header) && Hints.Length == 0;

    public double[] Numbers => field ??= [.. Cells.Select(AgeLabel.Of).OfType<AgeLabel>().Select(label => label.From)];

    private Cell[] Cells => field ??= Array.FindAll(Given, cell => cell.Text != WordForNoDay);

    private Cell[] Given => field ??= [.. Sample.Select(row => row[Position]).Where(cell => !NumberText.IsMissing(cell.Text))];

    private double[] Steps => field ??= [.. Numbers.Zip(Numbers.Skip(1), (earlier, later) => later - earlier)];

    public static bool IsCalendarYear(double number) => number is >= FirstCalendarYear and <= LastCalendarYear && double.IsInteger(number);

    public static bool IsYear(string label) => NumberText.Of(label) is { IsNumber: true } year && IsCalendarYear(year.Value);

    public bool Is(Term term) => term.Names(Header);

    public bool Mentions(Term term) => term.IsIn(Header);

    /// <summary>Whether it has been named for this role in another use of the file.</summary>
    public bool IsNamedFor(string role) => Hints.Any(hint => hint.Role == role);

    private static string[] Digits(string text) => text.Split([.. text.Where(letter => !char.IsAsciiDigit(letter))]);

    private string FindWordForNoDay()
    {
        ILookup<bool, Cell> byDigits = Given.ToLookup(cell => cell.Text.Any(char.IsAsciiDigit));
        Cell[] words = [.. byDigits[false]];
        bool isOneWord = words.Length > 1 && Array.TrueForAll(words, cell => cell.Text == words[0].Text && !cell.IsError);
        return isOneWord && byDigits[true].Any() && byDigits[true].All(DateText.IsDate) ? words[0].Text : "";
    }

    private bool AreMost(Func<Cell, bool> test) => IsMost(Cells.Count(test));

    private bool IsMost(int cells) => Cells.Length > 0 && 2 * cells >= Cells.Length;
}
