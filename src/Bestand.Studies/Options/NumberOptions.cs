using Bestand.Files;

namespace Bestand.Studies;

/// <summary>An option that takes one number.</summary>
internal sealed class NumberOption(string name, string valueName, string purpose) : StudyOption<double>(name, valueName, purpose)
{
    public override OptionKind Kind => OptionKind.Number;

    /// <summary>A number of an option, checked against its unit and its range.</summary>
    public static double Read(StudyOption option, string text)
    {
        if (option.Unit == OptionUnit.Amount && text.Contains('%'))
        {
            throw NoAmount(option, text);
        }

        double value = NumberSyntax.Parse(text)
            ?? throw Require.Bad("bad-value", $"{option} needs a number, written like 1234.5, not '{Words.Shortened(text)}'.");

        // A rate that is too high is nearly always a percentage without its sign.
        bool isHighRate = option.Unit == OptionUnit.Rate && value > option.Range.Highest;
        return option.Range.Check(value, $"{option}{(isHighRate ? ", as a fraction such as 0.02 or as 2%," : "")}");
    }

    public static BadInputException NoAmount(StudyOption option, string text) =>
        Require.Bad(
            "bad-value",
            $"{option} is an amount of money, so it cannot be {Words.Shortened(text)}. Give the amount itself, without %."
        );

    /// <summary>A number's size bears on no column, but an amount or a factor of 0 takes one away.</summary>
    public static string ShapeOfNumber(string text) => NumberSyntax.Parse(text) is > 0 or < 0 ? "a number" : text;

    /// <summary>A word among its choices stands for a number that is yet to be found, and gives NaN.</summary>
    public override double Parse(string text, string folder) =>
        Choices.Contains(text, StringComparer.OrdinalIgnoreCase) ? double.NaN : Read(this, text);

    internal override string ShapeOf(string text) => ShapeOfNumber(text);
}

/// <summary>An option that takes a list of numbers.</summary>
internal sealed class NumbersOption(string name, string valueName, string purpose) : StudyOption<double[]>(name, valueName, purpose)
{
    private const int LongestRun = 1_000_000;

    public override OptionKind Kind => OptionKind.Numbers;

    /// <summary>Whether its numbers name columns, as quantiles do.</summary>
    public bool NamesColumns { get; init; }

    public override double[] Parse(string text, string folder) => [.. text.Split(',', StringSplitOptions.TrimEntries).SelectMany(Run)];

    internal override string ShapeOf(string text) => NamesColumns ? text : "numbers";

    /// <summary>One number, or those from one up to another in steps of 1.</summary>
    private IEnumerable<double> Run(string text)
    {
        string[] ends = text.Split("..", 2);
        double first = NumberOption.Read(this, ends[0]);
        double length = NumberOption.Read(this, ends[^1]) - first;
        if (length is < 0 or > LongestRun)
        {
            throw Require.Bad("bad-value", $"{this}: the range {text} must rise, by at most a million.");
        }

        return Enumerable.Range(0, (int)length + 1).Select(step => first + step);
    }
}
