using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>A number that a job asks for, with its unit and its range.</summary>
internal sealed record Ask(string Id, string Label, string Unit, decimal Lowest, decimal Highest)
{
    private const decimal LargestAmount = 1e15m;
    private const decimal OldestAge = 120;

    public string Help { get; init; } = "";

    public bool IsOptional { get; init; }

    public bool IsWhole { get; init; }

    public OptionUnit Scale { get; init; }

    public bool IsPercent => Unit.StartsWith('%');

    public static Ask Amount(string id, string label, string unit, decimal lowest = 0.01m) =>
        new(id, label, unit, lowest, LargestAmount) { Scale = OptionUnit.Amount };

    public static Ask Percent(string id, string label, string unit, decimal lowest = 0, decimal highest = 100) =>
        new(id, label, "% " + unit, lowest, highest);

    public static Ask Age(string id, string label) => new(id, label, "years", 1, OldestAge) { IsWhole = true, Scale = OptionUnit.Time };

    public static Ask Span(string id, string label) => new(id, label, "years", 0.01m, 1000) { Scale = OptionUnit.Time };

    /// <summary>A calendar year up to two centuries after one.</summary>
    public static Ask YearAfter(int first, string id, string label) =>
        new(id, label, "calendar year", first + 1, first + 200) { IsWhole = true, Scale = OptionUnit.CalendarYear };

    /// <summary>What is wrong with an answer; empty if nothing is.</summary>
    public string ProblemOf(string text)
    {
        if (Typed.Number(text) is not { } number)
        {
            return Typed.IsAmbiguous(text)
                ? "This could be thousands or decimals. Write thousands without a mark, or add a 0 to the decimals."
                : "This is no number.";
        }

        if (text.Contains('%') && !IsPercent)
        {
            return "This is no percentage.";
        }

        bool fits = number >= Lowest && number <= Highest && (!IsWhole || decimal.IsInteger(number));
        string range = Highest == LargestAmount ? $"of {Lowest} or more" : $"from {Lowest} to {Highest}";
        return fits ? "" : $"It must be a {(IsWhole ? "whole " : "")}number {range}.";
    }
}
