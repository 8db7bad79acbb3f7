using Bestand.Cli.Commands;
using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

/// <summary>The charts of a projection.</summary>
internal sealed class ProjectCharts(ProjectRequest request, Projection projection, Valuation? valuation, TimeAxis axis)
{
    private double End => projection.Horizon;

    private double[] Ends => field ??= axis.Bars();

    /// <summary>Those that the projection has something to show in, the main one first.</summary>
    public Chart[] All() =>
        End > projection.StartTime
            ? [.. new[] { Entrants(), Cumulative(), Stock(), Exits(), Ages(), Followers(), Money(), Rates() }.OfType<Chart>()]
            : [];

    /// <summary>A flow per unit of time, so that a shorter last bar is not too low.</summary>
    private Trace Flow(string name, Func<double, double, double> between, Mark mark = Mark.Bars) =>
        new(
            name,
            [.. Ends.Skip(1).Select((to, i) => (mark == Mark.Bars ? to : (to + Ends[i]) / 2, between(Ends[i], to) / (to - Ends[i])))],
            mark
        );

    private Chart Entrants()
    {
        // In discrete time the entrants at the end of a period are in proportion to the stock then.
        double Steady(double from, double to) =>
            projection.SteadyState!.EntryRate
            * (to - from)
            * request.Target.StockAt(Math.Min(to, (from + to + (request.Options.Period ?? 0)) / 2))!.Value;
        double atStart = projection.CumulativeEntrants(projection.StartTime);
        Trace[] steady =
            projection.SteadyState is null || request.Target.GivesEntrants
                ? []
                : [Flow(request.FollowsFormula ? "Steady state" : "Steady state of a level stock", Steady, Mark.Reference)];
        return new Chart("Entrants", axis.Label, $"Entrants per {axis.Unit}", [Flow("Entrants", projection.Entrants), .. steady])
        {
            CutsLumps = true,
            Caption = atStart == 0 ? "" : $"Another {Text(atStart)} enter at the very start.",
        };
    }

    private Chart Cumulative()
    {
        double[] times = axis.Times(60);
        double level = request.Levels is [double asked, ..] && asked != 0.5 ? Math.Max(asked, 1 - asked) : 0.95;
        Trace line = Trace.Of("Expected", axis.Times(400), t => projection.CumulativeEntrants(t));
        if (projection.NoSpreadReason is { } reason)
        {
            return new Chart("Cumulative entrants", axis.Label, "Entrants since the start", [line])
            {
                Caption = $"There is no band of chance, since {reason}.",
            };
        }

        // The band follows the line through its jumps, with the spread of the nearest time for which that was worked out.
        (double Low, double High)[] gaps =
        [
            .. times.Select(t =>
                projection.Spread(t) is { } spread && projection.CumulativeEntrants(t) is var mean
                    ? (spread.Quantile(1 - level) - mean, spread.Quantile(level) - mean)
                    : default
            ),
        ];
        (double, double)[] Edge(Func<(double Low, double High), double> side) =>
            [.. line.Points.Select(point => (point.X, Math.Max(0, point.Y + side(gaps[Numerics.Instants.Floor(times, point.X + 1e-9)]))))];
        return new Chart(
            "Cumulative entrants",
            axis.Label,
            "Entrants since the start",
            [
                new Trace($"{100 * (1 - level):G6} % to {100 * level:G6} % quantile", Edge(gap => gap.Low), Mark.Band)
                {
                    Upper = Edge(gap => gap.High),
                },
                line with
                {
                    Colour = 0,
                },
            ]
        )
        {
            Caption =
                $"The band shows chance alone: by {axis.At(End)} it runs from {Text(line.Points[^1].Y + gaps[^1].Low)} to {Text(line.Points[^1].Y + gaps[^1].High)}.",
        };
    }

    private Chart Stock() =>
        new(
            request.Target.GivesEntrants ? "Stock" : "Stock against target",
            axis.Label,
            "Members",
            [
                Trace.Of("Stock", axis.Times(400), t => projection.Stock(t)),
                .. request.Target.GivesEntrants
                    ? []
                    : (Trace[])[Trace.Of("Target", axis.Times(400), request.Target.StockAt, Mark.Reference)],
            ]
        );

    private Chart Exits() =>
        new(
            projection.Causes.Count > 1 ? "Exits by cause" : "Exits",
            axis.Label,
            $"Exits per {axis.Unit}",
            [.. projection.Causes.Select(cause => Flow(cause, (from, to) => projection.Exits(cause, from, to)))]
        )
        {
            CutsLumps = true,
        };

