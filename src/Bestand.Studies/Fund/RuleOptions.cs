using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>The options that state a plan in formulas.</summary>
internal static class RuleOptions
{
    public static readonly FormulaOption Insured = new("insured", "FORMULA", "In a plan by rules, the insured salary of a year.")
    {
        DefaultInWords = "salary",
    };

    public static readonly ChoiceOption<double> PayAt = new(
        "pay-at",
        "In a plan by rules, when in the year salaries count and contributions come in.",
        ("start", 0),
        ("middle", 0.5)
    )
    {
        Default = "start",
    };

    public static readonly FormulaOption Liability = new("liability", "FORMULA", "In a plan by rules, a member's liability under the savings method.")
    {
        DefaultInWords = "the account savings",
        WhenUnused = "outside the savings method",
    };

    public static readonly FormulaOption Entrant = new(
        "entrant",
        "NAME=FORMULA",
        "In a plan by rules, an entrant's salary, each other column that the rules use, and what is brought-in."
    )
    {
        IsRepeatable = true,
        IsNamed = true,
        WhenUnused = "since nobody enters, or no rule uses that column",
    };

    public static readonly TableOption Account = new(
        "account",
        "An account of each member.",
        ("credit", Formula("account")),
        ("interest", Formula("account")),
        ("start", Formula("account"))
    );

    public static readonly FileOption ExitLife = new("exit", "LIFE", "", OptionKind.Life) { IsNamed = true };

    public static readonly ChoiceOption<ExitTime> ExitAt = new("exit", "", ("start", ExitTime.Start), ("middle", ExitTime.Middle), ("end", ExitTime.End))
    {
        IsNamed = true,
    };

    public static readonly TableOption Exit = new("exit", "A way to leave the plan.", ("rate", Formula("exit")), ("life", ExitLife), ("at", ExitAt));

    public static readonly TextOption BenefitOn = new("benefit", "EXITS", "") { IsNamed = true };
    public static readonly FileOption BenefitLife = new("benefit", "LIFE", "", OptionKind.Life) { IsNamed = true };
    public static readonly ChoiceOption<bool> BenefitTo = new("benefit", "", ("member", false), ("spouse", true)) { IsNamed = true };
    public static readonly NumberOption BenefitIncrease = new("benefit", "RATE", "") { Range = SharedOptions.YearlyRates, IsNamed = true };
    public static readonly NumberOption BenefitShare = new("benefit", "SHARE", "") { Range = new NumberRange(0, 1), IsNamed = true };

    public static readonly TableOption BenefitTable = new(
        "benefit",
        "What some exits give.",
        ("on", BenefitOn),
        ("when", Formula("benefit")),
        ("lump-sum", Formula("benefit")),
        ("pension", Formula("benefit")),
        ("from-age", Formula("benefit")),
        ("to", BenefitTo),
        ("life", BenefitLife),
        ("increase", BenefitIncrease),
        ("spouse-share", BenefitShare)
    );

    public static readonly StudyOption[] All = [Insured, PayAt, Account, Exit, BenefitTable, Entrant, Liability];

    /// <summary>The options of the other kinds of plan, each with what takes its place.</summary>
    public static (Phrase Instead, StudyOption[] Options)[] Replaced =>
    [
        ((Phrase)$"each {Exit} has its own life or rate", [LifeOptions.Life, LifeOptions.Cause]),
        ((Phrase)$"change the rate of the {Exit}, or give {PlanOptions.MortalityFactor}", [LifeOptions.Loading, CauseOptions.Scale, CauseOptions.Drop]),
        ((Phrase)$"each {BenefitTable} names the exits that it is on", [PensionerOptions.RetireOn, CauseOptions.Role]),
        ((Phrase)$"give it in an {Account}, or in the pension of a {BenefitTable}", [PlanOptions.Credit, PlanOptions.CreditedInterest]),
        ((Phrase)$"give it in the pension or the lump sum of a {BenefitTable}", [PlanOptions.ConversionRate, PlanOptions.LumpSumShare, PlanOptions.RiskPension]),
        ((Phrase)$"give it in {Insured}", [SalaryOptions.Cap, SalaryOptions.Deduction]),
        ((Phrase)$"give {SalaryOptions.Increase}", [SalaryOptions.Scale]),
        ((Phrase)$"give it in {Entrant}", [SalaryOptions.EntrySalary, SalaryOptions.EntrySavings]),
    ];

    private static FormulaOption Formula(string table) => new(table, "FORMULA", "") { IsNamed = true };
}
