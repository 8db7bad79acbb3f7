namespace Bestand.Studies;

/// <summary>The options that only <c>replace</c> has.</summary>
internal static class ReplaceOptions
{
    public static readonly NumberOption PlannedCost = new("planned-cost", "AMOUNT", "What a planned replacement costs.")
    {
        Unit = OptionUnit.Amount,
        Range = NumberRange.Positive,
    };

    public static readonly NumberOption FailureCost = new(
        "failure-cost",
        "AMOUNT",
        "The whole cost of a failure, its replacement included, or that of one minimal repair."
    )
    {
        Unit = OptionUnit.Amount,
        Range = NumberRange.NotNegative,
    };

    public static readonly NumberOption Interest = new("interest", "RATE", "The interest for each unit of the life's time.")
    {
        Unit = OptionUnit.Rate,
        Range = new NumberRange(0, 1),
        Default = "0",
    };

    public static readonly ChoiceOption<ReplacementPolicy> Policy = new(
        "policy",
        "Replace at failure or at an age; at failure and at fixed intervals; or at fixed intervals, with repairs between.",
        ("age", ReplacementPolicy.Age),
        ("block", ReplacementPolicy.Block),
        ("minimal-repair", ReplacementPolicy.MinimalRepair)
    )
    {
        Default = "age",
        IsRepeatable = true,
        IsUsual = true,
    };

    public static readonly FileOption Register = new(
        "initial",
        "REGISTER",
        "The units in service. Gives each one's time of replacement and present cost, under the age policy."
    )
    {
        IsUsual = true,
    };

    public static readonly StudyOption[] All = [PlannedCost, FailureCost, Interest, Policy, Register];
}
