namespace Bestand;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>It states a convention.</summary>
    Notice,

    /// <summary>The answer may well be wrong.</summary>
    Warning,

    /// <summary>There is no answer.</summary>
    Error,
}

/// <summary>
/// Something that a run has to tell. Programs go by its code and its place; the words may change from release to release.
/// </summary>
public sealed record Finding
{
    /// <summary>A finding of your own.</summary>
    public Finding(string code, Severity severity, string text)
        : this(code, severity, (Phrase)text) { }

    internal Finding(string code, Severity severity, Phrase text)
    {
        Code = code;
        Severity = severity;
        Text = text;
        Option = text.Subject;
    }

    /// <summary>What kind of thing was found, such as <c>bad-rows</c>. A code keeps its meaning in later releases.</summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; init; }

    /// <summary>The option whose value it is about, if there is one.</summary>
    public OptionName? Option { get; init; }

    /// <summary>For an option that takes NAME=VALUE, the name.</summary>
    public string? Name { get; init; }

    /// <summary>The group that it is about, if it is not about all.</summary>
    public string? Group { get; init; }

    /// <summary>The id of the batch's case that it is about.</summary>
    public string? Case { get; init; }

    /// <summary>The file that it is about.</summary>
    public string? File { get; init; }

    /// <summary>The cell that it is about.</summary>
    public CellPlace? Cell { get; init; }

    /// <summary>The ways to read the file that would settle it.</summary>
    public IReadOnlyList<Offer> Offers { get; init; } = [];

    /// <summary>The findings that it sums up, such as each of a file's bad rows.</summary>
    public IReadOnlyList<Finding> Details { get; init; } = [];

    /// <summary>The options that its words mention.</summary>
    public IReadOnlyList<OptionName> Mentions => [.. Text.Options.Concat(Details.SelectMany(detail => detail.Mentions)).Distinct()];

    /// <summary>All of it in words, with options by their names.</summary>
    public string Message => Worded(Plain);

    internal Phrase Text { get; init; }

    /// <summary>Where its case stands in the batch, since an id may be missing or repeated.</summary>
    internal string? CaseRow { get; init; }

    /// <summary>The words that lead to the offers.</summary>
    internal Phrase Prompt { get; init; } = "Say which is meant:";

    /// <summary>All of it in words: where it is, what was found, and the offers. All but an error is one line.</summary>
    public string Worded(Func<OptionName, string> wording) => new FindingText(this, wording).Whole();

    /// <summary>What was found, with its file and cell, for a place beside its option that shows the offers itself.</summary>
    public string Sentence(Func<OptionName, string> wording) => new FindingText(this, wording).Sentence();

    /// <summary>The same without the advice to type a selector, for a page that has buttons and fields for that.</summary>
    public Finding WithoutHints() =>
        this with { Text = Text.WithoutHints(), Details = [.. Details.Select(detail => detail.WithoutHints())] };

    /// <inheritdoc/>
    public override string ToString() => Message;

    /// <summary>Whether a user would read nothing new in another.</summary>
    internal bool SaysTheSameAs(Finding other) =>
        Code == other.Code && Group == other.Group && Case == other.Case && Sentence(Plain) == other.Sentence(Plain);

    /// <summary>The same after some words that say more of where it is.</summary>
    internal Finding After(Phrase words) => this with { Text = $"{words}{Text}" };

    private static string Plain(OptionName option) => option.ToString();
}

/// <summary>A cell as its user sees it.</summary>
/// <param name="Sheet">The sheet's name; empty in a file of text.</param>
/// <param name="Row">The row's number, from 1.</param>
/// <param name="Column">The column's letter.</param>
public sealed record CellPlace(string Sheet, int Row, string Column)
{
    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{(Sheet.Length > 0 ? $"sheet {Sheet}, " : "")}row {Row}, column {Column}");
}
