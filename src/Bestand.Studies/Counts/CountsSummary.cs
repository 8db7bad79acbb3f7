using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a distribution of renewals says, in words, figures and charts.</summary>
internal sealed class CountsSummary(Func<double, CountDistribution> counts, long size, double[] levels, TimeAxis axis, Vocabulary words)
{
    private const int MostBins = 80;

    /// <summary>The probability that the bars leave out at each end.</summary>
    private const double TailOfBars = 1e-4;

    /// <summary>The probability that the heat map leaves out at the top.</summary>
    private const double TailOfMap = 5e-4;

    /// <summary>Whether each time is so much work that only the last is drawn.</summary>
    public bool IsCostly { get; init; }

    private CountDistribution Last => field ??= counts(axis.End);

    public Summary Make()
    {
        string who = size == 1 ? "One position needs" : $"A stock of {words.Stock(size)} needs";
        Vocabulary counted = words.ForStockOf(size);
        double deviation = Math.Sqrt(Last.Variance);
        return new Summary("The number of renewals")
        {
            Sentences =
            [
                $"{who} {counted.Count(Last.Mean)} renewals on average by {axis.At(axis.End)}, "
                    + $"with a standard deviation of {Text(deviation)}.",
                .. levels.Select(level => $"With a probability of {Percent(level)}, {Last.Quantile(level):N0} spares are enough."),
            ],
            Figures =
            [
                new($"Expected renewals by {axis.At(axis.End)}", Last.Mean) { Id = "mean" },
                new("Their standard deviation", deviation) { Id = "standard_deviation" },
                .. levels.Select(level => new Figure($"Spares for {Percent(level)} certainty", Last.Quantile(level)) { Id = $"q{level}" }),
            ],
            Charts = () => axis.End > 0 && !IsCostly ? [Distribution(), OverTime()] : [Distribution()],
        };
    }

    private static double InBin(CountDistribution count, long first, long width) =>
        count.Cumulative(first + width - 1) - count.Cumulative(first - 1);

    private Chart Distribution()
    {
        long low = Math.Max(0, Last.Quantile(levels.Append(TailOfBars).Min()) - 1);
        long high = Last.Quantile(levels.Append(1 - TailOfBars).Max()) + 1;
        long width = (high - low) / MostBins + 1;
        var bars = new List<(double, double)>();
        for (long first = low; first <= high; first += width)
        {
            bars.Add((first + width - 0.5, InBin(Last, first, width)));
        }

        string title = $"Distribution of the renewals by {axis.At(axis.End)}";
        return new Chart(title, "Number of renewals", "Probability", [new Trace("Probability", [.. bars], Mark.Bars)])
        {
            CountsAcross = true,
            Markers = [.. levels.Select(level => ((double)Last.Quantile(level), $"{Percent(level)}: {Last.Quantile(level):N0}"))],
            Caption = width > 1 ? $"Each bar holds {width:N0} counts." : "",
        };
    }

    private Chart OverTime()
    {
        double[] times = axis.Times(TimeAxis.FewPoints);
        CountDistribution[] all = Array.ConvertAll(times, t => counts(t));
        long high = Last.Quantile(1 - TailOfMap) + 1;
        long width = high / MostBins + 1;
        double[] centres = [.. Enumerable.Range(0, (int)(high / width) + 1).Select(bin => (bin + 0.5) * width - 0.5)];
        var values = new double[times.Length, centres.Length];
        for (int i = 0; i < times.Length; i++)
        {
            for (int bin = 0; bin < centres.Length; bin++)
            {
                values[i, bin] = InBin(all[i], bin * width, width);
            }
        }

        var mean = new Trace("Mean", [.. times.Zip(all, (t, count) => (t, count.Mean))]) { Colour = Trace.OnHeatMap };
        return new Chart("Probability of each number over time", axis.Label, "Number of renewals", [mean])
        {
            CountsUp = true,
            CutsLumps = true,
            HeatMap = new HeatMap("Probability", times, centres, values),
            Caption = width > 1 ? $"Each cell holds {width:N0} counts." : "",
        };
    }
}
