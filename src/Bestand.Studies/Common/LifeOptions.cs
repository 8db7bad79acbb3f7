namespace Bestand.Studies;

/// <summary>The options that describe a life, and their reading.</summary>
internal static class LifeOptions
{
    public const string LifePurpose =
        "A law such as \"weibull(shape=3,scale=40)\", a built-in table (sult, ammeter, gotha), or PATH#key=value.";

    public static readonly FileOption Life = new("life", "LIFE", LifePurpose, OptionKind.Life)
    {
        Alternative = new("life", "one"),
        IsUsual = true,
    };

    public static readonly FileOption Cause = new(
        "cause",
        "NAME=LIFE",
        "One of several independent causes of exit, in place of one life.",
        OptionKind.Life
    )
    {
        IsRepeatable = true,
        IsNamed = true,
        Alternative = new("life", "causes"),
    };

    public static readonly FileOption EntryAge = new(
        "entry-age",
        "AGE",
        "The age at entry, or a file of age, share.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
        DefaultInWords = "0, or the table's first age",
    };

    /// <summary>For the studies that follow one member, and so take no mix of entry ages.</summary>
    public static readonly NumberOption OneEntryAge = new("entry-age", "AGE", "The age at entry.")
    {
        Unit = OptionUnit.Time,
        DefaultInWords = "0, or the table's first age",
    };

    public static readonly NumberOption ExitAge = new(
        "exit-age",
        "AGE",
        "All who reach this age leave at once, by the plain retirement. In project, best is the age that costs least."
    )
    {
        Unit = OptionUnit.Time,
        Choices = ["best"],
        IsUsual = true,
    };

    public static readonly NumberOption Loading = new("loading", "FACTOR", "Multiplies the table's rates, or a law's force.")
    {
        Unit = OptionUnit.Factor,
        Range = NumberRange.Positive,
        Default = "1",
        IsUsual = true,
    };

    public static readonly ChoiceOption<FractionalAges> Fractional = new(
        "fractional",
        "How a table's exits are spread within a year.",
        ("uniform", FractionalAges.Uniform),
        ("constant-force", FractionalAges.ConstantForce)
    )
    {
        Default = "uniform",
        WhenUnused = "without a table: a law says itself how exits are spread within a year",
    };

    /// <summary>The options that change the members' life, however that is given.</summary>
    public static readonly StudyOption[] Adjustments =
    [
        CauseOptions.Scale,
        CauseOptions.Drop,
        CauseOptions.Role,
        ExitAge,
        Loading,
        Fractional,
    ];

    /// <summary>All that describes the members of a population.</summary>
    public static readonly StudyOption[] OfMembers = [Life, Cause, EntryAge, .. Adjustments];

    /// <summary>The members' life with its causes, loading and exit age, but not yet conditioned on the entry age.</summary>
    public static Lifetime Members(this Settings settings, FileOption? option = null) =>
        new LifeInputs(settings).Members(option);

    /// <summary>A life after every option that changes the members' one. The life of each cohort goes through here too.</summary>
    public static Lifetime Adjusted(this Settings settings, Lifetime life)
    {
        life = settings.WithRoles(life);
        life = settings.WithCausesScaled(life);
        life = settings.Loaded(life, Loading);
        if (settings.AgeAtExit() is not { } age)
        {
            return life;
        }

        settings.NoticeRoles(life, cause => cause.MakesRetiree);
        return ExitAge.Blamed(() => life.Until(age));
    }

    public static bool SeeksBestExitAge(this Settings settings) => settings.Peek(ExitAge) is double.NaN;

    public static Lifetime Loaded(this Settings settings, Lifetime life, NumberOption loading)
    {
        if (settings.Has(loading) && !life.IsTable)
        {
            settings.Log.NoticeOnce("loading-on-force", $"A law has no yearly rates, so {loading} multiplies its force.");
        }

        return life.WithLoading(settings.Get(loading));
    }

    /// <summary>A law, a built-in table or a file.</summary>
    public static Lifetime LifeIn(this Settings settings, FileOption option) => new LifeInputs(settings).In(option);

    /// <summary>A life of people of whom only the age is known, such as retirees and spouses.</summary>
    public static Lifetime LifeByAge(this Settings settings, FileOption option, Phrase? advice = null)
    {
        Lifetime life = settings.LifeIn(option);
        Lifetime byAge = option.Blamed(life.ByAttainedAge);
        if (life.Clock == Clock.AgeAndService)
        {
            settings.Log.NoticeOnce("ultimate-rates", $"{option} is a select table, and its ultimate rates are used.{advice}");
        }

        return byAge;
    }

    /// <summary>The life from the one entry age that is given, if any.</summary>
    public static Lifetime Entered(this Settings settings, Lifetime life) =>
        settings.Find(OneEntryAge) is { } age ? OneEntryAge.Blamed(() => life.From(age)) : life;

    /// <summary>Tells that a table was closed, if somebody gets that far within a time.</summary>
    public static void NoticeClosing(this Settings settings, Lifetime life, string whose, double duration = double.PositiveInfinity,
        bool isPensioners = false)
    {
        if (life.Closing is { } closing && duration > closing.Time)
        {
            string lastRow = $"{(closing.Clock == Clock.Age ? "age" : "service")} {closing.Row - 1}";

            // A table that a tenth outlive is cut short, and so are the pensions.
            const double Many = 0.1;
            Action<string, Phrase> tell = isPensioners && life.Survival(closing.Time) > Many ? settings.Log.Warn : settings.Log.Notice;
            tell(
                "table-closed",
                $"The {whose} table ends with a rate below 1 at {lastRow}, so all who reach {closing.Row} leave within that year."
                    + $"{new Hint(" See beyond=.")}"
            );
        }
    }

    private static double? AgeAtExit(this Settings settings)
    {
        double? given = settings.Find(ExitAge);
        if (given is not double.NaN)
        {
            return given;
        }

        return settings.BestExitAge is { } best
            ? best()
            : throw Require.Bad("bad-value", $"{ExitAge} best is for the command project. The command replace gives that age as a number.");
    }
}
