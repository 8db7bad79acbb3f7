using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>Draws a chart against the same chart of an earlier answer.</summary>
internal static class PinnedTraces
{
    /// <summary>The place of grey in the palette.</summary>
    private const int Grey = 6;

    /// <summary>The chart with a dotted line for each of the earlier one's lines that differs, and one for the top of its bars.</summary>
    public static Chart Against(this Chart chart, IEnumerable<Chart> earlier)
    {
        if (earlier.FirstOrDefault(other => other.Title == chart.Title && other.YLabel == chart.YLabel) is not { } pinned)
        {
            return chart;
        }

        IEnumerable<Trace> lines =
            from own in chart.Traces.Index()
            where own.Item.Mark is Mark.Line or Mark.Reference
            join before in pinned.Traces on own.Item.Name equals before.Name
            where !before.Points.SequenceEqual(own.Item.Points)
            let colour = own.Item.Mark == Mark.Reference ? Grey : own.Item.Colour ?? own.Index
            select new Trace($"Pinned: {before.Name}", before.Points, Mark.Pinned) { Colour = colour };
        (double X, double Y)[] tops = TopOfBars(pinned);
        string name = Array.FindAll(pinned.Traces, trace => trace.Mark == Mark.Bars) is [Trace only] ? only.Name : "the bars' total";
        Trace[] ofBars = tops.SequenceEqual(TopOfBars(chart)) ? [] : [new Trace($"Pinned: {name}", tops, Mark.Pinned)];
        return chart with { Traces = [.. chart.Traces, .. ofBars, .. lines] };
    }

    private static (double X, double Y)[] TopOfBars(Chart chart) =>
        [
            .. from bars in chart.Traces
            where bars.Mark == Mark.Bars
            from bar in bars.Stretches().Zip(bars.Points)
            group bar.Second.Y by (bar.First.From + bar.First.To) / 2 into stack
            select (stack.Key, stack.Sum()),
        ];
}
