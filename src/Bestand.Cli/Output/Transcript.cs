using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Cli.Output;

/// <summary>Says a run's findings and readings on standard error, with options as flags, and keeps them for a refusal in JSON.</summary>
internal sealed class Transcript(Terminal terminal)
{
    public const string AnswerFormat = "answer";

    /// <summary>More lines than these would hide the findings.</summary>
    private const int MostReadings = 60;

    private readonly List<Finding> findings = [];
    private readonly List<FileReading> readings = [];
    private readonly HashSet<string> linesRead = [];

    public bool IsQuiet { get; set; }

    /// <summary>Whether standard output is to get one JSON object, whatever becomes of the run.</summary>
    public bool OwesAnswer { get; set; }

    public static string Flag(OptionName option) => option.Placeholder ?? "--" + option.Name;

    public static BadInputException Refusal(string code, string text) => BadInputException.Of(new Finding(code, Severity.Error, text));

    public void Tell(Finding finding)
    {
        findings.Add(finding);
        if (!IsQuiet || finding.Severity != Severity.Notice)
        {
            terminal.Say($"{finding.Severity.ToString().ToLowerInvariant()}: {finding.Worded(Flag)}");
        }
    }

    public void Tell(FileReading reading)
    {
        readings.Add(reading);
        if (!IsQuiet && linesRead.Count <= MostReadings && linesRead.Add(reading.ToString()))
        {
            terminal.Say(linesRead.Count <= MostReadings ? $"read: {reading}" : "read: Further files are not listed.");
        }
    }

    public void Print(Answer answer, IEnumerable<Finding> later)
    {
        new AnswerJson(terminal.Output(stopAtClosedPipe: true), Flag).Write(answer, later);
        OwesAnswer = false;
    }

    /// <summary>Tells of the error that ends the run.</summary>
    public void Refuse(Finding error)
    {
        Tell(error);
        if (OwesAnswer)
        {
            new AnswerJson(terminal.Output(stopAtClosedPipe: false), Flag).WriteRefusal(readings, findings);
        }
    }
}
