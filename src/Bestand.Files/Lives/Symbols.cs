namespace Bestand.Files.Lives;

/// <summary>Finds an actuarial symbol such as q, qx, nqx, q_x or q(x) in a header, where it may stand among other words.</summary>
internal static class Symbols
{
    /// <summary>A word after an underscore is an index such as x if it is shorter, and else may name a cause.</summary>
    private const int ShortestCause = 3;

    private static readonly char[] Separators = [' ', '_', '[', ']', '\n', '*', '.', '-', '/'];
    private static readonly char[] Digits = [.. "0123456789"];

    /// <summary>The symbol's letter as it is written; empty if there is none.</summary>
    public static string LetterIn(string label)
    {
        string[] words = label.Replace("(", " (", StringComparison.Ordinal).Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        if (IsOfOneCause(label, words))
        {
            return "";
        }

        for (int i = 0; i < words.Length; i++)
        {
            string word = WithoutSpan(words[i]);
            bool hasSuffix = HasSuffix(word, isAlone: words.Length == 1);
            string letter = hasSuffix ? word[..^1] : word;

            // "my" is a word sooner than a woman's central rate.
            bool isMy = letter is "m" or "M" && words[i].EndsWith('y');
            if (QuantityOf(letter) == Quantity.Unknown || isMy)
            {
                continue;
            }

            bool hasArgument = i + 1 < words.Length && IsArgument(words[i + 1]);
            if (hasSuffix || hasArgument || (i == 0 && NeedsNoIndex(letter, label, isAlone: words.Length == 1)))
            {
                return letter;
            }
        }

        return "";
    }

    /// <summary>What a letter stands for, in either case.</summary>
    public static Quantity QuantityOf(string letter) =>
        letter.ToLowerInvariant() switch
        {
            "q" => Quantity.Q,
            "p" => Quantity.P,
            "l" or "s" => Quantity.L,
            "d" => Quantity.D,
            "m" => Quantity.M,
            "mu" or "µ" or "μ" => Quantity.Mu,
            "e" => Quantity.Expectation,
            "a" => Quantity.TimeLived,
            "t" => Quantity.Other,
            _ => Quantity.Unknown,
        };

    /// <summary>A header such as qx_lapse is that of a cause, not of the whole life.</summary>
    private static bool IsOfOneCause(string label, string[] words) =>
        words.Length > 1 && words[^1].Length >= ShortestCause && label.Contains('_') && CauseWords.IsCause(label);

    /// <summary>The word without its brackets, and without the years in front, as in 5qx and nqx.</summary>
    private static string WithoutSpan(string word)
    {
        string bare = word.TrimStart('(').TrimEnd(')').TrimStart(Digits);
        return bare is ['n' or 'N', _, 'x' or 'X'] ? bare[1..] : bare;
    }

    /// <summary>
    /// Whether a word ends in an age x or y. Alone in its header it may also end in a time t, unless it is the word "at".
    /// </summary>
    private static bool HasSuffix(string word, bool isAlone) =>
        word is [_, .., 'x' or 'X' or 'y' or 'Y' or 'ₓ'] || (isAlone && word is [not ('a' or 'A'), 't']);

    private static bool IsArgument(string word)
    {
        string lower = word.ToLowerInvariant();
        return lower is "x" or "y" or "(x)" or "(y)" or "(t)" || lower.StartsWith("(x,", StringComparison.Ordinal);
    }

    /// <summary>
    /// Whether a bare letter at the start is a symbol. Alone, a, s and t may mean anything; before words, only q is clear.
    /// </summary>
    private static bool NeedsNoIndex(string letter, string label, bool isAlone) =>
        isAlone ? letter is not ("a" or "A" or "t" or "T" or "s" or "S") : letter == "q" && !CauseWords.IsCause(label);
}
