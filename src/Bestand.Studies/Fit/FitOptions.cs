using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The options of <c>fit</c>, and the reading of its records.</summary>
internal static class FitOptions
{
    public const string Automatic = "auto";

    private const string WithoutLaws = "on a curve or a table, which assume no law";

    public static readonly FileOption Records = new(
        "records",
        "RECORDS",
        "Rows of time, event or cause, and entry; or lower, upper; or dates of start and end; or age, deaths, exposure."
    )
    {
        IsArgument = true,
    };

    public static readonly TextOption Law =
        new("law", "NAME", $"A law to fit, of {string.Join(", ", Experience.Laws)}. weibull(shape=2) holds that parameter.")
        {
            IsRepeatable = true,
            DefaultInWords = "all",
            WhenUnused = WithoutLaws,
        };

    public static readonly TextOption Covariate = new("covariate", "COLUMN", "Multiplies the force by e^(β·x), with x from this column.")
    {
        IsRepeatable = true,
        WhenUnused = WithoutLaws,
    };

    public static readonly TextOption By = new("by", "COLUMN", "Fits each value of this column apart.");

    public static readonly SwitchOption Parameters = new("parameters", "Gives each parameter with its standard error and 95 % bounds.");

    public static readonly NumbersOption Quantile =
        new("quantile", "P", "Gives the age by which this share has left, with its 95 % bounds.")
        {
            Unit = OptionUnit.Share,
            IsRepeatable = true,
        };

    public static readonly SwitchOption Curve = new(
        "curve",
        "Gives the observed survival and each cause's incidence, with no law assumed."
    )
    {
        IsUsual = true,
    };

    public static readonly NumbersOption At = new("at", "TIMES", "The times of the curve's rows.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
        DefaultInWords = "every exit",
        WhenUnused = "without the curve",
    };

    public static readonly SwitchOption Table = new(
        "table",
        "Gives exposure, exits and rates by whole age, which can be read back as a life."
    );

    public static readonly TextOption Smooth = new("smooth", "LAMBDA|auto", "Graduates the table by Whittaker and Henderson.")
    {
        WhenUnused = "without the table",
    };

    public static readonly TextOption Ages = new("ages", "FROM..TO", "Keeps only this stretch of age.");
    private static readonly DateOption Until =
        new("until", "The day of the export, or a year for its beginning. Records with dates need it.") { TakesYear = true };
    private static readonly DateOption From = new("from", "The day or the year from which exits were recorded.") { TakesYear = true };
    private static readonly SwitchOption SkipBadRows = new("skip-bad-rows", "Leaves bad rows out, instead of ending the run.");

    private static readonly ChoiceOption<Clock> Counting = new(
        "clock",
        "Whether times count from birth or from the start.",
        ("age", Clock.Age),
        ("service", Clock.Service)
    );

    public static readonly StudyOption[] All =
    [
        Records,
        Until,
        From,
        Counting,
        Ages,
        SkipBadRows,
        By,
        Law,
        Covariate,
        Parameters,
        Quantile,
        Curve,
        At,
        Table,
        Smooth,
    ];

    /// <summary>The records by group; one group with an empty name if none is asked for.</summary>
    public static SortedDictionary<string, Experience> Groups(this Settings settings, bool fitsLaws)
    {
        var options = new RecordOptions
        {
            Until = settings.Has(Until) ? settings.Get(Until) : null,
            From = settings.Has(From) ? settings.Get(From) : null,
            Clock = settings.Has(Counting) ? settings.Get(Counting) : null,
            Ages = settings.Find(Ages) is { } ages ? Ages.Blamed(() => RecordOptions.StretchIn(ages)) : null,
            SkipBadRows = settings.IsOn(SkipBadRows),
            Covariates = fitsLaws ? [.. settings.All(Covariate).Select(header => header.Value)] : [],
        };
        string? by = settings.Find(By);
        return settings.Read(settings.Get(Records), source => InputFile.ReadGroups(source, by, options, settings.Cancellation));
    }

    /// <summary>The laws asked for; null for all.</summary>
    public static string[]? Laws(this Settings settings)
    {
        string[] names =
            [.. settings.All(Law).SelectMany(given => Expressions.Rule.SplitAtCommas(given.Value)).Select(name => name.Trim())];
        return names.Length == 0 ? null : Law.Blamed(() => Array.ConvertAll(names, name => Fitting.Family.Named(name).Name));
    }
}
