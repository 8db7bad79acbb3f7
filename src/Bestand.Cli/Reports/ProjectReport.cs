using Bestand.Cli.Commands;
using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

/// <summary>What a projection says, in words and charts.</summary>
internal sealed class ProjectReport(ProjectRequest request, Projection projection, Valuation? valuation, string? unit)
{
    private double End => projection.Horizon;

    private TimeAxis Axis => field ??= new(projection.StartTime, End, request.Options.Period, unit);

    private double[] Ends => field ??= Axis.Bars();

    /// <summary>A target from a file has no one rate of growth, so its steady state is that of a level stock.</summary>
    private bool FollowsFormula => request.Target.EndTime is null;

    public IEnumerable<string> Footer()
    {
        if (valuation?.PresentValue(End) is { } values)
        {
            yield return $"Present values up to {End}: contributions {values.Contributions:N2}, costs and pensions {values.Outgo:N2}; level contribution {values.BalancingContribution:N2} per member.";
        }

        static string Shown(double value) => double.IsFinite(value) ? $"{value:G10}" : "infinite";
        yield return projection.SteadyState is { } steady
            ? $"Steady state{(FollowsFormula ? "" : " of a level stock")}: mean stay {Shown(steady.MeanStay)}, long-run entry rate {steady.EntryRate:G10} per member, mean age {Shown(steady.MeanAge)}."
        : projection.Plan.ChangesWithTime ? "Steady state: there is none, since the lives change with time."
        : "Steady state: there is none, since the life has no finite mean or the stock shrinks faster than its oldest members leave.";
    }

    public Report Build() =>
        new("Projection")
        {
            Sentences = [.. Sentences()],
            Figures = [.. Figures()],
            Charts =
                End > projection.StartTime
                    ? [.. new[] { Entrants(), Cumulative(), Stock(), Exits(), Ages(), Followers(), Money(), Rates() }.OfType<Chart>()]
                    : [],
        };

    private IEnumerable<string> Sentences()
    {
        double first = projection.Stock(projection.StartTime),
            last = projection.Stock(End),
            entrants = projection.CumulativeEntrants(End),
            exits = projection.CumulativeExits(End);
        string stock =
            Text(first) == Text(last) ? $"keep the stock at {Text(last)} up to" : $"take the stock from {Text(first)} to {Text(last)} by";
        yield return request.Target.GivesEntrants
            ? $"By {Axis.At(End)}, {Text(entrants)} have entered and {Text(exits)} have left, which leaves a stock of {Text(last)}."
            : $"To {stock} {Axis.At(End)}, a total of {Text(entrants)} must enter, while {(Text(exits) == Text(entrants) ? "as many" : Text(exits))} leave.";
        if (projection.Causes.Count > 1 && exits > 0)
        {
            yield return $"They leave {string.Join(", ", projection.Causes.Select(cause => (cause, Share: projection.CumulativeExits(cause, End) / exits)).OrderByDescending(part => part.Share).Select(part => $"{100 * part.Share:0.#} % by {part.cause}"))}.";
        }

        if (Ends.Length > 2 && !request.Target.GivesEntrants)
        {
            int busiest = Enumerable.Range(1, Ends.Length - 1).MaxBy(i => projection.Entrants(Ends[i - 1], Ends[i]));
            yield return $"The peak is {Text(projection.Entrants(Ends[busiest - 1], Ends[busiest]))} entrants, between {Axis.At(Ends[busiest - 1])} and {Axis.At(Ends[busiest])}.";
        }

        if (projection.Surpluses is [var (from, _), ..] spans)
        {
            yield return $"The target falls faster than members leave, so nobody enters {(spans.Count > 1 ? "at times " : "")}from {Axis.At(from)} to {Axis.At(spans[^1].To)}.";
        }

        if (request.Levels is [double level, ..] && projection.Spread(End) is { } spread)
        {
            yield return $"With a probability of {100 * level:G6} %, no more than {Text(spread.Quantile(level))} entrants are needed.";
        }

        if (valuation?.PresentValue(End) is { BalancingContribution: { } balancing } values)
        {
            yield return $"At {100 * request.Terms!.Interest:G6} % interest, what is paid out up to {Axis.At(End)} is worth {Text(values.Outgo)} at the start{(request.Terms.Contribution == 0 ? "" : $", and the contributions {Text(values.Contributions)}")}.";
            yield return $"A level {Text(balancing)} per member and {Axis.Unit}{(request.Terms.Indexation == 0 ? "" : ", indexed like the other amounts,")} would meet it. Nothing after {Axis.At(End)} is counted, nor any assets at the start.";
        }
    }

    private IEnumerable<Figure> Figures() =>
        new (string Label, double? Value)[]
        {
            ($"Entrants by {Axis.At(End)}", projection.CumulativeEntrants(End)),
            ($"Stock in {Axis.At(End)}", projection.Stock(End)),
            ($"Mean age in {Axis.At(End)}", projection.MeanAge(End)),
            ($"Retirees in {Axis.At(End)}", request.Options.Retirees is null ? null : projection.Retirees(End)),
            (
                $"Long-run entrants per 100 members and {Axis.Unit}",
                request.Target.GivesEntrants ? null : 100 * projection.SteadyState?.EntryRate
            ),
            ($"Level contribution per member and {Axis.Unit}", valuation?.PresentValue(End).BalancingContribution),
        }
            .Where(figure => figure.Value is not null)
            .Select(figure => new Figure(figure.Label, figure.Value!.Value));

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
                : [Flow(FollowsFormula ? "Steady state" : "Steady state of a level stock", Steady, Mark.Reference)];
        return new Chart("Entrants", Axis.Label, $"Entrants per {Axis.Unit}", [Flow("Entrants", projection.Entrants), .. steady])
        {
            CutsLumps = true,
            Caption = atStart == 0 ? "" : $"Another {Text(atStart)} enter at the very start.",
        };
    }

