using System.Text;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Finds the columns that say how sure another is: bounds, margins and standard errors, in English, German or French.</summary>
internal sealed class Uncertainty(Column[] columns)
{
    /// <summary>A column's own header and the headings right above it. Those further up speak of the whole table.</summary>
    private const int MostLabels = 3;

    /// <summary>A country's code is so long, and SE is Sweden too.</summary>
    private const int CodeLength = 2;

    private readonly string[][] headers = Array.ConvertAll(columns, column => WordsOf(column.Labels.FirstOrDefault() ?? ""));

    public bool IsIn(Column column)
    {
        if (!column.HasHeader)
        {
            return false;
        }

        if (Says(column.Name))
        {
            return true;
        }

        return TakesHeadings(column) && column.Labels.Take(MostLabels).Skip(1).Any(SaysAsHeading);
    }

    /// <summary>Plain words, also where they are run together as in lowerCI95, or dotted as in m.e.</summary>
    private static string[] WordsOf(string label)
    {
        var spaced = new StringBuilder();
        char before = ' ';
        foreach (char letter in label)
        {
            bool beginsWord = (char.IsLower(before) && char.IsUpper(letter)) || char.IsDigit(before) != char.IsDigit(letter);
            spaced.Append(beginsWord ? " " : "").Append(letter);
            before = letter;
        }

        spaced.Replace("±", " moe ").Replace("+/-", " moe ");
        string plain = $" {Words.Plain(spaced.ToString())} ";
        foreach (string dotted in (string[])[" m e ", " s e ", " s d ", " c i ", " i c "])
        {
            plain = plain.Replace(dotted, $" {dotted[1]}{dotted[3]} ", StringComparison.Ordinal);
        }

        return plain.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool IsNumber(string word) => word.All(char.IsAsciiDigit);

    private static bool BeginsWithTerm(IEnumerable<string> words) => Lexicon.Uncertainties.Begins(string.Join(' ', words));

    /// <summary>Any two of an interval, an end and a level, as in "95% CI", "ci_low" and "low95". But l95 may be survivors.</summary>
    private static bool NamesInterval(string[] words)
    {
        bool hasLevel = words.Any(Lexicon.ConfidenceLevels.Names);
        if (words.Any(Lexicon.Intervals.Names))
        {
            return hasLevel || words.Any(Lexicon.EndsOfIntervals.Names) || words.Any(Lexicon.MarksOfBounds.Names);
        }

        return hasLevel && words.Skip(words is ["l", ..] ? 1 : 0).Any(Lexicon.EndsOfIntervals.Names);
    }

    private static bool IsQuantity(string text) => Symbols.LetterIn(text).Length > 0 || LifeWords.QuantityIn(text) != Quantity.Unknown;

    private static bool IsCode(string word)
    {
        bool isKnown = Lexicon.MarksOfBounds.Names(word) || Lexicon.Intervals.Names(word) || IsQuantity(word) || word is "id" or "nr";
        return word.Length == CodeLength && !IsNumber(word) && !isKnown;
    }

    private bool Says(string label)
    {
        string[] words = WordsOf(label);
        bool hasTerm = Enumerable.Range(0, words.Length).Any(start => BeginsWithTerm(words.Skip(start)));
        return hasTerm || NamesInterval(words) || IsPercentile(words) || MarksAnother(words);
    }

    /// <summary>A heading such as "Rate with 95% CI" stands above the rate too, so only one that begins with the term counts.</summary>
    private bool SaysAsHeading(string label)
    {
        string[] words = [.. WordsOf(label).SkipWhile(IsNumber)];
        bool beginsWithMark = words.Length > 0 && (Lexicon.MarksOfBounds.Names(words[0]) || Lexicon.Intervals.Names(words[0]));
        return BeginsWithTerm(words) || (beginsWithMark && Says(label));
    }

    /// <summary>A heading runs on to the right, also above columns that it is not meant for. Those have a meaning of their own.</summary>
    private bool TakesHeadings(Column column)
    {
        bool hasOwnMeaning = IsQuantity(column.Name) || CauseWords.IsCause(column.Name);
        return !hasOwnMeaning || columns.Count(other => other.Name == column.Name) > 1;
    }

    /// <summary>2.5 % is the lower end of an interval only where 97.5 % is there too.</summary>
    private bool IsPercentile(string[] words) =>
        words is [.., "97", "5"] || (words is [.., "2", "5"] && Array.Exists(headers, other => other is [.., "97", "5"]));

    /// <summary>Whether a mark stands alone, or with a quantity or the beginning of another header, as in se(qx) and death_lower.</summary>
    private bool MarksAnother(string[] words)
    {
        if (!words.Any(Lexicon.MarksOfBounds.Names) || IsAmongCodes(words))
        {
            return false;
        }

        string[] measured =
        [
            .. words.Where(word => !Lexicon.MarksOfBounds.Names(word) && !Lexicon.FillersOfBounds.Names(word) && !IsNumber(word)),
        ];
        bool BeginsAlike(string[] other) => other.Except(Lexicon.FillersOfBounds).Take(measured.Length).SequenceEqual(measured);
        bool IsMeasured(string[] other) => !other.Any(Lexicon.MarksOfBounds.Names) && BeginsAlike(other);
        return measured.Length == 0 || IsQuantity(string.Join(' ', measured)) || Array.Exists(headers, IsMeasured);
    }

    /// <summary>Whether another header has a code just where this one has its mark, as qx_DE beside qx_SE.</summary>
    private bool IsAmongCodes(string[] words)
    {
        int mark = Array.FindIndex(words, Lexicon.MarksOfBounds.Names);
        bool IsAlikeElsewhere(string[] other) => Enumerable.Range(0, words.Length).All(i => i == mark || words[i] == other[i]);
        bool HasCode(string[] other) => other.Length == words.Length && IsCode(other[mark]) && IsAlikeElsewhere(other);
        return words[mark].Length == CodeLength && Array.Exists(headers, HasCode);
    }
}
