using Bestand.Files.Tables;

namespace Bestand.Files.Readers.Records;

/// <summary>The causes of a file as they were first spelt. Spellings that nobody could tell apart are one cause.</summary>
internal sealed class CauseNames(Account account)
{
    /// <summary>A column with more causes is free text, and is spared the comparison.</summary>
    private const int MostCompared = 200;

    /// <summary>Null for the words that mean no cause.</summary>
    private readonly Dictionary<string, string?> known =
        Lexicon.NoCauses.ToDictionary(word => word, _ => (string?)null, StringComparer.OrdinalIgnoreCase);

    /// <summary>The causes that have been met.</summary>
    public List<string> All { get; } = [];

    public void MeansNone(string text) => known[text] = null;

    /// <summary>The cause that a cell names; null if it names none.</summary>
    public string? Of(string text)
    {
        if (known.TryGetValue(text, out string? cause) || NumberText.IsMissing(text))
        {
            return cause;
        }

        if (All.Count < MostCompared && known.Keys.FirstOrDefault(other => AreAlike(text, other)) is { } twin)
        {
            string why = "differ only by a final dot, in the width of their letters, or in how an accent is stored";
            account.Warn("causes-alike", $"'{Words.Shortened(twin)}' and '{Words.Shortened(text)}' {why}, and are taken as one cause.");
            return known[text] = known[twin];
        }

        All.Add(text);
        return known[text] = text;
    }

    private static bool IsAccent(char sign) => sign is >= '\u0300' and <= '\u036F';

    private static bool AreAlike(string one, string other)
    {
        one = Words.Narrowed(one).TrimEnd('.', ' ');
        other = Words.Narrowed(other).TrimEnd('.', ' ');
        return one.Equals(other, StringComparison.OrdinalIgnoreCase)
            || (one.Any(IsAccent) != other.Any(IsAccent) && Masked(one).Equals(Masked(other), StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The text with one mark for each accented letter, whether that is stored as one character or as two.</summary>
    private static string Masked(string text) =>
        string.Concat(
            text.Select((letter, i) => !char.IsAscii(letter) || (i + 1 < text.Length && IsAccent(text[i + 1])) ? '?' : letter)
                .Where((_, i) => !IsAccent(text[i]))
        );
}
