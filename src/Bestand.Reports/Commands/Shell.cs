using System.ComponentModel;

namespace Bestand.Reports;

/// <summary>How a shell wants the words of a command quoted, so that a suggested one can be pasted.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Shell
{
    private readonly string plainSigns;
    private readonly Func<string, string> quote;

    private Shell(string plainSigns, Func<string, string> quote)
    {
        this.plainSigns = plainSigns;
        this.quote = quote;
    }

    /// <summary>sh, bash, zsh and their like.</summary>
    public static Shell Posix { get; } = new("-_./,=%+:", word => $"'{Replaced(word, "'", @"'\''")}'");

    /// <summary>PowerShell, for which a bare comma makes a list.</summary>
    public static Shell PowerShell { get; } = new(@"-_./\=%+:", word => $"'{Replaced(word, "'", "''")}'");

    /// <summary>The command prompt of Windows, which knows only double quotes.</summary>
    public static Shell CommandPrompt { get; } = new(@"-_./\,=%+:", word => $"\"{Replaced(word, "\"", "\"\"")}\"");

    /// <summary>The shell that this process was started from, as far as its environment shows.</summary>
    public static Shell OfUser => Of(Environment.GetEnvironmentVariable, OperatingSystem.IsWindows());

    /// <summary>The words as one line.</summary>
    public string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quoted));

    /// <summary>On Windows only a POSIX shell sets SHELL, and only the command prompt sets PROMPT.</summary>
    internal static Shell Of(Func<string, string?> variable, bool isWindows)
    {
        if (variable("SHELL") is { Length: > 0 } shell)
        {
            return Path.GetFileNameWithoutExtension(shell) is "pwsh" or "powershell" ? PowerShell : Posix;
        }

        if (!isWindows)
        {
            return Posix;
        }

        return variable("PROMPT") is null ? PowerShell : CommandPrompt;
    }

    private static string Replaced(string word, string sign, string escaped) => word.Replace(sign, escaped, StringComparison.Ordinal);

    private string Quoted(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || plainSigns.Contains(letter)) ? word : quote(word);
}
