using Bestand.Files;

namespace Bestand.Studies;

/// <summary>One question that Bestand answers, with the options that it takes. The <see cref="Catalog"/> has them all.</summary>
public abstract class Study
{
    private protected Study() { }

    /// <summary>The name of its command; two words for one of a group.</summary>
    public abstract string Name { get; }

    /// <summary>What it answers.</summary>
    public abstract string Purpose { get; }

    /// <summary>Arguments that work as they stand after the command's name.</summary>
    public IReadOnlyList<string> Example => ExampleLine.Split(' ');

    /// <summary>Everything that it can be told.</summary>
    public IReadOnlyList<StudyOption> Options => field ??= [.. OwnOptions, Formulas.Let, Formulas.Table, .. BatchOptions, FileDescriptions.Option, .. OutputOptions.All];

    /// <summary>Whether its command takes a scenario's file as its argument. Such a study also runs in batches.</summary>
    public bool TakesScenario => Headline is not null;

    /// <summary>The options that a group can have of its own; none if the study takes no groups.</summary>
    public IReadOnlyList<StudyOption> OptionsOfGroups => Options.Contains(GroupValue.Groups) ? InnerOptions : [];

    /// <summary>The options that a group, or a case of a batch, can have of its own.</summary>
    internal StudyOption[] InnerOptions => field ??= [.. OwnOptions.Where(option => option != GroupValue.Groups), Formulas.Let, Formulas.Table];

    /// <summary>The column that a batch's report draws; null for a study that takes no batches.</summary>
    internal virtual Headline? Headline => null;

    private protected abstract string ExampleLine { get; }

    private protected abstract IEnumerable<StudyOption> OwnOptions { get; }

    private StudyOption[] BatchOptions => TakesScenario ? [BatchFile.Each] : [];

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The option that a key or a header names, with dashes, underscores or spaces.</summary>
    internal static StudyOption Find(string text, IReadOnlyList<StudyOption> options, string what)
    {
        if (options.FirstOrDefault(option => option.Name == text || Term.Of(option.Name).Names(text)) is { } found)
        {
            return found;
        }

        string advice = Spelling.Suggest(text, options.Select(option => option.Name));
        throw Require.Bad("unknown-option", $"the {what} '{Words.Shortened(text)}' is no option of this command. {advice}");
    }

    /// <summary>Reads and checks the options, but solves nothing yet.</summary>
    internal abstract Job Prepare(Settings settings);
}

/// <summary>The column that says most of a result, and what a chart calls it.</summary>
internal sealed record Headline(string Column, string Label);
