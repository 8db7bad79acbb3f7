namespace Bestand.Studies;

/// <summary>The options for the lives and the terms of a spouse's annuity, and their reading.</summary>
internal static class BasisOptions
{
    public static readonly NumbersOption Ages = new("ages", "LIST", "The member's ages, such as 60,65.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
        Default = "20..100",
    };

    public static readonly NumbersOption Differences = new("differences", "LIST", "The member's age less the spouse's.")
    {
        Unit = OptionUnit.Time,
        Range = new NumberRange(-200, double.PositiveInfinity),
        Default = "-10..21",
    };

    public static readonly NumberOption SelectDuration = new("select-duration", "YEARS", "For a select table: the years since selection.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
        DefaultInWords = "its ultimate rates",
        WhenUnused = "without a select table",
    };

    private static readonly NumberOption SpouseLoading = new(
        "spouse-loading",
        "FACTOR",
        "Multiplies the rates of the spouse's table alone."
    )
    {
        Unit = OptionUnit.Factor,
        Range = NumberRange.Positive,
        Default = "1",
    };

    private static readonly NumberOption Indexation = new("indexation", "RATE", "The yearly rise of the pension, from the valuation on.")
    {
        Unit = OptionUnit.Rate,
        Range = SharedOptions.YearlyRates,
        Default = "0",
    };

    private static readonly SwitchOption Immediate = new("immediate", "Pays at the end of each period, not in advance.");

    private static readonly NumberOption Deferred = new("deferred", "YEARS", "Nothing is paid in so many years from the valuation on.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
        Default = "0",
    };

    private static readonly NumberOption Term = new("term", "YEARS", "Pays for at most so many years after the deferment.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.Positive,
    };

    public static readonly StudyOption[] All =
    [
        LifeOptions.Life,
        SharedOptions.Spouse,
        SharedOptions.Interest,
        Indexation,
        ImprovementOptions.Improving,
        ImprovementOptions.BaseYear,
        ListOptions.StartYear,
        SharedOptions.Frequency,
        Immediate,
        Deferred,
        Term,
        SelectDuration,
        LifeOptions.Loading,
        SpouseLoading,
        LifeOptions.Fractional,
    ];

    public static Annuities Basis(this Settings settings)
    {
        Lifetime member = settings.Loaded(settings.Annuitant(LifeOptions.Life), LifeOptions.Loading);
        Lifetime spouse = settings.Loaded(settings.Annuitant(SharedOptions.Spouse), SpouseLoading);
        settings.NoticeClosing(member, "member's");
        settings.NoticeClosing(spouse, "spouse's");
        bool isSelect = member.Clock != Clock.Age || spouse.Clock != Clock.Age;
        if (spouse.Clock != Clock.Age && settings.Has(SharedOptions.Married))
        {
            settings.Log.Notice(
                "ultimate-rates",
                $"{SelectDuration} holds for known spouses. The collective method takes the spouse's ultimate rates."
            );
        }

        var terms = new AnnuityTerms(settings.Get(SharedOptions.Interest))
        {
            Frequency = settings.Get(SharedOptions.Frequency),
            Indexation = settings.Get(Indexation),
            Improvement = settings.Improvement(member, start: 0),
            InArrears = settings.IsOn(Immediate),
            Deferment = settings.Get(Deferred),
            Term = settings.Find(Term),
            SelectDuration = isSelect ? settings.Find(SelectDuration) : null,
        };
        string often = terms.Frequency == 1 ? "yearly" : $"{terms.Frequency} times a year";
        settings.Log.Assume($"The two lives are independent. Annuities are paid {often}, in {(terms.InArrears ? "arrears" : "advance")}.");
        return new Annuities(member, spouse, terms);
    }

    /// <summary>A life by age; or a select table as it is, if a duration says where it is entered.</summary>
    private static Lifetime Annuitant(this Settings settings, FileOption option)
    {
        if (!settings.Has(SelectDuration))
        {
            return settings.LifeByAge(option, (Phrase)$" {SelectDuration} says how long ago the selection was.");
        }

        Lifetime life = settings.LifeIn(option);
        option.Blamed(life.ByAttainedAge);
        if (life.Clock != Clock.Age)
        {
            settings.Log.Assume(
                $"The {option.Name} is a select table, and is entered {settings.Get(SelectDuration)} years before each age."
            );
        }

        return life;
    }
}
