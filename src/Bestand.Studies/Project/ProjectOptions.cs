namespace Bestand.Studies;

/// <summary>The options that only <c>project</c> has.</summary>
internal static class ProjectOptions
{
    public static readonly NumberOption Size = new("size", "N", "The number of members.")
    {
        Unit = OptionUnit.Count,
        Range = NumberRange.Positive,
        DefaultInWords = "the total of the starting members, or 1",
        Alternative = new("stock", "formula"),
        IsUsual = true,
    };

    public static readonly FileOption Target = new("target", "FILE", "The stock wanted: rows of t, stock, with straight lines between.")
    {
        Alternative = new("stock", "path"),
        IsUsual = true,
    };

    public static readonly FileOption Entrants = new(
        "entrants",
        "N|FILE",
        "The entrants given: so many in each period, or rows of t[, age], entrants. The stock results.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Count,
        Range = NumberRange.NotNegative,
        Alternative = new("stock", "entrants"),
        IsUsual = true,
    };

    public static readonly ChoiceOption<Surplus> SurplusRule = new(
        "surplus",
        "If the target falls faster than members leave: nobody enters, members are removed pro rata, or entrants turn negative.",
        ("hold", Surplus.Hold),
        ("remove", Surplus.Remove),
        ("allow", Surplus.Allow)
    )
    {
        Default = "hold",
    };

    public static readonly FileOption Changes = new(
        "changes",
        "FILE",
        "Rows of t and parameters of the law, which hold for all who are in service from then on. It needs discrete time."
    );

    public static readonly FileOption Cohorts = new(
        "cohorts",
        "FILE",
        "Parameters of the law by time of entry: rows of t and parameters. It needs discrete time."
    );

    public static readonly NumbersOption AgeStructure = new(
        "age-structure",
        "TIMES",
        "Gives the table t, age, count, and in discrete time exits, at these times instead of the projection."
    )
    {
        Unit = OptionUnit.Time,
    };

    public static readonly NumberOption AgeBand = new("age-band", "WIDTH", "The width of the age structure's bands.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.Positive,
        Default = "1",
        SteersOutput = true,
    };

    public static readonly ChoiceOption<Arrival> Arriving = new(
        "arrival",
        "When in its period a row's inflow arrives. It needs discrete time.",
        ("end", Arrival.End),
        ("middle", Arrival.Middle),
        ("start", Arrival.Start)
    )
    {
        DefaultInWords = "end",
    };

    public static readonly FormulaOption Content = new(
        "content",
        "NAME=FORMULA",
        "What each unit holds, such as kilograms. In discrete time the formula sees age, cohort and t."
    )
    {
        IsRepeatable = true,
        IsNamed = true,
    };

    public static readonly StudyOption[] OfStock = [Size, SharedOptions.Growth, Target, Entrants, SurplusRule, Arriving];

    public static readonly StudyOption[] OfChange = [ImprovementOptions.Improving, ImprovementOptions.BaseYear, Cohorts, Changes];
}