    private Chart? Ages()
    {
        double[] times = axis.Times(50);
        double youngest = projection.Plan.Members.Entrants[0].Life.EntryAge,
            oldest = request.Options.Start.Groups.Select(group => group.Age).Append(youngest).Max();
        double reach = projection.Plan.Members.Entrants.Max(group => group.Life.EntryAge + group.Life.Reach);
        oldest = request.Options.Start == Start.Steady ? reach : Math.Min(Math.Max(reach, oldest), oldest + End - projection.StartTime);
        if (
            oldest - youngest > 200 * request.Life.Median
            || times.Length < 2
            || (End - projection.StartTime) / request.Options.Period > 5000
        )
        {
            return null;
        }

        double width = Math.Max(
            request.Options.Period ?? 0,
            TimeAxis.Round(Math.Max(1e-9, Math.Min(oldest - youngest, 5 * request.Life.Median) / 60))
        );
        IReadOnlyList<AgeGroup>[] structures = [.. times.Select(t => projection.AgeStructure(t, width))];
        double largest = structures.SelectMany(groups => groups).Select(group => group.Count).DefaultIfEmpty(0).Max();
        double[] seen =
        [
            .. structures
                .SelectMany(groups => groups)
                .Where(group => group.Count > largest / 500)
                .Select(group => group.Age)
                .DefaultIfEmpty(0),
        ];
        var counts = new double[times.Length, (int)Math.Round((seen.Max() - seen.Min()) / width) + 1];
        foreach (
            (int i, AgeGroup group) in structures
                .SelectMany((groups, i) => groups.Select(group => (i, group)))
                .Where(pair => pair.group.Age >= seen.Min() && pair.group.Age <= seen.Max())
        )
        {
            counts[i, (int)Math.Round((group.Age - seen.Min()) / width)] = group.Count;
        }

        return new Chart(
            "Age structure over time",
            axis.Label,
            $"Age ({axis.Units})",
            [Trace.Of("Mean age", times, projection.MeanAge) with { Colour = 3 }]
        )
        {
            HeatMap = new HeatMap(
                "Members",
                times,
                [.. Enumerable.Range(0, counts.GetLength(1)).Select(k => seen.Min() + (k + 0.5) * width)],
                counts
            ),
            Caption = $"Members by age, in steps of {Text(width)}. A cohort moves up and to the right.",
            CutsLumps = true,
        };
    }

    private Chart? Followers() =>
        projection.Plan.Followers.Length == 0
            ? null
            : new(
                "Members, retirees and surviving spouses",
                axis.Label,
                "People",
                [
                    Trace.Of("Members", axis.Times(400), t => projection.Stock(t)),
                    .. request.Options.Retirees is null
                        ? []
                        : (Trace[])[Trace.Of("Retirees", axis.Times(400), t => projection.Retirees(t))],
                    .. request.Options.Spouses is null
                        ? []
                        : (Trace[])[Trace.Of("Surviving spouses", axis.Times(400), t => projection.Spouses(t))],
                ]
            );

    private Chart? Money() =>
        valuation is null
            ? null
            : new(
                "Cash flows",
                axis.Label,
                $"Amount per {axis.Unit}",
                [
                    .. ProjectColumn
                        .Money(request.Terms!)
                        .OrderBy(item => item.Name == "contributions")
                        .Select(item =>
                            Flow(
                                item.Label,
                                (from, to) => item.Amount(valuation.Between(from, to)),
                                item.Name == "contributions" ? Mark.Reference : Mark.Bars
                            )
                        ),
                ]
            )
            {
                CutsLumps = true,
                Caption = $"Amounts as they are paid, {(request.Terms!.Indexation == 0 ? "" : "with indexation and ")}not discounted.",
            };

    private Chart? Rates() =>
        valuation?.PresentValue(End).BalancingContribution is not { } level
            ? null
            : new(
                "What the outgo costs each member",
                axis.Label,
                $"Amount per member and {axis.Unit}",
                [
                    Flow(
                        "Pay as you go",
                        (from, to) => (valuation.Between(from, to).BalancingContribution ?? double.NaN) * (to - from),
                        Mark.Line
                    ),
                    Flow("Level contribution", (from, to) => level * (to - from), Mark.Reference),
                ]
            )
            {
                CutsLumps = true,
                Caption = "In the money of the start.",
            };
}
