using Bestand.Files;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>The options that say how salaries rise and what of them is insured, and their reading.</summary>
internal static class SalaryOptions
{
    public static readonly NumberOption WageGrowth = PlanOptions.Rate("wage-growth", "The yearly rise of all wages.");

    public static readonly FileOption Increase = new(
        "salary-increase",
        "RATE|FILE",
        "What a year adds to a salary beside the wage growth: a rate, or rows of age, increase by the age at its beginning.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Rate,
        Range = new NumberRange(SharedOptions.YearlyRates.Lowest, SalaryTables.HighestIncrease),
        Default = "0",
        Alternative = new("salary", "increases"),
    };

    public static readonly FileOption Scale = new(
        "salary-scale",
        "RATE|FILE",
        "In place of increases, the levels of salary: rows of age, scale. A rate is a yearly increase.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Rate,
        Range = SharedOptions.YearlyRates,
        Default = "0",
        Alternative = new("salary", "levels"),
    };

    public static readonly NumberOption Cap = Amount("salary-cap", "The most of a salary that is insured, before the deduction.");

    public static readonly NumberOption Deduction = Amount("salary-deduction", "The part of a salary that is not insured.");

    public static readonly NumberOption EntrySalary = Amount("entry-salary", "An entrant's salary, in the money of the start.");

    public static readonly NumberOption EntrySavings = Amount("entry-savings", "The savings that an entrant brings, in the same money.");

    public static readonly StudyOption[] All = [WageGrowth, Increase, Scale, Cap, Deduction, EntrySalary, EntrySavings];

    public static Salaries Salaries(this Settings settings, PlanKind plan, bool isOpen)
    {
        if (isOpen && !settings.Has(EntrySalary))
        {
            throw Require.Bad(
                "option-needed",
                $"{EntrySalary} is needed, since those who leave are replaced. {ProjectOptions.Entrants} 0 closes the fund."
            );
        }

        FileOption way = settings.Has(Scale) ? Scale : Increase;
        double? scaleRate = settings.Get(way).Number;
        return new Salaries
        {
            WageGrowth = settings.Get(WageGrowth),
            Scale = scaleRate is null && way == Scale ? settings.Levels() : null,
            Increase = scaleRate is null && way == Increase ? settings.Increases() : null,
            ScaleRate = scaleRate ?? 0,
            Cap = settings.Find(Cap),
            Deduction = settings.Find(Deduction) ?? 0,
            EntrySalary = isOpen ? settings.Get(EntrySalary) : null,
            EntrySavings = isOpen && plan == PlanKind.Savings ? settings.Find(EntrySavings) ?? 0 : 0,
        };
    }

    private static ByAge Levels(this Settings settings)
    {
        ByAge levels = settings.ByAgeIn(Scale, Lexicon.SalaryScales);
        if (SalaryTables.WhyIncreases(levels) is { } sign)
        {
            throw Require.Bad(
                "scale-of-rates",
                $"{Scale} takes levels of salary, but the file looks like yearly increases: {sign}. "
                    + $"Give those with {Increase}, as fractions such as 0.03 or as 3%."
            );
        }

        return levels;
    }

    private static ByAge Increases(this Settings settings)
    {
        ByAge rates = settings.ByAgeIn(Increase, Lexicon.SalaryIncreases);
        if (rates.Values.Max() is > SalaryTables.HighestIncrease and double highest)
        {
            throw Require.Bad(
                "out-of-range",
                $"{Increase} takes yearly rates, as fractions such as 0.03 or as 3%, but the file has {highest:G4}. "
                    + $"If those are percentages, put % into the header. Levels of salary, which rise with age, go with {Scale}."
            );
        }

        return rates;
    }

    private static NumberOption Amount(string name, string purpose) =>
        new(name, "AMOUNT", purpose) { Unit = OptionUnit.Amount, Range = NumberRange.NotNegative };
}
