namespace Bestand.Files.Tables;

/// <summary>The units of rates as headers, titles and footnotes state them.</summary>
internal static class Units
{
    private static readonly string[] Per = ["per", "pour", "pro", "je", "par", "sur", "auf", "x", "von", "vom"];

    private static readonly string[] PerMille =
    [
        "‰",
        "%o",
        "o/oo",
        "0/00",
        "°/oo",
        "promille",
        "permille",
        "per-mille",
        "v.t.",
        "10^3",
        "10³",
        "10^-3",
        "10⁻³",
    ];

    /// <summary>The divisor that a text states: 1000 for "per mille" or "‰"; null if it states none. The sign in "2.5 %" is no unit.</summary>
    public static double? StatedIn(string text)
    {
        string plain = $" {Words.Plain(text)} "
            .Replace("0 000", "0000", StringComparison.Ordinal)
            .Replace("1 000", "1000", StringComparison.Ordinal);
        bool Says(string words) => plain.Contains(words, StringComparison.Ordinal);
        bool States(params string[] numbers) =>
            Array.Exists(numbers, number =>
                Says(number)
                && (
                    Array.Exists(Per, word => Says($" {word} {number} "))
                    || Says($" {number} q")
                    || Says($" {number}q")
                    || Says($"qx {number} ")
                )
            );
        bool Signs(params string[] signs) =>
            Array.Exists(signs, sign =>
                text.IndexOf(sign, StringComparison.OrdinalIgnoreCase) is >= 0 and var at
                && (sign[0] == '1' || text.AsSpan(0, at).TrimEnd() is not [.., >= '0' and <= '9'])
            );
        return States("100000") || Signs("10^5", "10⁵", "10^-5") ? 1e5
            : States("10000") ? 1e4
            : States("1000", "mille", "mil", "mill", "thousand", "tausend") || Signs(PerMille) ? 1e3
            : Signs("%", "percent", "per cent", "prozent", "pour cent") || States("100", "hundert") ? 100
            : null;
    }
}
