using System.Text.Json;
using System.Text.Json.Serialization;
using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Cli.Page;

// What the page and the server say to each other. Assets/api.js has the same types.

/// <summary>A scenario as the page has it.</summary>
/// <param name="Source">The id of the scenario that it began as, which decides the files that it may read.</param>
/// <param name="Study">The study's name.</param>
/// <param name="Settings">All its values.</param>
internal sealed record Draft(string Source, string Study, Setting[] Settings)
{
    /// <summary>The files that a job has made for it.</summary>
    public DraftFile[]? Files { get; init; }
}

/// <summary>A file of a draft: a short text, or a dropped file under another name.</summary>
internal sealed record DraftFile(string Name, string? Text, string? CopyOf);

/// <param name="Path">The file.</param>
/// <param name="Selectors">All that must follow its mark.</param>
/// <param name="Choice">The part of that which is new.</param>
/// <param name="Label">The same in words.</param>
/// <param name="Remark">What helps to choose.</param>
internal sealed record OfferForm(string Path, string Selectors, string Choice, string Label, string Remark)
{
    public static OfferForm Of(Offer offer) => new(offer.Path, offer.Selectors, offer.Choice, Labels.Of(offer), offer.Remark);
}

/// <param name="Draft">What to run.</param>
/// <param name="Pinned">What to show it against.</param>
/// <param name="Figure">For a ranking, the place of the figure.</param>
internal sealed record Question(Draft Draft, Draft? Pinned = null, int Figure = 0);

/// <summary>What a run gave: its report and figures, or else a problem.</summary>
internal sealed record Reply
{
    public string Html { get; init; } = "";

    public FigureForm[] Figures { get; init; } = [];

    /// <summary>The notices and warnings, and the errors of a batch's cases.</summary>
    public FindingForm[] Findings { get; init; } = [];

    /// <summary>What was read, as far as the run came.</summary>
    public ReadingForm[] Readings { get; init; } = [];

    public FindingForm? Problem { get; init; }

    /// <summary>For an upload, what settings must call the file.</summary>
    public string? Name { get; init; }
}

internal sealed record FigureForm(string Id, string Label, bool ComesFirst);

internal sealed record ReadingForm(string Option, string Group, string File, string Selectors, string Summary)
{
    public static ReadingForm Of(FileReading reading) =>
        new(reading.Option ?? "", reading.Group ?? "", reading.Name, reading.Selectors, reading.ToString());
}

/// <summary>A finding in the page's words.</summary>
/// <param name="Code">Its code.</param>
/// <param name="Severity">"notice", "warning" or "error".</param>
/// <param name="Sentence">What was found, to stand beside its field.</param>
/// <param name="Message">The same with its option and group, to stand alone.</param>
internal sealed record FindingForm(string Code, string Severity, string Sentence, string Message)
{
    /// <summary>The option that it is about; empty if there is none, as are the name, the group and the file.</summary>
    public string Option { get; init; } = "";

    public string Name { get; init; } = "";

    public string Group { get; init; } = "";

    public string File { get; init; } = "";

    public string[] Mentions { get; init; } = [];

    public OfferForm[] Offers { get; init; } = [];

    public static FindingForm Of(Finding finding)
    {
        finding = finding.WithoutHints();
        string message = (finding with { Offers = [] }).Worded(Labels.Quoted);
        return new(finding.Code, finding.Severity.ToString().ToLowerInvariant(), finding.Sentence(Labels.Quoted), message)
        {
            Option = finding.Option?.Name ?? "",
            Name = finding.Name ?? "",
            Group = finding.Group ?? "",
            File = finding.File ?? "",
            Mentions = [.. finding.Mentions.Select(option => option.Name)],
            Offers = [.. finding.Offers.Select(OfferForm.Of)],
        };
    }
}

/// <summary>What the page needs to begin.</summary>
/// <param name="Studies">All studies.</param>
/// <param name="Sources">The user's scenario if there is one, the examples, and the blank one.</param>
/// <param name="Jobs">The jobs.</param>
/// <param name="MostBytes">The limit of an upload.</param>
internal sealed record Opening(StudyForm[] Studies, SourceCard[] Sources, JobCard[] Jobs, long MostBytes);

internal sealed record JobCard(string Name, string Title, string Purpose);

/// <param name="Kind">"own", "example" or "blank".</param>
/// <param name="Title">What the page calls it.</param>
/// <param name="Draft">Its settings.</param>
/// <param name="Remark">What the user should know of it; it may be empty.</param>
internal sealed record SourceCard(string Kind, string Title, Draft Draft, string Remark = "");

internal sealed record StudyForm(string Name, string Purpose, OptionForm[] Options)
{
    public static StudyForm Of(Study study)
    {
        IReadOnlyList<StudyOption> ofGroups = study.OptionsOfGroups;
        IEnumerable<StudyOption> options = study.Options.Except(ScenarioStore.OfCommandLine);
        return new(study.Name, study.Purpose, [.. options.Select(option => OptionForm.Of(option, study, ofGroups.Contains(option)))]);
    }
}

/// <summary>What a control needs to know of an option. A bound is null where there is none.</summary>
internal sealed record OptionForm(string Name, string Label, string Help, string Kind, string Unit)
{
    public double? Lowest { get; init; }

    public double? Highest { get; init; }

    public bool ExcludesLowest { get; init; }

    public bool IsWhole { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    public string? Default { get; init; }

    public bool IsRepeatable { get; init; }

    public bool IsNamed { get; init; }

    public bool IsUsual { get; init; }

    public bool IsOfGroups { get; init; }

    public string[] Rivals { get; init; } = [];

    public static OptionForm Of(StudyOption option, Study study, bool isOfGroups) =>
        new(option.Name, Labels.Of(option.Name), option.Help, option.Kind.ToString(), option.Unit.ToString())
        {
            Lowest = Bound(option.Range.Lowest),
            Highest = Bound(option.Range.Highest),
            ExcludesLowest = option.Range.ExcludesLowest,
            IsWhole = option.Range.IsWhole,
            Choices = option.Choices,
            Default = option.Default,
            IsRepeatable = option.IsRepeatable,
            IsNamed = option.IsNamed,
            IsUsual = option.IsUsual || option.IsArgument,
            IsOfGroups = isOfGroups,
            Rivals = [.. study.Options.Where(option.IsRivalOf).Select(rival => rival.Name)],
        };

    private static double? Bound(double bound) => double.IsFinite(bound) ? bound : null;
}

/// <summary>Lets them be read and written without reflection, which the native executable lacks.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Question))]
[JsonSerializable(typeof(Reply))]
[JsonSerializable(typeof(Intake))]
[JsonSerializable(typeof(IntakeView))]
[JsonSerializable(typeof(Opening))]
internal sealed partial class ContractTypes : JsonSerializerContext;
