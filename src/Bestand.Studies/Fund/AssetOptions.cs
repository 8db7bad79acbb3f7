using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>The assets of a fund.</summary>
/// <param name="Assets">At the start.</param>
/// <param name="ReturnFrom">The return in the year that begins so many years after the start.</param>
/// <param name="Volatility">The standard deviation of a year's return; null if the risk is not asked for.</param>
/// <param name="Levels">The quantiles of the funding ratio that get a column.</param>
internal sealed record Investment(double Assets, Func<int, double> ReturnFrom, double? Volatility, double[] Levels);

/// <summary>The options that belong to a whole fund rather than to a group, and their reading.</summary>
internal static class AssetOptions
{
    public static readonly NumberOption Assets = new("assets", "AMOUNT", "The assets of the whole fund at the start.")
    {
        Unit = OptionUnit.Amount,
        Range = NumberRange.NotNegative,
    };

    public static readonly FileOption Return = new(
        "return",
        "RATE|FILE",
        "The yearly return on the assets, or rows of t, return for the year from t on.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Rate,
        Range = new NumberRange(-1, 1) { ExcludesLowest = true },
    };

    public static readonly NumberOption Volatility = new("volatility", "RATE", "The standard deviation of a year's return.")
    {
        Unit = OptionUnit.Rate,
        Range = new NumberRange(0, 1),
    };

    public static readonly StudyOption[] All = [Assets, Return, Volatility, SharedOptions.Quantile];

    private static readonly double[] UsualLevels = [0.05, 0.5, 0.95];

    /// <summary>Null for a valuation that is given no assets.</summary>
    public static Investment? Investment(this Settings settings, double start, int years)
    {
        if (years == 0 && !settings.Has(Assets))
        {
            settings.Log.Notice("no-assets", $"Without {Assets} there is no funding ratio.");
            return null;
        }

        double assets = settings.Get(Assets);
        if (years == 0)
        {
            return new Investment(assets, _ => 0, Volatility: null, Levels: []);
        }

        Func<int, double> returns = settings.Returns(start, years);
        if (settings.Find(Volatility) is not { } volatility)
        {
            settings.Refuse($"needs {Volatility}", SharedOptions.Quantile);
            return new Investment(assets, returns, Volatility: null, Levels: []);
        }

        return new Investment(assets, returns, volatility, settings.Has(SharedOptions.Quantile) ? settings.Quantiles() : UsualLevels);
    }

    private static Func<int, double> Returns(this Settings settings, double start, int years)
    {
        Reference given = settings.Get(Return);
        if (given.Number is { } rate)
        {
            return _ => rate;
        }

        (double Time, double Return)[] rows = settings.Read(given, source => InputFile.Read(source, SeriesReader.ReadReturns));
        double first = ColumnProfile.IsCalendarYear(rows[0].Time) ? settings.CalendarYearOf(start) : 0;
        if (Array.FindIndex(rows, row => !double.IsInteger(row.Time)) is >= 0 and int odd)
        {
            throw Require.Bad("option-conflict", $"{Return} has a row for {rows[odd].Time}, but a fund goes by whole years.");
        }

        if (rows[0].Time > first)
        {
            throw Require.Bad(
                "option-conflict",
                $"{Return} begins at {rows[0].Time}, but needs a row for {first}, the start. Each row is for the year from its t on."
            );
        }

        double[] times = Array.ConvertAll(rows, row => row.Time - first);
        if (Enumerable.Range(0, years).Cast<int?>().FirstOrDefault(year => !times.Contains(year!.Value)) is { } gap)
        {
            settings.Log.Warn(
                "return-missing",
                $"{Return} has no row for {first + gap}. A year without one has the return of the row before it."
            );
        }

        double[] returns = Array.ConvertAll(rows, row =>
            Return.Range.Check(row.Return, $"{Return}: at {row.Time}, as a fraction, the return")
        );
        return year => returns[Numerics.Instants.Floor(times, year)];
    }

    private static double CalendarYearOf(this Settings settings, double start) =>
        ColumnProfile.IsCalendarYear(start)
            ? start
            : settings.Find(ListOptions.StartYear)
                ?? throw Require.Bad(
                    "option-conflict",
                    $"{Return} goes by calendar years, so {ListOptions.StartYear} must say which is the first."
                );
}
