using Bestand.Files;

namespace Bestand.Studies;

/// <summary>Other options that several studies have, and their reading.</summary>
internal static class SharedOptions
{
    /// <summary>Beyond these a yearly rate is surely a percentage without its sign.</summary>
    public static readonly NumberRange YearlyRates = new(-0.5, 1);

    public static readonly NumberOption Growth = new("growth", "RATE", "The stock is size·(1 + rate)^t.")
    {
        Unit = OptionUnit.Rate,
        Range = NumberRange.Above(-1),
        Default = "0",
        Alternative = new("stock", "formula"),
        IsUsual = true,
    };

    public static readonly NumbersOption Quantile = new("quantile", "P", "A quantile to report, such as 0.95.")
    {
        Unit = OptionUnit.Share,
        IsRepeatable = true,
        NamesColumns = true,
    };

    public static readonly NumberOption Interest = new("interest", "RATE", "The yearly interest, such as 0.025 or 2.5%.")
    {
        Unit = OptionUnit.Rate,
        Range = YearlyRates,
    };

    public static readonly ChoiceOption<int> Frequency = new("frequency", "The payments a year.", ("1", 1), ("2", 2), ("4", 4), ("12", 12))
    {
        Default = "1",
    };

    public static readonly FileOption Spouse = new("spouse", "LIFE", "The life of surviving spouses.", OptionKind.Life);

    public static readonly FileOption Married = new(
        "married",
        "SHARE|FILE",
        "The share who leave a spouse, or a table by age at death.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, 1),
    };

    public static readonly FileOption AgeDifference = new(
        "age-difference",
        "YEARS|FILE",
        "The member's age less the spouse's, or a table by age at death.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Time,
        Range = new NumberRange(-100, 100),
    };

    public static double[] Quantiles(this Settings settings) =>
        [
            .. settings
                .All(Quantile)
                .SelectMany(entry => entry.Value)
                .Select(level => Quantile.Blamed(() => Require.Level(level)))
                .Distinct(),
        ];

    /// <summary>Null if neither of its two options is given.</summary>
    public static Marriages? Marriages(this Settings settings)
    {
        if (!settings.HasAny(Married, AgeDifference))
        {
            return null;
        }

        ByAge shares = settings.ByAgeIn(Married, Lexicon.SharesMarried);
        ByAge differences = settings.ByAgeIn(AgeDifference, Lexicon.AgeDifferences);
        return Married.Blamed(() => new Marriages(shares, differences));
    }

    /// <summary>The unit of time that was given, or the year if the life or the other options show that it is meant.</summary>
    public static string? UnitOfTime(this Settings settings, Lifetime life) =>
        settings.Find(OutputOptions.UnitWord)
        ?? (life.CountsYears || settings.HasAny([Spouse, Interest, .. ListOptions.All]) ? "year" : null);

    /// <summary>One number for all ages, or the column of a file that has one of these names.</summary>
    public static ByAge ByAgeIn(this Settings settings, FileOption option, Term names)
    {
        Reference given = settings.Get(option);
        if (given.Number is { } value)
        {
            return ByAge.Constant(value);
        }

        ByAge values = settings.Read(given, source => InputFile.ReadByAge(source, [.. names]));
        settings.DoubtSharedColumn(option);
        return values;
    }

    /// <summary>Two options that take one column of one file are seldom both right.</summary>
    private static void DoubtSharedColumn(this Settings settings, FileOption option)
    {
        FileReading[] byAge =
        [
            .. settings.Log.Readings.Where(reading => reading.Columns.Count(column => column.Role is not (null or ColumnUse.Filter)) == 2),
        ];
        foreach (
            FileReading own in byAge.Where(
                reading => reading.Option == option.Name && !reading.SelectorsUsed.Any(used => used.Has("column"))
            )
        )
        {
            bool Shares(FileReading other) =>
                other.Option != own.Option
                    && (other.Name, other.Selectors) == (own.Name, own.Selectors)
                    && other.Columns.Select(IsRead).SequenceEqual(own.Columns.Select(IsRead));
            if (Array.Find(byAge, Shares) is { Option: { } first })
            {
                settings.Log.WarnOnce(
                    "column-of-other-role",
                    $"{option} and {new OptionName(first)} take the same column of {own.Name}."
                        + $"{new Hint(" If that is meant, name it with column=.")}"
                );
            }
        }

        static bool IsRead(ColumnUse column) => column.Role is not null;
    }
}
