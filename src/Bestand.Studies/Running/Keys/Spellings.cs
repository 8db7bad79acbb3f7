using Bestand.Expressions;

namespace Bestand.Studies;

/// <summary>Texts that differ only as a slip of typing or of an export does.</summary>
internal static class Spellings
{
    private const char FirstWide = '\uFF01';
    private const char LastWide = '\uFF5E';

    public static bool AreNear(string one, string other) =>
        CellVariables.CodeOf(one) != CellVariables.CodeOf(other) && Bare(one) == Bare(other);

    /// <summary>Without accents, letter case, wide forms and closing punctuation.</summary>
    public static string Bare(string text)
    {
        string narrow =
            string.Concat(text.Select(letter => letter is >= FirstWide and <= LastWide ? (char)(letter - FirstWide + '!') : letter));
        string signs = string.Concat(narrow.TrimEnd('.', ',', ';', ' ').Where(letter => letter is '+' or '-' or '<' or '>' or '=' or '.'));
        return Files.Words.Plain(narrow) + signs;
    }
}
