using Bestand.Files.Results;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>What a report or a workbook records, so that its run can be repeated and judged.</summary>
internal sealed class Basis(Answer answer)
{
    private const int MostFiles = 100;

    /// <summary>No error is stated as smaller than this, a few roundings.</summary>
    private const double LeastError = 1e-15;

    public static string Version => XlsxWriter.Version;

    public string Command => Shell.OfUser.Line(answer.Provenance.Command);

    public IEnumerable<(string Name, string Value)> Inputs => answer.Provenance.Inputs.Select(input => (input.Option.Name, input.Value));

    public IEnumerable<(string Path, string Checksum)> Files =>
        answer
            .Provenance.Files.Take(MostFiles)
            .Where(file => file.Checksum.Value is not null)
            .Select(file => (file.Path, file.Checksum.Value!));

    public string Accuracy
    {
        get
        {
            if (answer.Simulation is { } simulation)
            {
                return $"{simulation} The other figures follow from the inputs by finite formulas.";
            }

            if (answer.Accuracy is not { } accuracy)
            {
                return "The figures follow from the inputs by finite formulas; no equation was solved approximately. "
                    + "The uncertainty of the assumptions is not measured.";
            }

            return accuracy.Shortfall
                ?? $"The estimated numerical error is at most {Math.Max(accuracy.Error, LeastError):0.#e0} of a value, or of the stock if "
                    + "that is larger. The uncertainty of the assumptions is not part of it.";
        }
    }

    /// <summary>All of it as names and values, for a workbook's sheet.</summary>
    public KeyValuePair<string, string>[] Pairs() =>
        [
            new("Command", Command),
            .. Inputs.Select(input => KeyValuePair.Create(input.Name, input.Value)),
            .. Files.Select(file => KeyValuePair.Create("SHA-256 begins with " + file.Checksum, file.Path)),
            .. answer.Readings.Select(text => KeyValuePair.Create("Read", text)),
            .. answer.Assumptions.Select(text => KeyValuePair.Create("Assumption", text)),
            .. answer
                .Findings.Where(own => own.Severity != Severity.Error)
                .Select(own => KeyValuePair.Create($"{own.Severity}", own.Message)),
            new("Accuracy", Accuracy),
        ];
}
