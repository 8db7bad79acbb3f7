using System.Security.Cryptography;
using Bestand.Cli.Commands;
using Bestand.Cli.Options;
using Bestand.Cli.Output;
using Bestand.Files.Results;

namespace Bestand.Cli.Reports;

/// <summary>What is needed to repeat a run and to judge it.</summary>
internal sealed class Provenance(CommandSpec spec, Settings settings)
{
    public RunLog Log => settings.Log;

    public static string Version => XlsxSink.Version;

    public IEnumerable<(Flag Flag, string Value)> Inputs =>
        settings.All.Where(input => !Flags.ForOutput.Contains(input.Flag)).OrderBy(input => Array.IndexOf(spec.Flags, input.Flag));

    /// <summary>The run as one command, with a scenario's keys spelt out as flags.</summary>
    public string Command =>
        string.Join(
            " ",
            Inputs
                .Select(input =>
                    input.Flag.IsArgument ? Shell.Quoted(input.Value)
                    : input.Flag.Value.Length == 0 && input.Value == "true" ? $"{input.Flag}"
                    : $"{input.Flag} {Shell.Quoted(input.Value)}"
                )
                .Prepend("bestand " + spec.Name)
        );

    /// <summary>Each file that was read, with the start of its SHA-256.</summary>
    public IEnumerable<(string Path, string Checksum)> Files =>
        settings
            .Files.Paths.Where(path => new FileInfo(path) is { Exists: true, Length: > 0 })
            .Take(100)
            .Select(path =>
            {
                using FileStream stream = File.OpenRead(path);
                return (path, Convert.ToHexStringLower(SHA256.HashData(stream))[..16]);
            });

    public string Accuracy =>
        Log.Shortfall
        ?? (
            Log.Error is { } error
                ? $"The estimated numerical error is at most {Math.Max(error, 1e-15):0.#e0} of a value, or of one member if the value is smaller. The uncertainty of the assumptions is not part of it."
                : "The figures follow from the inputs by finite formulas; no equation was solved approximately. The uncertainty of the assumptions is not measured."
        );

    public IEnumerable<KeyValuePair<string, string>> Pairs() =>
        [
            new("Command", Command),
            .. Inputs.Select(input => KeyValuePair.Create(input.Flag.Name, input.Value)),
            .. Files.Select(file => KeyValuePair.Create("SHA-256 begins with " + file.Checksum, file.Path)),
            .. Log.Assumptions.Select(text => KeyValuePair.Create("Assumption", text)),
            .. Log.Notices.Select(text => KeyValuePair.Create("Notice", text)),
            new("Accuracy", Accuracy),
        ];
}
