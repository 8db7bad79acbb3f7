using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>What a chart says of a stretch of its axis across, while the pointer is over it.</summary>
/// <param name="From">Where the stretch begins.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Lines">Its place, and then a line for each trace.</param>
internal sealed record Readout(double From, double To, string[] Lines)
{
    /// <summary>A pointer cannot tell more places apart.</summary>
    private const int MostPlaces = 100;

    /// <summary>Those of a chart from left to right: one for each bar, or else for each of some of its points.</summary>
    public static IEnumerable<Readout> Of(Chart chart) =>
        Array.Find(chart.Traces, trace => trace.Mark == Mark.Bars) is { } bars ? OfBars(chart, bars) : OfPoints(chart);

    private static IEnumerable<Readout> OfBars(Chart chart, Trace bars)
    {
        foreach ((double from, double to) in bars.Stretches())
        {
            string heading = chart.CountsAcross && !double.IsInteger(to) ? Span(from + 0.5, to - 0.5) : Span(from, to);
            yield return new Readout(from, to, [heading, .. ValuesIn(chart, from, to, place: (from + to) / 2)]);
        }
    }

    private static IEnumerable<Readout> OfPoints(Chart chart)
    {
        double[] xs =
        [
            .. chart.Traces.MaxBy(trace => trace.Points.Length)?.Points.Select(point => point.X).Distinct().Order().ToArray() ?? [],
        ];
        int stride = (int)TimeAxis.Round(Math.Max(1, (xs.Length - 1.0) / MostPlaces));
        double[] places = [.. xs.Where((_, i) => i % stride == 0 || i == xs.Length - 1)];
        for (int i = 0; i < places.Length; i++)
        {
            double from = (places[Math.Max(0, i - 1)] + places[i]) / 2;
            double to = (places[i] + places[Math.Min(places.Length - 1, i + 1)]) / 2;
            yield return new Readout(
                from,
                to,
                [Prose.Time(places[i]), .. ValuesIn(chart, from, to, places[i]), .. Fullest(chart, places[i])]
            );
        }
    }

    private static string Span(double first, double last) =>
        first == last ? Prose.Time(first) : $"{Prose.Time(first)} to {Prose.Time(last)}";

    /// <summary>Only values that were worked out are shown. One that belongs to another place says so.</summary>
    private static IEnumerable<string> ValuesIn(Chart chart, double from, double to, double place)
    {
        foreach (Trace trace in chart.Traces.Where(trace => trace.Points.Length > 0))
        {
            int nearest = trace.Nearest(trace.Mark == Mark.Bars ? to : place);
            (double x, double y) = trace.Points[nearest];
            bool isEverywhere = trace is { Mark: Mark.Reference, Points: [var first, var last] } && first.Y == last.Y;
            if (!double.IsFinite(y) || !(isEverywhere || (x >= from && x <= to)))
            {
                continue;
            }

            string upper = trace.Upper.Length == trace.Points.Length ? $" to {Prose.Text(trace.Upper[nearest].Y)}" : "";
            bool isHere = isEverywhere || trace.Mark == Mark.Bars || Prose.Time(x) == Prose.Time(place);
            string name = Words.Shortened(trace.Name.Length > 0 ? trace.Name : chart.YLabel, TraceLayer.LongestName);
            yield return $"{name}: {Prose.Text(y)}{upper}{(isHere ? "" : $" at {Prose.Time(x)}")}";
        }
    }

    private static IEnumerable<string> Fullest(Chart chart, double place)
    {
        if (chart.HeatMap is { } map && Array.IndexOf(map.Xs, place) is >= 0 and int column)
        {
            int row = Enumerable.Range(0, map.Ys.Length).MaxBy(row => map.Values[column, row]);
            yield return $"Darkest, at {Prose.Text(map.Ys[row])}: {Prose.Text(map.Values[column, row])}";
        }
    }
}
