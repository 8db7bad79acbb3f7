namespace Bestand.Cli.Output;

internal static class Shell
{
    /// <summary>A word as a POSIX shell needs it.</summary>
    public static string Quoted(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./,=%+:".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
