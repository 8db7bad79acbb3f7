using Bestand.Cli.Options;

namespace Bestand.Cli.Reports;

/// <summary>The times that a report draws, and how it speaks of them.</summary>
/// <param name="Start">The first time.</param>
/// <param name="End">The last.</param>
/// <param name="Period">The period of discrete time.</param>
/// <param name="KnownUnit">The unit of time, such as "year", if it is known.</param>
internal sealed record TimeAxis(double Start, double End, double? Period, string? KnownUnit)
{
    private bool IsCalendar => Start is >= 1000 and < 3000 && KnownUnit is null or "year";

    public string Label => IsCalendar ? "Year" : $"Time from the start ({Units})";

    public string Unit => IsCalendar ? "year" : KnownUnit ?? "unit of time";

    public string Units => IsCalendar || KnownUnit is not null ? Unit + "s" : "units of time";

    /// <summary>The unit that was given, or the year if the life is counted in years.</summary>
    public static string? UnitOf(Settings settings, Lifetime life) =>
        settings.Text(Flags.Unit) ?? (life.CountsYears || settings.Has(Flags.Spouse) || settings.Has(Flags.Interest) ? "year" : null);

    /// <summary>1, 2 or 5 times a power of ten, and at least the given length.</summary>
    public static double Round(double length)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(length)));
        return power * Array.Find([1, 2, 5, 10], factor => factor * power >= length * 0.999);
    }

    public string At(double t) => IsCalendar ? Figure.Time(t) : $"{KnownUnit ?? "time"} {Figure.Text(t)}";

    /// <summary>About so many times, a round number of periods apart.</summary>
    public double[] Times(int count)
    {
        double span = Math.Max(End - Start, 1e-9),
            step = Period is { } period ? period * Round(Math.Max(1, span / period / count)) : Round(span / count);
        return Timing.Grid(Start, End, step);
    }

    /// <summary>The ends of the bars of a chart of flows: one a unit of time, unless that makes too few or too many.</summary>
    public double[] Bars() =>
        End - Start is >= 8 and <= 160 && (Period is null || double.IsInteger(1 / Period.Value)) ? Timing.Grid(Start, End, 1) : Times(120);
}
