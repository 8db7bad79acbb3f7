using System.ComponentModel;

namespace Bestand.Studies;

/// <summary>The options of every study that say what becomes of its answer. None of them changes a number.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OutputOptions
{
    internal static readonly ChoiceOption<string> FormatChoice = new(
        "format",
        "What is printed. With answer it is one JSON object of the table, the figures and the findings, also for a refusal.",
        ("table", "table"),
        ("csv", "csv"),
        ("json", "json"),
        ("answer", "answer")
    )
    {
        DefaultInWords = "a table on a terminal, otherwise CSV",
    };

    internal static readonly FileOption OutputFile = new(
        "output",
        "FILE",
        "Writes a .csv, .json, .xlsx, .svg (the main chart) or .html (a report)."
    )
    {
        IsRepeatable = true,
        WhenUnused = "unless the program saves the answer to the scenario's Outputs",
    };

    internal static readonly TextOption TitleText = new("title", "TEXT", "The title of the report.") { WhenUnused = "without a report" };

    internal static readonly TextOption UnitWord = new(
        "unit",
        "WORD",
        "What the report calls the unit of time, such as month. It changes no number."
    )
    {
        WhenUnused = "without a report or a chart",
    };

    internal static readonly TextOption NounWord = new(
        "noun",
        "WORD",
        "What is counted, such as transformer or woman/women; for material its measure, such as \"tonnes of steel\"."
    );

    internal static readonly ChoiceOption<PopulationKind> KindChoice = new(
        "kind",
        "What the sentences speak of. It changes no number.",
        ("people", PopulationKind.People),
        ("assets", PopulationKind.Assets),
        ("material", PopulationKind.Material)
    );

    internal static readonly TextOption CurrencySign = new(
        "currency",
        "SIGN",
        "What the sentences write before amounts, such as CHF or €."
    );

    internal static readonly SwitchOption QuietSwitch = new("quiet", "Leaves out the notices and the lines that say what was read.");

    internal static readonly SwitchOption StrictSwitch = new("strict", "Makes every warning an error.");

    internal static readonly SwitchOption MarkSwitch = new("bom", "Begins CSV with a byte-order mark, so that Excel reads its umlauts.")
    {
        WhenUnused = "without CSV",
    };

    internal static readonly StudyOption[] All =
    [
        FormatChoice,
        OutputFile,
        MarkSwitch,
        TitleText,
        UnitWord,
        .. Wording,
        QuietSwitch,
        StrictSwitch,
    ];

    /// <summary>The options that give sentences and labels the user's words: <c>noun</c>, <c>kind</c> and <c>currency</c>.</summary>
    public static IReadOnlyList<StudyOption> Wording => [NounWord, KindChoice, CurrencySign];

    /// <summary>What the command prints.</summary>
    public static StudyOption Format => FormatChoice;

    /// <summary>The files that the command writes.</summary>
    public static StudyOption Output => OutputFile;

    /// <summary>Whether CSV begins with a byte-order mark: the option <c>bom</c>.</summary>
    public static StudyOption ByteOrderMark => MarkSwitch;

    /// <summary>Whether the command keeps quiet about what it read, and about notices.</summary>
    public static StudyOption Quiet => QuietSwitch;

    /// <summary>The report's title.</summary>
    public static StudyOption Title => TitleText;

    /// <summary>The report's word for the unit of time.</summary>
    public static StudyOption Unit => UnitWord;
}
