using Bestand.Cli.Options;

namespace Bestand.Cli.Reports;

/// <summary>The times that a report draws, and how it speaks of them.</summary>
/// <param name="Start">The first time.</param>
/// <param name="End">The last.</param>
/// <param name="Period">The period of discrete time.</param>
/// <param name="InYears">Whether the unit is known to be the year.</param>
internal sealed record TimeAxis(double Start, double End, double? Period, bool InYears)
{
    private bool IsCalendar => Start is >= 1000 and < 3000;

    public string Label => IsCalendar ? "Year" : InYears ? "Years from the start" : "Time from the start (in the life's unit)";

    public string Unit => IsCalendar || InYears ? "year" : "unit of time";

    public string Units => IsCalendar || InYears ? "years" : "units of time";

    /// <summary>Whether a life is counted in years, as tables and the laws of mortality are.</summary>
    public static bool CountsYears(Lifetime life) => life.IsTable || life is MakehamLaw || (life is LifeUntil cut && CountsYears(cut.Life)) || (life is LifeFrom later && CountsYears(later.Life));

    /// <summary>1, 2 or 5 times a power of ten, and at least the given length.</summary>
    public static double Round(double length)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(length)));
        return power * Array.Find([1, 2, 5, 10], factor => factor * power >= length * 0.999);
    }

    public string At(double t) => IsCalendar ? Figure.Time(t) : InYears ? $"year {Figure.Text(t)}" : $"time {Figure.Text(t)}";

    /// <summary>About so many times, a round number of periods apart.</summary>
    public double[] Times(int count)
    {
        double span = Math.Max(End - Start, 1e-9), step = Period is { } period ? period * Round(Math.Max(1, span / period / count)) : Round(span / count);
        return Timing.Grid(Start, End, step);
    }

    /// <summary>The ends of the bars of a chart of flows: one a unit of time, unless that makes too few or too many.</summary>
    public double[] Bars() => End - Start is >= 8 and <= 160 && (Period is null || double.IsInteger(1 / Period.Value)) ? Timing.Grid(Start, End, 1) : Times(120);
}
