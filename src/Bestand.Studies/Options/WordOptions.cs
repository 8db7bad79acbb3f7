using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>An option that takes one of a few words, each of which stands for a value.</summary>
internal class ChoiceOption<T> : StudyOption<T>
{
    private readonly T[] values;

    public ChoiceOption(string name, string purpose, params (string Word, T Value)[] choices)
        : this(name, string.Join('|', choices.Select(choice => choice.Word)), purpose, choices) { }

    public ChoiceOption(string name, string valueName, string purpose, params (string Word, T Value)[] choices)
        : base(name, valueName, purpose)
    {
        Choices = [.. choices.Select(choice => choice.Word)];
        values = [.. choices.Select(choice => choice.Value)];
    }

    public override OptionKind Kind => OptionKind.Choice;

    public string WordFor(T value) => Choices[Array.IndexOf(values, value)];

    public override T Parse(string text, string folder)
    {
        string word = text.ToLowerInvariant().Replace('_', '-');
        for (int i = 0; i < values.Length; i++)
        {
            if (Choices[i] == word)
            {
                return values[i];
            }
        }

        throw Require.Bad("bad-value", $"{this} cannot be '{word}'. {Spelling.Suggest(word, Choices)}");
    }
}

/// <summary>An option that is on or off. A batch's cell may say so in the words of a spreadsheet in English, German or French.</summary>
internal sealed class SwitchOption(string name, string purpose) : StudyOption<bool>(name, "", purpose)
{
    private static readonly string[] Yes = ["true", "yes", "1", "wahr", "ja", "vrai", "oui"];
    private static readonly string[] No = ["false", "no", "0", "falsch", "nein", "faux", "non"];

    public override OptionKind Kind => OptionKind.Switch;

    public override bool Parse(string text, string folder)
    {
        string word = text.ToLowerInvariant();
        if (Yes.Contains(word) || No.Contains(word))
        {
            return Yes.Contains(word);
        }

        throw Require.Bad("bad-value", $"{this} cannot be '{word}'. {Spelling.Suggest(word, [.. Yes, .. No])}");
    }
}

/// <summary>An option that takes any text.</summary>
internal sealed class TextOption(string name, string valueName, string purpose) : StudyOption<string>(name, valueName, purpose)
{
    public override OptionKind Kind => OptionKind.Text;

    public override string Parse(string text, string folder) => text;
}

/// <summary>An option that takes a formula which is worked out many times, or where it is used.</summary>
internal sealed class FormulaOption(string name, string valueName, string purpose) : StudyOption(name, valueName, purpose)
{
    public override OptionKind Kind => OptionKind.Formula;

    internal override string ShapeOf(string text) => NumberOption.ShapeOfNumber(text.Split('=', 2)[^1]) + text.Split('=')[0];
}

/// <summary>An option that takes a day.</summary>
internal sealed class DateOption(string name, string purpose) : StudyOption<DateOnly>(name, "DATE", purpose)
{
    public override OptionKind Kind => OptionKind.Date;

    /// <summary>Whether a calendar year may stand for its first day.</summary>
    public bool TakesYear { get; init; }

    public override DateOnly Parse(string text, string folder)
    {
        if (DateText.OfDayOrYear(text) is { } day && (TakesYear || !ColumnProfile.IsYear(text)))
        {
            return day;
        }

        throw Require.Bad(
            "bad-value",
            $"{this} '{text}' is no date, or its day and month could be either way round. Write it like 2026-12-31."
        );
    }
}
