using System.Globalization;
using System.Text;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>An age as tables print it: 65, 0–1, 5-9, 1 Jahr, 110+, 100 and over, under 1, ≤ 20.</summary>
/// <param name="From">The age, or the first of a range.</param>
/// <param name="To">The second number of a range.</param>
/// <param name="IsOpen">Whether it stands for all later ages too.</param>
internal sealed record AgeLabel(double From, double? To = null, bool IsOpen = false)
{
    /// <summary>Nobody gets older. A larger number is a year or a count.</summary>
    public const int OldestAge = 150;

    /// <summary>Longer text is a sentence, even if it names an age.</summary>
    private const int LongestLabel = 40;

    private const string Dashes = "-–—−‐‑";

    /// <summary>Whether it stands for all earlier ages too.</summary>
    public bool IsOpenBelow { get; init; }

    /// <summary>Whether it says that the range ends before its second number, as "under 5" does.</summary>
    public bool EndsBefore { get; init; }

    /// <summary>Whether it names the age before its first, as "over 69" does.</summary>
    public bool BeginsAfter { get; init; }

    /// <summary>The age in a cell; null if it holds none.</summary>
    public static AgeLabel? Of(Cell cell)
    {
        if (cell.Number is { } typed)
        {
            return new AgeLabel(typed);
        }

        if (cell.IsDate || !cell.Text.AsSpan().ContainsAnyInRange('0', '9') || DateText.IsThreeNumbers(cell.Text))
        {
            return null;
        }

        string text = WithoutCode(NumberText.WithoutFlag(cell.Text));
        if (text.Length is 0 or > LongestLabel)
        {
            return null;
        }

        var number = NumberText.Of(text);
        if (number.IsNumber && !NumberText.HasUnit(text))
        {
            return new AgeLabel(number.Value);
        }

        if (FiscalYear.Of(text) is { } year)
        {
            return new AgeLabel(year);
        }

        string[] words = WordsOf(text);
        double[] numbers = [.. words.Where(IsWhole).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        string phrase = string.Join(' ', words.Where(word => !IsWhole(word)));
        return numbers switch
        {
            [double age] when IsOpenStart(text, phrase) => new AgeLabel(age) { IsOpenBelow = true },
            [double age] when IsUnder(text, phrase) => new AgeLabel(0, age) { EndsBefore = true },
            [double age] when IsOver(text, phrase) => new AgeLabel(age + 1, IsOpen: true) { BeginsAfter = true },
            [double age] when IsOpenEnded(text, phrase) => new AgeLabel(age, IsOpen: true),
            [double age] when phrase.Length == 0 && HasNoSigns(text) => new AgeLabel(age),
            [double from, double to] when to >= from && IsRange(text, phrase) => new AgeLabel(from, to)
            {
                EndsBefore = text.Contains('<') || Lexicon.Under.IsIn(phrase),
            },
            _ => null,
        };
    }

    /// <summary>Whether every cell holds an age, and each a higher one than the cell before.</summary>
    public static bool AreRising(IEnumerable<Cell> cells) =>
        cells.Zip(cells.Skip(1)).All(pair => Of(pair.Second)?.From > Of(pair.First)?.From);

    /// <summary>Spells out the codes of statistical offices: Y30, Y20-24, Y_LT5 and Y_GE85.</summary>
    private static string WithoutCode(string text) =>
        text switch
        {
            ['Y', '_', 'L', 'T', .. string age] => "<" + age,
            ['Y', '_', 'G', 'E', .. string age] => age + "+",
            ['Y', >= '0' and <= '9', ..] => text[1..],
            _ => text,
        };

    /// <summary>The numbers, and the words that say how they are meant.</summary>
    private static string[] WordsOf(string text)
    {
        IEnumerable<string> words = Words.Plain(SpacedAfterDigits(text)).Split(' ');

        // "Alter 60" is an age, but in "60 und älter" the same letters matter.
        if (words.First() == "alter")
        {
            words = words.Skip(1);
        }

        return [.. words.Where(word => !Lexicon.AgeUnits.Names(word)).Select(word => Lexicon.One.Names(word) ? "1" : word)];
    }

    /// <summary>"60 ans" for "60ans".</summary>
    private static string SpacedAfterDigits(string text)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (i > 0 && char.IsLetter(text[i]) && char.IsAsciiDigit(text[i - 1]))
            {
                spaced.Append(' ');
            }

            spaced.Append(text[i]);
        }

        return spaced.ToString();
    }

    private static bool IsOpenStart(string text, string phrase) =>
        phrase.Length == 0 ? text.Contains('≤') || text.Contains("<=", StringComparison.Ordinal) : Lexicon.AndUnder.Names(phrase);

    private static bool IsUnder(string text, string phrase) => phrase.Length == 0 ? text.Contains('<') : Lexicon.Under.Names(phrase);

    private static bool IsOver(string text, string phrase) =>
        phrase.Length == 0 ? text.Contains('>') && !text.Contains('=') : Lexicon.Over.Names(phrase);

    private static bool IsOpenEnded(string text, string phrase)
    {
        if (phrase.Length > 0)
        {
            return Lexicon.AndOver.Names(phrase);
        }

        return text.Contains('+') || text.Contains('≥') || text.Contains(">=", StringComparison.Ordinal);
    }

    private static bool IsRange(string text, string phrase) =>
        phrase.Length == 0 ? text.Any(Dashes.Contains) : Lexicon.UpToAge.Names(phrase);

    private static bool HasNoSigns(string text) => text.All(letter => char.IsLetterOrDigit(letter) || char.IsWhiteSpace(letter));

    private static bool IsWhole(string word) => word.Length > 0 && word.All(char.IsAsciiDigit);
}
