namespace Bestand.Cli.Page;

// What the page and the server say to each other of a job. Assets/api.js has the same types.

/// <summary>All that a user has said for a job. The server proposes the rest anew each time.</summary>
/// <param name="Job">Its name; empty while none is chosen.</param>
/// <param name="Files">The dropped files.</param>
/// <param name="Meanings">By <c>role:value</c>, what a value of a category stands for. It holds in every file.</param>
/// <param name="Answers">By the id of a question, what was typed.</param>
internal sealed record Intake(string Job, IntakeFile[] Files, Dictionary<string, string> Meanings, Dictionary<string, string> Answers);

/// <param name="Name">What the server calls the file.</param>
/// <param name="Table">The selector of its table; null until one has been proposed.</param>
/// <param name="Kind">What it holds; null until that has been proposed.</param>
/// <param name="Roles">By a column's address, the role that the user gave it; empty for none.</param>
/// <param name="Choices">The offers that the user took.</param>
internal sealed record IntakeFile(string Name, string? Table, string? Kind, Dictionary<string, string> Roles, OfferForm[] Choices);

/// <summary>One entry of a list to choose from.</summary>
internal sealed record Choice(string Value, string Label);

/// <summary>Where a job stands.</summary>
internal sealed record IntakeView(string Suggested, FileView[] Files)
{
    /// <summary>The kinds of file that the job takes.</summary>
    public Choice[] Kinds { get; init; } = [];

    /// <summary>What must still be done to the files; empty once they are checked.</summary>
    public string[] ToDo { get; init; } = [];

    public QuestionView[] Questions { get; init; } = [];

    /// <summary>The options that the job sets, or would if an optional question were answered.</summary>
    public string[] Options { get; init; } = [];

    /// <summary>Null until every question has a good answer.</summary>
    public Draft? Draft { get; init; }
}

/// <param name="File">What the page is to send next time.</param>
/// <param name="Alias">What settings and findings call it.</param>
internal sealed record FileView(IntakeFile File, string Alias)
{
    /// <summary>Whether the server lacks it, as it does after it was stopped.</summary>
    public bool IsMissing { get; init; }

    public Choice[] Tables { get; init; } = [];

    public Choice[] Roles { get; init; } = [];

    public ColumnView[] Columns { get; init; } = [];

    public IReadOnlyList<IReadOnlyList<string>> Rows { get; init; } = [];

    public CategoryView[] Categories { get; init; } = [];

    /// <summary>What became of its rows.</summary>
    public string Account { get; init; } = "";

    public FindingForm[] Findings { get; init; } = [];
}

/// <param name="Address">Its letter.</param>
/// <param name="Header">Its header.</param>
/// <param name="Role">Empty if it is not used, and <see cref="CheckedFile.Open"/> if the user must say.</param>
internal sealed record ColumnView(string Address, string Header, string Role);

internal sealed record CategoryView(string Title, Choice[] Meanings, ValueView[] Values);

/// <param name="Key">Its key among the intake's meanings.</param>
/// <param name="Text">The value.</param>
/// <param name="Count">The number of its rows.</param>
/// <param name="Meaning">Empty until it has one.</param>
internal sealed record ValueView(string Key, string Text, long Count, string Meaning);

/// <param name="Id">Its key among the intake's answers.</param>
/// <param name="Label">What it asks for.</param>
/// <param name="Unit">What follows the field.</param>
/// <param name="Scale">The unit of an option whose slider would suit it; empty for none.</param>
internal sealed record QuestionView(string Id, string Label, string Unit, string Scale)
{
    public string Help { get; init; } = "";

    public bool IsOptional { get; init; }

    /// <summary>Whether it is asked where the files are checked.</summary>
    public bool IsOfFiles { get; init; }

    /// <summary>What stands in its field until the user types something.</summary>
    public string Proposal { get; init; } = "";

    public Choice[] Choices { get; init; } = [];

    /// <summary>The number that was typed, for its slider.</summary>
    public double? Value { get; init; }

    public string Problem { get; init; } = "";
}
