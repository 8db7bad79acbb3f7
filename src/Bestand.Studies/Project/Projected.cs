using Bestand.Files;
using Bestand.Fleets;
using Bestand.Projections;

namespace Bestand.Studies;

/// <summary>A projection with all that its request adds to it: money, spread and contents.</summary>
internal sealed record Projected(Projection Projection, Valuation? Valuation, Func<double, EntrantSpread?> Spread, ContentFlows[] Contents)
{
    /// <summary>Null unless the units differ or have a budget.</summary>
    public Fleet? Fleet => Projection.Population as Fleet;

    /// <summary>The projection alone.</summary>
    public static Projection Solve(ProjectRequest request, CancellationToken cancellation)
    {
        if (request is { Fleet: null, Doubt: null, AgeBand: null, Levels: [_, ..] })
        {
            return Projection.WithSpreads(new Plan(request.Life, request.Target, request.Horizon, request.Options), request.Times,
                cancellation);
        }

        if (request.Fleet is not { } fleet)
        {
            return Projection.Of(request.Life, request.Target, request.Horizon, request.Options, cancellation);
        }

        // The words of a report take the bars' ends and the last unit of time.
        TimeAxis axis = request.Axis;
        double[] ofReport = axis.End > axis.Start ? [.. axis.Bars(), Math.Max(axis.Start, axis.End - 1)] : [];
        double[] times = [.. request.Times.Concat(ofReport).Append(axis.Start).Distinct().Order()];
        return new Fleet(fleet.Register, fleet.Budget, times, needsSpread: request.Levels.Length > 0, cancellation).Projection;
    }

    public static Projected Of(Projection projection, ProjectRequest request, CancellationToken cancellation)
    {
        Func<double, EntrantSpread?> spread = projection.Spread;
        if (request is { Doubt: { } doubt, AgeBand: null })
        {
            spread = doubt.Spread(projection, cancellation) ?? spread;
        }

        return new Projected(
            projection,
            request.Terms is { } terms ? (projection.Population as Fleet)?.Money() ?? projection.Value(terms) : null,
            spread,
            Array.ConvertAll(request.Contents, content => content.FlowsOf(projection, request, spread, cancellation))
        );
    }

    /// <summary>The row of one of some times.</summary>
    public ProjectRow Row(double[] times, int index) => new(this, index == 0 ? null : times[index - 1], times[index]);

    /// <summary>At each of some rising times, the stock by bands of age. In discrete time each band has the period's exits too.</summary>
    public IEnumerable<(double Age, double Count, double? Exits)[]> AgeTables(double[] times, double width)
    {
        Plan plan = Projection.Plan;
        if (plan is not { Options.Period: { } period, Links: null })
        {
            return times.Select(t => Projection.AgeStructure(t, width).Select(ages => (ages.Age, ages.Count, (double?)null)).ToArray());
        }

        (double, double, double?)[] Bands(IReadOnlyList<CohortCount> cohorts) =>
        [
            .. from cohort in cohorts
            group cohort by Kernels.BandOf(cohort.Age, width) into band
            let count = band.Sum(own => own.Count)
            let exits = band.Sum(own => own.Exits)
            where Math.Max(Math.Abs(count), Math.Abs(exits)) > Projection.EmptyBand * plan.Unit
            orderby band.Key
            select (Numerics.Instants.Tidy(band.Key * width, band.Key * width), count, (double?)exits),
        ];

        ILookup<int, double> byPoint = times.ToLookup(t => Numerics.Instants.Periods(Projection.Since(t), period));
        return Projection.Cohorts().SelectMany((cohorts, point) => byPoint[point].Select(_ => Bands(cohorts)));
    }

    public static string[] AgeColumns(ProjectRequest request) =>
        request.Options.Period is null ? ["age", "count"] : ["age", "count", "exits"];

    public static ResultValue[] AgeCells((double Age, double Count, double? Exits) band, ProjectRequest request) =>
        request.Options.Period is null ? [band.Age, band.Count] : [band.Age, band.Count, band.Exits];
}
