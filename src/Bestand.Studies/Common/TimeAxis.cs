namespace Bestand.Studies;

/// <summary>The times that a report draws, and how it speaks of them.</summary>
/// <param name="Start">The first time.</param>
/// <param name="End">The last.</param>
/// <param name="Period">The period of discrete time.</param>
/// <param name="KnownUnit">The unit of time, such as "year", if it is known.</param>
internal sealed record TimeAxis(double Start, double End, double? Period, string? KnownUnit)
{
    /// <summary>The points of a line that should look smooth.</summary>
    public const int LinePoints = 400;

    /// <summary>The times of something that is costly to work out, such as a distribution.</summary>
    public const int FewPoints = 60;

    // How many bars a chart of flows has.
    private const int FewestBars = 8;
    private const int MostBars = 160;
    private const int UsualBars = 120;

    /// <summary>Stands in for a length of 0, which has no round number above it.</summary>
    private const double ShortestLength = 1e-9;

    /// <summary>A length within this share above a round number is taken for it.</summary>
    private const double Leeway = 1e-3;

    /// <summary>The calendar year of the start, if the times count from 0 and it is known.</summary>
    public int? FirstYear { get; init; }

    public string Label => IsCalendar || Shift != 0 ? "Year" : $"Time from the start ({Units})";

    public string Unit => IsCalendar ? "year" : KnownUnit ?? "unit of time";

    public string Units => IsCalendar || KnownUnit is not null ? Unit + "s" : "units of time";

    /// <summary>What turns a time into a calendar year.</summary>
    private double Shift => FirstYear is { } year && KnownUnit == "year" && !IsCalendar ? year - Start : 0;

    private bool IsCalendar => Start is >= 1000 and < 3000 && KnownUnit is null or "year";

    /// <summary>1, 2 or 5 times a power of ten, and at least the given length.</summary>
    public static double Round(double length)
    {
        length = length > 0 ? length : ShortestLength;
        double power = Math.Pow(10, Math.Floor(Math.Log10(length)));
        return power * Array.Find([1, 2, 5, 10], factor => factor * power >= length * (1 - Leeway));
    }

    public string At(double t) => IsCalendar || Shift != 0 ? Tick(t) : $"{KnownUnit ?? "time"} {Prose.Text(t)}";

    /// <summary>A time as it stands under the <see cref="Label"/>.</summary>
    public string Tick(double t) => Prose.Time(t + Shift);

    public Digest DigestOf(WordedColumn[] columns) => new(new WordedColumn("t", Label, Tick), Unit, columns);

    /// <summary>Charts over these times, with calendar years across where those are known.</summary>
    public IEnumerable<Chart> Dated(IEnumerable<Chart> charts) =>
        charts.Select(chart => chart.XLabel == Label ? chart.Shifted(Shift) : chart);

    /// <summary>About so many times, a round number of periods apart.</summary>
    public double[] Times(int count = LinePoints)
    {
        double span = End - Start;
        double step = Period is { } period ? period * Round(Math.Max(1, span / period / count)) : Round(span / count);
        return TimeOptions.Grid(Start, End, step);
    }

    /// <summary>The ends of the bars of a chart of flows: one a unit of time, unless that makes too few or too many.</summary>
    public double[] Bars()
    {
        bool unitsHoldPeriods = Period is null || double.IsInteger(1 / Period.Value);
        return End - Start is >= FewestBars and <= MostBars && unitsHoldPeriods ? TimeOptions.Grid(Start, End, 1) : Times(UsualBars);
    }

    /// <summary>A rate that swings about its limit, as renewals do.</summary>
    public Chart Wave(string what, Trace rate, Func<double, double?> limit)
    {
        List<Trace> traces = [rate];
        if (limit(0) is not null)
        {
            traces.Add(Trace.Of("Long run", rate.Points.Select(point => point.X), limit, Mark.Reference));
        }

        return new Chart("The rate and its limit", Label, $"{what} per {Unit}", [.. traces]) { CutsLumps = true };
    }
}
