using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Bestand.Cli;
using Bestand.Cli.Output;

namespace Bestand.Tests.Support;

/// <summary>What a run of the tool, or of another program, gave.</summary>
internal sealed record Outcome(int Status, string Output, string AllErrors)
{
    private const string ReadingMark = "read: ";

    private static readonly string? NativeTool = Environment.GetEnvironmentVariable("BESTAND_TOOL");

    /// <summary>Standard error without the lines that say what was read.</summary>
    public string Errors => string.Join('\n', AllErrors.Split('\n').Where(line => !line.StartsWith(ReadingMark, StringComparison.Ordinal)));

    public string[] Warnings => Array.FindAll(AllErrors.Split('\n'), line => line.StartsWith("warning: ", StringComparison.Ordinal));

    /// <summary>The rows of CSV output that has no line end within a cell.</summary>
    public List<Dictionary<string, string>> Rows =>
        Output.Split('\n', StringSplitOptions.RemoveEmptyEntries) is [string header, .. string[] lines]
            ? [.. lines.Select(line => CellsOf(header).Zip(CellsOf(line)).ToDictionary())]
            : [];

    public double[] this[string column] =>
        Status == 0 ? [.. Rows.Select(row => double.Parse(row[column]))] : throw new InvalidOperationException(Errors);

    public static Outcome Of(params string[] args) => Run(args, onTerminal: false);

    public static Outcome OnTerminal(params string[] args) => Run(args, onTerminal: true);

    /// <summary>A run of the native executable if one is being tested, and else one within this process.</summary>
    public static Outcome OfNativeIfAny(string[] args) => NativeTool is null ? Of(args) : Of(Tool(Environment.CurrentDirectory, args));

    /// <summary>The tool as a process of its own.</summary>
    public static ProcessStartInfo Tool(string folder, params string[] args)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        return NativeTool is null ? Program(host, folder, [typeof(Program).Assembly.Location, .. args]) : Program(NativeTool, folder, args);
    }

    public static ProcessStartInfo Program(string program, string folder, params string[] args) =>
        new(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

    public static Outcome Of(ProcessStartInfo start, string input = "")
    {
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, errors.Result);
    }

    public void IsBadInput(params string[] words)
    {
        Assert.True(Status == 2, $"Status {Status}: {Errors}");
        Assert.All(words, word => Assert.Contains(word, Errors, StringComparison.Ordinal));
    }

    /// <summary>A comma parts cells if an even number of quotes follows it.</summary>
    private static IEnumerable<string> CellsOf(string line) =>
        line.Contains('"') ? Regex.Split(line, """,(?=(?:[^"]*"[^"]*")*[^"]*$)""").Select(cell => cell.Trim('"')) : line.Split(',');

    private static Outcome Run(string[] args, bool onTerminal)
    {
        MemoryStream output = new(),
            errors = new();
        int status = Cli.Program.Run(args, new Terminal(_ => output, () => errors, onTerminal, showsProgress: false));
        return new Outcome(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(errors.ToArray()));
    }
}
