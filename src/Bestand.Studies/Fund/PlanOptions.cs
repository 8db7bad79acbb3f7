using Bestand.Expressions;
using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>The options that give a fund's rules, and their reading.</summary>
internal static class PlanOptions
{
    public const string NormalCost = "normal-cost";

    /// <summary>Null stands for a plan by its rules.</summary>
    public static readonly ChoiceOption<PlanKind?> Plan = new(
        "plan",
        "What members earn. With rules, formulas say it.",
        ("savings", PlanKind.Savings),
        ("final-salary", PlanKind.FinalSalary),
        ("career-average", PlanKind.CareerAverage),
        ("rules", null)
    );

    public static readonly FileOption Credit = new(
        "credit",
        "SHARE|FILE",
        "The share of the insured salary that is saved, or earned as a pension, in a year.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, 1),
    };

    public static readonly NumberOption CreditedInterest = Rate(
        "credited-interest",
        "The interest on savings, or the revaluation of a career-average pension.",
        whenUnused: "in a final-salary plan"
    );

    public static readonly NumberOption FinalYears = new("final-years", "YEARS", "The final salary is the mean of so many years.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.Whole(1, FundChecks.MostFinalYears),
        Default = "1",
        WhenUnused = "without a final salary",
    };

    public static readonly FileOption ConversionRate = new(
        "conversion-rate",
        "RATE|FILE",
        "The pension for each unit of savings, by the age at which it begins. In the other plans, a factor for early retirement.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, FundChecks.HighestFactor),
        DefaultInWords = "1 in the other plans",
    };

    public static readonly NumberOption LumpSumShare = new(
        "lump-sum-share",
        "SHARE",
        "The share of savings that is paid out at retirement."
    )
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, 1),
        Default = "0",
        WhenUnused = "outside a savings plan",
    };

    public static readonly NumberOption RiskPension = new(
        "risk-pension",
        "SHARE",
        "The pension on disability, and the base of the spouse's on death in service, as a share of the insured salary."
    )
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, 1),
        DefaultInWords = "the pension earned",
    };

    public static readonly NumberOption SpouseShare = new("spouse-share", "SHARE", "The spouse's share of the pension.")
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, 1),
    };

    public static readonly NumberOption PensionIncrease = Rate("pension-increase", "The yearly rise of pensions, deferred ones too.");

    public static readonly FileOption ContributionRate = new(
        "contribution-rate",
        "SHARE|FILE|normal-cost",
        "The share of the insured salary that is paid in, by members and employer together.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, 1),
        Choices = [NormalCost],
    };

    public static readonly ChoiceOption<LiabilityMethod> Method = new(
        "method",
        "How the members' liability is measured.",
        ("savings", LiabilityMethod.Savings),
        ("unit-credit", LiabilityMethod.UnitCredit),
        ("entry-age", LiabilityMethod.EntryAge),
        ("prorated", LiabilityMethod.Prorated)
    )
    {
        DefaultInWords = "savings in a savings plan, entry-age in one by rules, otherwise unit-credit",
    };

    public static readonly FileOption Interest = new(
        "interest",
        "RATE|FILE",
        "The technical interest, such as 0.025 or 2.5%, or rows of term, rate with spot rates.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Rate,
        Range = SharedOptions.YearlyRates,
    };

    /// <summary>A higher spot rate is surely a percentage without its sign.</summary>
    private static readonly NumberRange SpotRates = new(-0.1, 0.3);

    public static readonly NumberOption MortalityFactor = new(
        "mortality-factor",
        "FACTOR",
        "Multiplies every probability of death below 1: of members, retirees and spouses."
    )
    {
        Unit = OptionUnit.Factor,
        Range = NumberRange.Positive,
        Default = "1",
    };

    public static readonly StudyOption[] All =
    [
        Plan,
        Credit,
        CreditedInterest,
        FinalYears,
        ConversionRate,
        LumpSumShare,
        RiskPension,
        SpouseShare,
        PensionIncrease,
        SharedOptions.Frequency,
        ContributionRate,
        Interest,
        MortalityFactor,
        Method,
    ];

    /// <summary>A yearly rate that is 0 unless it is given.</summary>
    public static NumberOption Rate(string name, string purpose, string whenUnused = "on this result") =>
        new(name, "RATE", purpose)
        {
            Unit = OptionUnit.Rate,
            Range = SharedOptions.YearlyRates,
            Default = "0",
            WhenUnused = whenUnused,
        };

    /// <summary>Reads the rules. Contributions are needed only for a projection.</summary>
    public static PensionPlan PensionPlan(this Settings settings, PlanKind kind, bool isProjected)
    {
        settings.Refuse($"needs {Plan} rules", RuleOptions.All);
        bool hasConversion = kind == PlanKind.Savings || settings.Has(ConversionRate);
        return settings.PensionTerms() with
        {
            Kind = kind,
            Credit = settings.ByAgeIn(Credit, Lexicon.Credits),
            CreditedInterest = kind == PlanKind.FinalSalary ? 0 : settings.Get(CreditedInterest),
            FinalYears = kind == PlanKind.FinalSalary ? (int)settings.Get(FinalYears) : 1,
            ConversionRate = hasConversion
                ? settings.ByAgeIn(ConversionRate, Lexicon.Conversions)
                : null,
            LumpSumShare = kind == PlanKind.Savings ? settings.Get(LumpSumShare) : 0,
            RiskPension = settings.Find(RiskPension),
            ContributionRate = isProjected && !settings.PaysNormalCost() ? settings.ByAgeIn(ContributionRate, Lexicon.Contributions) : null,
        };
    }

    /// <summary>What every kind of plan says of pensions that are being paid.</summary>
    public static PensionPlan PensionTerms(this Settings settings) =>
        new(PlanKind.FinalSalary, ByAge.Constant(0))
        {
            SpouseShare = settings.Has(SharedOptions.Spouse) ? settings.Get(SpouseShare) : null,
            PensionIncrease = settings.Get(PensionIncrease),
            Frequency = settings.Get(SharedOptions.Frequency),
        };

    public static FundBasis FundBasis(this Settings settings, PlanKind? kind)
    {
        LiabilityMethod usual = kind switch
        {
            null => LiabilityMethod.EntryAge,
            PlanKind.Savings => LiabilityMethod.Savings,
            _ => LiabilityMethod.UnitCredit,
        };
        LiabilityMethod method = settings.Has(Method) ? settings.Get(Method) : usual;
        if (kind is null && method == LiabilityMethod.UnitCredit)
        {
            throw Require.Bad("option-conflict", $"{Method} unit-credit is not for a plan by its rules: prorated takes its place.");
        }

        Reference interest = settings.Get(Interest);
        return new FundBasis(interest.Number ?? 0, method)
        {
            MortalityFactor = settings.Get(MortalityFactor),
            SpotRates = interest.Number is null ? settings.Curve(interest) : [],
        };
    }

    public static bool PaysNormalCost(this Settings settings)
    {
        GivenValue given = settings.Given[ContributionRate].LastOrDefault() ?? throw ContributionRate.Missing();
        settings.Use.Read(given);
        return Files.Term.Of(NormalCost).Names(given.Text) && settings.Definitions.Let(given.Text.Trim()) is null;
    }

    private static (double Term, double Rate)[] Curve(this Settings settings, Reference file)
    {
        Lookup curve = settings.Read(file, source => InputFile.Read(source, LookupReader.ReadCurve));
        return [.. curve.Down.Zip(curve.Values, (term, rate) => (term, SpotRates.Check(rate, $"{Interest}: at the term {term}, as a fraction, the rate")))];
    }
}
