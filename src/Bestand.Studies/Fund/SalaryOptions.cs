namespace Bestand.Studies;

/// <summary>The options that say how salaries rise and what of them is insured, and their reading.</summary>
internal static class SalaryOptions
{
    public static readonly NumberOption WageGrowth = PlanOptions.Rate("wage-growth", "The yearly rise of all wages.");

    public static readonly FileOption Scale = new(
        "salary-scale",
        "RATE|FILE",
        "What a year of age adds to a salary: a rate, or rows of age, scale.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Rate,
        Range = SharedOptions.YearlyRates,
        Default = "0",
    };

    public static readonly NumberOption Cap = Amount("salary-cap", "The most of a salary that is insured, before the deduction.");

    public static readonly NumberOption Deduction = Amount("salary-deduction", "The part of a salary that is not insured.");

    public static readonly NumberOption EntrySalary = Amount("entry-salary", "An entrant's salary, in the money of the start.");

    public static readonly NumberOption EntrySavings = Amount("entry-savings", "The savings that an entrant brings, in the same money.");

    public static readonly StudyOption[] All = [WageGrowth, Scale, Cap, Deduction, EntrySalary, EntrySavings];

    public static Salaries Salaries(this Settings settings, PlanKind plan, bool isOpen)
    {
        if (isOpen && !settings.Has(EntrySalary))
        {
            throw new BadInputException(
                $"{EntrySalary} is needed, since those who leave are replaced. {ProjectOptions.Entrants} 0 closes the fund."
            );
        }

        double? scaleRate = settings.Get(Scale).Number;
        return new Salaries
        {
            WageGrowth = settings.Get(WageGrowth),
            Scale = scaleRate is null ? settings.ByAgeIn(Scale, "scale", "salary scale", "s", "sx", "lohnskala") : null,
            ScaleRate = scaleRate ?? 0,
            Cap = settings.Find(Cap),
            Deduction = settings.Find(Deduction) ?? 0,
            EntrySalary = isOpen ? settings.Get(EntrySalary) : null,
            EntrySavings = isOpen && plan == PlanKind.Savings ? settings.Find(EntrySavings) ?? 0 : 0,
        };
    }

    private static NumberOption Amount(string name, string purpose) =>
        new(name, "AMOUNT", purpose) { Unit = OptionUnit.Amount, Range = NumberRange.NotNegative };
}
