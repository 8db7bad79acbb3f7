using Bestand.Files;
using Bestand.Fleets;

namespace Bestand.Studies;

/// <summary>The command <c>counts</c>.</summary>
internal sealed class CountsStudy : Study
{
    private const double UsualLevel = 0.95;

    /// <summary>Counts that are less probable have no row.</summary>
    private const double LeastProbability = 1e-12;

    /// <summary>Probabilities of that size lie within about seven standard deviations to each side of the mean.</summary>
    private const double DeviationsShown = 14;

    /// <summary>The decimals of a grid of probabilities, as in Spring's table.</summary>
    private const int GridDecimals = 6;

    // The estimate of the rows needs only a rough variance, at a few of the times.
    private const double RoughTolerance = 1e-8;
    private const int SampledTimes = 50;

    private static readonly NumberOption Size = new("size", "N", "The number of positions.")
    {
        Unit = OptionUnit.Count,
        Range = NumberRange.Whole(1, 1_000_000_000_000),
        DefaultInWords = "the total of the starting members, or 1",
    };

    private static readonly SwitchOption Moments = new(
        "summary",
        "Gives the mean, variance, skewness, excess kurtosis and quantiles instead of the distribution."
    );

    private static readonly NumberOption Round = new(
        "round",
        "DECIMALS",
        "Rounds after each convolution, as Spring did with 6. It needs discrete time."
    )
    {
        Range = NumberRange.Whole(1, 15),
        SteersOutput = true,
    };

    public override string Name => "counts";

    public override string Purpose => "The distribution of the number of renewals, for one position or a fleet.";

    internal override Headline Headline => new("mean", "Expected renewals");

    private protected override string ExampleLine => "--life weibull(shape=3,scale=40) --size 200 --at 25,50 --summary --quantile 0.95";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [.. StartOptions.OfRenewals, Size, Moments, SharedOptions.Quantile, DoubtOptions.Doubt, Round];

    internal override Job Prepare(Settings settings)
    {
        Request request = Read(settings);
        string[] columns = request.WantsMoments
            ? ["t", "mean", "variance", "skewness", "excess_kurtosis", .. request.Levels.Select(level => $"q{level}")]
            : ["t", "r", "probability", "cumulative"];
        return new Job(columns, () => Solve(settings, request));
    }

    private static Request Read(Settings settings)
    {
        LifeClass[]? classes = null;
        UnitList? units = settings.Has(StartOptions.Initial) ? UnitList.Of(settings, StartOptions.Initial, costs: [], withTime: []) : null;
        if (units?.Classes(costsCount: false) is { Length: > 1 } several)
        {
            settings.Refuse($"cannot be used with units that differ, as these do by {string.Join(", ", units.Columns)}", Size);
            classes = units.Each(several, (own, rows) => new LifeClass(own.Members(), rows));
            settings.Unit = settings.Unit! with { HasOtherLives = true };
        }

        Lifetime life = settings.Members();
        double[] times = settings.Times();
        ProjectionOptions options = settings.RenewalOptionsFor(life, times[^1]);
        if (options.Start.IsMeasured && !settings.Has(Size))
        {
            throw Require.Bad(
                "option-conflict",
                $"{StartOptions.Initial}: its counts are not whole, so they are no numbers of positions. "
                    + $"Give each unit a row with #column.count=none, or their number with {Size}."
            );
        }

        long size = (long)(settings.Find(Size) ?? Math.Max(1, Math.Round(options.Start.Total ?? 1)));
        int? decimals = (int?)settings.Find(Round);
        if (decimals is not null && (size > 1 || options.Period is null || options.Start != Start.New))
        {
            throw Require.Bad(
                "option-conflict",
                $"{Round} repeats Spring's computation, which is for one new position in discrete time: "
                    + $"give {TimeOptions.Discrete}, and no {Size} or {StartOptions.Initial}."
            );
        }

        if (size > Math.Round(options.Start.Total ?? size))
        {
            settings.Log.Notice(
                "positions-start-new",
                $"The size is above the {options.Start.Total} starting {settings.Words().Many}, so the other positions start new."
            );
        }

        settings.SetAsideIdleRoles(life);
        bool hasLevels = settings.Has(SharedOptions.Quantile);
        double[] levels = hasLevels ? settings.Quantiles() : [UsualLevel];
        Doubt? doubt = settings.DoubtOfMembers();
        if (doubt is not null)
        {
            settings.Refuse($"cannot be used with {DoubtOptions.Doubt}", Round);
        }

        return new Request(life, options, times, size, levels, decimals, WantsMoments: settings.IsOn(Moments) || hasLevels)
        {
            Doubt = doubt,
            Register = classes is null ? null : new Register(units!.List.Groups, classes, options) { Describe = units.Describe },
        };
    }

