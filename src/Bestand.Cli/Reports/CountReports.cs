using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

internal static class CountReports
{
    private const int Bins = 80;

    public static Report Of(RenewalCounts counts, long size, double[] levels, RenewalOptions options, string? unit)
    {
        double end = counts.Horizon;
        var axis = new TimeAxis(0, end, options.Period, unit);
        CountDistribution last = counts.At(end, size);
        return new Report("The number of renewals")
        {
            Sentences =
            [
                $"{(size == 1 ? "One position needs" : $"{size:N0} positions need")} {Text(last.Mean)} renewals on average by {axis.At(end)}, with a standard deviation of {Text(Math.Sqrt(last.Variance))}.",
                .. levels.Select(level => $"With a probability of {100 * level:G6} %, {last.Quantile(level):N0} spares are enough."),
            ],
            Figures =
            [
                new($"Expected renewals by {axis.At(end)}", last.Mean),
                new("Their standard deviation", Math.Sqrt(last.Variance)),
                .. levels.Select(level => new Figure($"Spares for {100 * level:G6} % certainty", last.Quantile(level))),
            ],
            Charts = [Distribution(last, levels, axis), .. end > 0 ? [OverTime(counts, size, last, axis)] : (Chart[])[]],
        };
    }

    private static double Between(CountDistribution count, long first, long width) =>
        count.Cumulative(first + width - 1) - count.Cumulative(first - 1);

    private static Chart Distribution(CountDistribution count, double[] levels, TimeAxis axis)
    {
        long low = Math.Max(0, count.Quantile(levels.Append(1e-4).Min()) - 1),
            high = count.Quantile(levels.Append(1 - 1e-4).Max()) + 1,
            width = (high - low) / Bins + 1;
        var bars = new Trace(
            "Probability",
            [
                .. Enumerable
                    .Range(0, (int)((high - low) / width) + 1)
                    .Select(i => (low + (i + 1) * width - 0.5, Between(count, low + i * width, width))),
            ],
            Mark.Bars
        );
        return new Chart($"Distribution of the renewals by {axis.At(axis.End)}", "Number of renewals", "Probability", [bars])
        {
            Markers = [.. levels.Select(level => ((double)count.Quantile(level), $"{100 * level:G6} %: {count.Quantile(level):N0}"))],
            Caption = width > 1 ? $"Each bar holds {width:N0} counts." : "",
        };
    }

    private static Chart OverTime(RenewalCounts counts, long size, CountDistribution last, TimeAxis axis)
    {
        double[] times = axis.Times(60);
        CountDistribution[] all = [.. times.Select(t => counts.At(t, size))];
        long high = last.Quantile(0.9995) + 1,
            width = high / Bins + 1;
        var values = new double[times.Length, high / width + 1];
        for (int i = 0; i < times.Length; i++)
        {
            for (int k = 0; k < values.GetLength(1); k++)
            {
                values[i, k] = Between(all[i], k * width, width);
            }
        }

        return new Chart(
            "Probability of each number over time",
            axis.Label,
            "Number of renewals",
            [new Trace("Mean", [.. times.Select((t, i) => (t, all[i].Mean))]) { Colour = 3 }]
        )
        {
            HeatMap = new HeatMap(
                "Probability",
                times,
                [.. Enumerable.Range(0, values.GetLength(1)).Select(k => (k + 0.5) * width - 0.5)],
                values
            ),
            Caption = width > 1 ? $"Each cell holds {width:N0} counts." : "",
        };
    }
}
