using Bestand.Files;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>The curve of inspections as a table.</summary>
internal sealed class InspectedView(Settings settings, FitGroups groups)
{
    private readonly double[]? times = settings.Has(FitOptions.At) ? settings.Listed(FitOptions.At) : null;

    public Job Job() => new(groups.Columns(["t", "survival", "from"]), Solve);

    private static string Median(InspectedCurve curve) =>
        curve.Intervals.FirstOrDefault(interval => interval.Survival <= 0.5) is { } median
            ? $"Half have left at an age between {Time(median.From)} and {Time(median.To)}."
            : "More than half are still there where the records end.";

    private static Chart ChartOf(string label, InspectedCurve curve)
    {
        double[] before = [1, .. curve.Intervals.Select(interval => interval.Survival)];
        (double, double)[] Steps(Func<ExitInterval, double> age) =>
            [(0, 1), .. curve.Intervals.SelectMany((own, i) => new[] { (age(own), before[i]), (age(own), own.Survival) })];

        Trace[] traces = [new("Each exit as early as it can be", Steps(own => own.From)), new("As late", Steps(own => own.To))];
        return new Chart(label + "Survival", "Age", "Share still there",
            traces)
        { Caption = "The inspections do not say where between the lines it runs." };
    }

    private Result Solve()
    {
        var curves = groups.Each(experience => experience.InspectedCurve(settings.Cancellation));
        settings.Log.Notice(
            "curve-of-inspections",
            "This is Turnbull's curve, of all causes together. It falls somewhere between from and t, and has no value in there."
        );
        foreach ((string group, InspectedCurve curve) in curves.Where(own => own.Value.IsEmptiedEarly))
        {
            settings.Log.Warn(
                "curve-emptied",
                $"{groups.Label(group)}The curve falls to 0 at {curve.Intervals[^1].To:G10}, where the few at risk all left, although "
                    + $"others enter later."
            );
        }

        IEnumerable<ResultValue[]> Rows(InspectedCurve curve) =>
            times?.Select(t => (ResultValue[])[t, curve.At(t), curve.Intervals.FirstOrDefault(own => own.From < t && t <= own.To)?.From])
            ?? curve.Intervals.Select(own => (ResultValue[])[own.To, own.Survival, own.From]);

        return new Result(curves.SelectMany(own => Rows(own.Value).Select(row => groups.Row(own.Group, row))), () =>
            new Summary("The observed survival")
            {
                Sentences = [.. curves.Take(FitCharts.MostGroups).Select(own => groups.Label(own.Group) + Median(own.Value))],
                Charts = () => curves.Take(FitCharts.MostGroups).Select(own => ChartOf(groups.Label(own.Group), own.Value)),
            }
        );
    }
}
