using Bestand.Cli.Options;
using Bestand.Cli.Output;
using Bestand.Cli.Reports;
using Bestand.Files;

namespace Bestand.Cli.Commands;

internal static class CountsCommand
{
    private const double Shown = 1e-12;

    private static readonly Flag Summary =
            new("summary", "", "Gives the mean, variance, skewness, excess kurtosis and quantiles instead of the distribution."),
        Round = new("round", "DECIMALS", "Rounds after each convolution, as Spring did with 6. It needs --discrete.");

    public static readonly CommandSpec Spec = new(
        "counts",
        "The distribution of the number of renewals, for one position or a fleet.",
        "bestand counts --life 'weibull(shape=3,scale=40)' --size 200 --at 25,50 --summary --quantile 0.95",
        Flags.Scenario,
        [.. Flags.ForLife, .. Flags.ForTime, Flags.Size, Summary, Flags.Quantile, Round, Flags.Each, .. Flags.ForOutput],
        Prepare
    );

    private static Job Prepare(Settings settings)
    {
        Lifetime life = settings.Members();
        double[] times = settings.Times(),
            levels = settings.Has(Flags.Quantile) ? settings.Quantiles() : [0.95];
        ProjectionOptions options = settings.RenewalOptionsFor(life, times[^1]);
        long size = settings.Whole(Flags.Size, 1, 1_000_000_000_000) ?? Math.Max(1, (long)Math.Round(options.Start.Total ?? 1));
        int? decimals = (int?)settings.Whole(Round, 1, 15);
        bool summary = settings.Switch(Summary) || settings.Has(Flags.Quantile);
        if (decimals is not null && (size > 1 || options.Period is null || options.Start != Start.New))
        {
            throw new BadInputException(
                "--round repeats Spring's computation, which is for one new position in discrete time: give --discrete, and no --size or --initial."
            );
        }

        if (size > options.Start.Total + 0.5)
        {
            settings.Log.Notice($"The size is above the {options.Start.Total} starting members, so the other positions start new.");
        }

        string[] columns = summary
            ? ["t", "mean", "variance", "skewness", "excess_kurtosis", .. levels.Select(level => $"q{level}")]
            : ["t", "r", "probability", "cumulative"];
        return new Job(columns, () =>
        {
            if (!summary)
            {
                RefuseTooManyRows(life, times, options, size);
            }

            RenewalCounts counts = decimals is { } kept
                ? RenewalCounts.Rounded(life, times[^1], kept, options)
                : RenewalCounts.Of(life, times[^1], options);
            counts.CheckHorizon();
            IEnumerable<ResultValue[]> Rows(double t)
            {
                CountDistribution count = counts.At(t, size);
                if (decimals is null)
                {
                    settings.Log.Reached(count.Error, options.Tolerance);
                }

                return summary
                    ?
                    [
                        [
                            t,
                            count.Mean,
                            count.Variance,
                            count.Skewness,
                            count.ExcessKurtosis,
                            .. levels.Select(level => (ResultValue)count.Quantile(level)),
                        ],
                    ]
                    : Distribution(t, count, decimals);
            }

            return new Answer(new ResultTable(columns, times.SelectMany(Rows)), () =>
                CountReports.Of(counts, size, levels, options, TimeAxis.UnitOf(settings, life))
            )
            {
                Pivot = summary ? null : new Pivot("probability", decimals ?? 6, HidesZeros: true),
            };
        });
    }

    private static IEnumerable<ResultValue[]> Distribution(double t, CountDistribution count, int? decimals)
    {
        for (long r = count.Lowest; r <= count.Highest; r++)
        {
            if (count.Probability(r) >= Shown)
            {
                yield return
                [
                    t,
                    r,
                    count.Probability(r),
                    decimals is { } kept ? Math.Round(count.Cumulative(r), kept) : count.Cumulative(r),
                ];
            }
        }
    }

    /// <summary>Probabilities of 1e-12 and more lie within about seven standard deviations of the mean.</summary>
    private static void RefuseTooManyRows(Lifetime life, double[] times, RenewalOptions options, long size)
    {
        double lives = times[^1] / life.Median,
            rows = times.Length * (3 + 14 * Math.Sqrt(size) * (lives + 1));
        if (rows > Timing.MostRows)
        {
            var renewals = RenewalFunction.Of(life, times[^1], options with { Tolerance = 1e-8 });
            int stride = times.Length / 50 + 1;
            rows =
                times.Length
                * times.Where((_, i) => (times.Length - 1 - i) % stride == 0).Average(t => 3 + 14 * Math.Sqrt(size * renewals.Variance(t)));
        }

        if (rows > Timing.MostRows)
        {
            throw new BadInputException(
                $"The table would have about {rows:N0} rows, and the limit is {Timing.MostRows:N0}. Use --summary, a larger --step, or --at."
            );
        }
    }
}
