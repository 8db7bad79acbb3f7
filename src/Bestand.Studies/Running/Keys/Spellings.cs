using Bestand.Expressions;

namespace Bestand.Studies;

/// <summary>Texts that differ only as a slip of typing or of an export does.</summary>
internal static class Spellings
{
    public static bool AreNear(string one, string other) =>
        CellVariables.CodeOf(one) != CellVariables.CodeOf(other) && Bare(one) == Bare(other);

    /// <summary>Without accents, letter case, wide forms and closing punctuation.</summary>
    public static string Bare(string text)
    {
        string narrow = Files.Words.Narrowed(text);
        string signs = string.Concat(narrow.TrimEnd('.', ',', ';', ' ').Where(letter => letter is '+' or '-' or '<' or '>' or '=' or '.'));
        return Files.Words.Plain(narrow) + signs;
    }
}