    private Chart Cumulative()
    {
        double[] times = Axis.Times(60);
        double level = request.Levels is [double asked, ..] && asked != 0.5 ? Math.Max(asked, 1 - asked) : 0.95;
        Trace line = Trace.Of("Expected", Axis.Times(400), t => projection.CumulativeEntrants(t));
        if (projection.NoSpreadReason is { } reason)
        {
            return new Chart("Cumulative entrants", Axis.Label, "Entrants since the start", [line])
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
            Axis.Label,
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
                $"The band shows chance alone: by {Axis.At(End)} it runs from {Text(line.Points[^1].Y + gaps[^1].Low)} to {Text(line.Points[^1].Y + gaps[^1].High)}.",
        };
    }

    private Chart Stock() =>
        new(
            request.Target.GivesEntrants ? "Stock" : "Stock against target",
            Axis.Label,
            "Members",
            [
                Trace.Of("Stock", Axis.Times(400), t => projection.Stock(t)),
                .. request.Target.GivesEntrants
                    ? []
                    : (Trace[])[Trace.Of("Target", Axis.Times(400), request.Target.StockAt, Mark.Reference)],
            ]
        );

    private Chart Exits() =>
        new(
            projection.Causes.Count > 1 ? "Exits by cause" : "Exits",
            Axis.Label,
            $"Exits per {Axis.Unit}",
            [.. projection.Causes.Select(cause => Flow(cause, (from, to) => projection.Exits(cause, from, to)))]
        )
        {
            CutsLumps = true,
        };

    private Chart? Ages()
    {
        double[] times = Axis.Times(50);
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
            Axis.Label,
            $"Age ({Axis.Units})",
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
        !projection.Plan.HasFollowers
            ? null
            : new(
                "Members, retirees and surviving spouses",
                Axis.Label,
                "People",
                [
                    Trace.Of("Members", Axis.Times(400), t => projection.Stock(t)),
                    .. request.Options.Retirees is null
                        ? []
                        : (Trace[])[Trace.Of("Retirees", Axis.Times(400), t => projection.Retirees(t))],
                    .. request.Options.Spouses is null
                        ? []
                        : (Trace[])[Trace.Of("Surviving spouses", Axis.Times(400), t => projection.Spouses(t))],
                ]
            );

    private Chart? Money() =>
        valuation is null
            ? null
            : new(
                "Cash flows",
                Axis.Label,
                $"Amount per {Axis.Unit}",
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
                Axis.Label,
                $"Amount per member and {Axis.Unit}",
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
