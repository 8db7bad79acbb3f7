using Bestand.Reports;

namespace Bestand.Tests.CommandLine;

public sealed class ShellTests
{
    private static readonly string[] Words = ["--life", "gamma(shape=2,scale=1)", "it's $5 \"off\"", "1,2", ""];

    [Fact]
    public void APosixShellGivesTheWordsBack()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs sh.");
        var run = Outcome.Of(Outcome.Program("sh", Places.Root, "-c", Shell.Posix.Line(["printf", "%s|", .. Words])));
        Assert.Equal(string.Join('|', Words) + "|", run.Output);
    }

    [Fact]
    public void TheShellsOfWindowsGetTheirOwnQuotes()
    {
        Assert.Equal("--life 'gamma(shape=2,scale=1)' 'it''s $5 \"off\"' '1,2' ''", Shell.PowerShell.Line(Words));
        Assert.Equal("--life \"gamma(shape=2,scale=1)\" \"it's $5 \"\"off\"\"\" 1,2 \"\"", Shell.CommandPrompt.Line(Words));
    }

    [Fact]
    public void TheEnvironmentTellsTheShell()
    {
        static Shell With(string name, string value, bool isWindows) => Shell.Of(asked => asked == name ? value : null, isWindows);
        Assert.Same(Shell.Posix, With("SHELL", "/usr/bin/bash", isWindows: true));
        Assert.Same(Shell.PowerShell, With("SHELL", "/usr/bin/pwsh", isWindows: false));
        Assert.Same(Shell.CommandPrompt, With("PROMPT", "$P$G", isWindows: true));
        Assert.Same(Shell.PowerShell, With("PATH", "", isWindows: true));
    }
}
