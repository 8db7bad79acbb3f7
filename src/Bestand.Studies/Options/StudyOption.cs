namespace Bestand.Studies;

/// <summary>The type of an option's value.</summary>
public enum OptionKind
{
    /// <summary>True or false. As a flag it needs no value.</summary>
    Switch,

    /// <summary>One number, such as 0.025, 2.5% or 1/40.</summary>
    Number,

    /// <summary>Numbers parted by commas; <c>20..25</c> stands for the whole numbers between.</summary>
    Numbers,

    /// <summary>One of the option's choices.</summary>
    Choice,

    /// <summary>Any text.</summary>
    Text,

    /// <summary>A day, such as 2026-12-31.</summary>
    Date,

    /// <summary>A law, a built-in table or a file.</summary>
    Life,

    /// <summary>A file.</summary>
    File,

    /// <summary>A number, a file, or one of the option's choices if it has any.</summary>
    NumberOrFile,

    /// <summary>A formula, which may see more than the names that the user has given.</summary>
    Formula,
}

/// <summary>What an option's numbers measure.</summary>
public enum OptionUnit
{
    /// <summary>Nothing that has a unit.</summary>
    None,

    /// <summary>A time or an age, in the life's unit.</summary>
    Time,

    /// <summary>A year of the calendar.</summary>
    CalendarYear,

    /// <summary>Members or positions.</summary>
    Count,

    /// <summary>A change for each unit of time, as a fraction.</summary>
    Rate,

    /// <summary>A share or a probability.</summary>
    Share,

    /// <summary>A multiplier, of which 1 changes nothing.</summary>
    Factor,

    /// <summary>Money. It takes no percent sign.</summary>
    Amount,
}

/// <summary>
/// One thing that a study can be told. Its flag, its key in a scenario, its column in a batch and its help all follow from this.
/// </summary>
public abstract class StudyOption : INamesOption
{
    private readonly string purpose;

    private protected StudyOption(string name, string valueName, string purpose)
    {
        Name = name;
        ValueName = valueName;
        this.purpose = purpose;
    }

    /// <summary>The name, without a flag's dashes.</summary>
    public string Name { get; }

    /// <summary>What the help calls the value, such as RATE; empty for a switch.</summary>
    public string ValueName { get; }

    /// <summary>What the option does, with its default.</summary>
    public string Help
    {
        get
        {
            string? byDefault = DefaultInWords ?? Default;
            return purpose + (byDefault is null ? "" : $" Default: {byDefault}.") + (IsRepeatable ? " Repeatable." : "");
        }
    }

    /// <summary>The type of the value.</summary>
    public abstract OptionKind Kind { get; }

    /// <summary>What its numbers measure.</summary>
    public OptionUnit Unit { get; internal init; }

    /// <summary>The numbers that it takes.</summary>
    public NumberRange Range { get; internal init; } = NumberRange.Any;

    /// <summary>The words that it takes.</summary>
    public IReadOnlyList<string> Choices { get; internal init; } = [];

    /// <summary>
    /// The value that holds if none is given, as it would be typed; null if there is none, or if it depends on other options.
    /// </summary>
    public string? Default { get; internal init; }

    /// <summary>Whether it may have several values.</summary>
    public bool IsRepeatable { get; internal init; }

    /// <summary>Whether its values are written NAME=VALUE, each for one cause.</summary>
    public bool IsNamed { get; internal init; }

    /// <summary>Whether it stands on the command line without a flag.</summary>
    public bool IsArgument { get; internal init; }

    /// <summary>Whether many runs want it, so that a form should show it even while it is not given.</summary>
    public bool IsUsual { get; internal init; }

    /// <summary>Whether it says which results are wanted, or how they are worked out, rather than what is assumed.</summary>
    internal bool SteersOutput { get; init; }

    /// <summary>Whether later values are added to earlier ones, and do not take their place.</summary>
    internal bool IsCumulative { get; init; }

    /// <summary>For the help, where the default is no one value.</summary>
    internal string? DefaultInWords { get; init; }

    /// <summary>Whether a named value may also come without a name, and then holds for all.</summary>
    internal bool NameIsOptional { get; init; }

    /// <summary>Ends the sentence "… has no effect", for a run that never asks for the option.</summary>
    internal Phrase WhenUnused { get; init; } = "on this result";

    /// <summary>Set if other options say the same thing in another way.</summary>
    internal Alternative? Alternative { get; init; }

    /// <summary>The option as a finding holds it.</summary>
    public OptionName OptionName => field ??= new(Name) { Placeholder = IsArgument ? ValueName : null };

    /// <summary>As a command line has it: the flag, or what the help calls an argument.</summary>
    public override string ToString() => IsArgument ? ValueName : "--" + Name;

    /// <summary>Whether another option says the same in another way, so that only one of the two can be given.</summary>
    public bool IsRivalOf(StudyOption other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Alternative is { } own && other.Alternative?.Question == own.Question && other.Alternative.Way != own.Way;
    }

    /// <summary>What of a value can bear on the columns of a result. Rows of a batch that agree in this have the same columns.</summary>
    internal virtual string ShapeOf(string text) => text;

    /// <summary>The option that reads the value of one name. It is another only where each key has its own kind of value.</summary>
    internal virtual StudyOption For(string name) => this;

    /// <summary>The name of a value, which is empty if it has none, and its text.</summary>
    internal (string Name, string Text) PartsOf(GivenValue value) => IsNamed ? value.Parts : ("", value.Text.Trim());

    internal BadInputException Missing() => Require.Bad("option-needed", $"{this} is needed. {Help}");

    /// <summary>Runs something that depends on this option, which is then the subject of what goes wrong, unless that has one.</summary>
    internal T Blamed<T>(Func<T> work) => BadInputException.Placed(work, finding => finding with { Option = finding.Option ?? OptionName });

    /// <summary>Says which of the option's named values an error about the option is of.</summary>
    internal T Blamed<T>(string name, Func<T> work) =>
        BadInputException.Placed(work, finding => finding.Option == OptionName ? finding with { Name = name } : finding);
}

/// <summary>An option with the type of its values.</summary>
internal abstract class StudyOption<T>(string name, string valueName, string purpose) : StudyOption(name, valueName, purpose)
{
    /// <summary>Reads and checks one value.</summary>
    /// <param name="text">The value, without its name if it has one.</param>
    /// <param name="folder">What a path in it is relative to.</param>
    public abstract T Parse(string text, string folder);
}

/// <summary>One of several ways to answer a question. Only one way can be used, and one given later displaces one given earlier.</summary>
internal sealed record Alternative(string Question, string Way);