    private static Result Solve(Settings settings, Request request)
    {
        double horizon = request.Times[^1];
        if (!request.WantsMoments)
        {
            RefuseTooManyRows(request, settings.Cancellation);
        }

        Func<double, CountDistribution> counts = CountsFor(request, settings.Cancellation);
        IEnumerable<ResultValue[]> Rows(double t)
        {
            CountDistribution count = counts(t);
            if (request.Decimals is null)
            {
                settings.Log.Reached(count.Error, Math.Max(request.Options.Tolerance, request.Doubt is null ? 0 : Doubt.Tolerance));
            }

            return request.WantsMoments ? [MomentsOf(t, count, request.Levels)] : ProbabilitiesOf(t, count, request.Decimals);
        }

        var axis = new TimeAxis(0, horizon, request.Options.Period, settings.UnitOfTime(request.Life));
        return new Result(
            request.Times.SelectMany(Rows),
            new CountsSummary(counts, request.Size, request.Levels, axis, settings.Words())
            {
                IsCostly = request.Register?.Classes.Length > Register.MostKept,
            }.Make
        )
        {
            Pivot = request.WantsMoments ? null : new Pivot(request.Decimals ?? GridDecimals, "probability") { HidesZeros = true },
        };
    }

    private static Func<double, CountDistribution> CountsFor(Request request, CancellationToken cancellation)
    {
        if (request.Register is { } register)
        {
            return new FleetCounts(register, request.Times[^1], cancellation).At;
        }

        RenewalCounts counts = OfOneLife(request, cancellation);
        counts.CheckHorizon();
        return t => counts.At(t, request.Size);
    }

    private static RenewalCounts OfOneLife(Request request, CancellationToken cancellation)
    {
        double horizon = request.Times[^1];
        if (request.Doubt is { } doubt)
        {
            return doubt.Counts(horizon, request.Size, request.Options, cancellation);
        }

        return request.Decimals is { } decimals
            ? RenewalCounts.Rounded(request.Life, horizon, decimals, request.Options, cancellation)
            : RenewalCounts.Of(request.Life, horizon, request.Options, cancellation);
    }

    private static ResultValue[] MomentsOf(double t, CountDistribution count, double[] levels) =>
        [
            t,
            count.Mean,
            count.Variance,
            count.Skewness,
            count.ExcessKurtosis,
            .. levels.Select(level => (ResultValue)count.Quantile(level)),
        ];

    private static IEnumerable<ResultValue[]> ProbabilitiesOf(double t, CountDistribution count, int? decimals)
    {
        for (long r = count.Lowest; r <= count.Highest; r++)
        {
            if (count.Probability(r) >= LeastProbability)
            {
                double cumulative = count.Cumulative(r);
                yield return [t, r, count.Probability(r), decimals is { } kept ? Math.Round(cumulative, kept) : cumulative];
            }
        }
    }

    /// <summary>A crude bound settles most cases; only the others need the variance.</summary>
    private static void RefuseTooManyRows(Request request, CancellationToken cancellation)
    {
        double[] times = request.Times;
        double RowsFor(double deviation) => times.Length * (3 + DeviationsShown * Math.Sqrt(request.Size) * deviation);
        if (RowsFor(times[^1] / request.Life.Median + 1) <= TimeOptions.MostRows)
        {
            return;
        }

        var renewals = RenewalFunction.Of(request.Life, times[^1], request.Options with { Tolerance = RoughTolerance }, cancellation);
        int stride = times.Length / SampledTimes + 1;
        double rows = RowsFor(times.Where((_, i) => (times.Length - 1 - i) % stride == 0).Average(t => Math.Sqrt(renewals.Variance(t))));
        if (rows > TimeOptions.MostRows)
        {
            throw Require.Bad(
                "option-conflict",
                $"The table would have about {rows:N0} rows, and the limit is {TimeOptions.MostRows:N0}. "
                    + $"Use {Moments}, a larger {TimeOptions.Step}, or {TimeOptions.At}."
            );
        }
    }

    private sealed record Request(
        Lifetime Life,
        RenewalOptions Options,
        double[] Times,
        long Size,
        double[] Levels,
        int? Decimals,
        bool WantsMoments
    )
    {
        public Doubt? Doubt { get; init; }

        /// <summary>Null if all have one life.</summary>
        public Register? Register { get; init; }
    }
}
