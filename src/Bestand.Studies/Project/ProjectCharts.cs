using Bestand.Numerics;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>The charts of a projection.</summary>
internal sealed class ProjectCharts(
    ProjectRequest request,
    Projection projection,
    Valuation? valuation,
    Func<double, EntrantSpread?> spreadAt,
    TimeAxis axis,
    Vocabulary words
)
{
    /// <summary>The upper level of the band of chance, unless a quantile says another.</summary>
    public const double UsualLevel = 0.95;

    private double End => projection.Horizon;

    private string Many => Capitalised(words.Many);

    private string PerTime => $"{Many} per {axis.Unit}";

    private double[] BarEnds => field ??= axis.Bars();

    /// <summary>Those that the projection has something to show in, the main one first.</summary>
    public IEnumerable<Chart> All()
    {
        if (End == projection.StartTime)
        {
            return [];
        }

        Chart?[] charts =
        [
            .. words.IsMeasured ? new[] { Exits(), Entrants(), Stock(), Cumulative() } : [Entrants(), Cumulative(), Stock(), Exits()],
            AgeChart.Of(projection, axis, words),
            Pensioners(),
            Money(),
            Rates(),
        ];
        return charts.OfType<Chart>();
    }

    private Trace Line(string name, Func<double, double?> value, Mark mark = Mark.Line)
    {
        double[] times = axis.Times();
        double?[] values = projection.AtEach(times, value);
        return Trace.Of(name, times, t => values[Array.BinarySearch(times, t)], mark);
    }

    /// <summary>A value for each stretch between the bars' ends: a bar that ends there, or a line's point in its middle.</summary>
    private Trace ByStretch(string name, Func<double, double, double> value, Mark mark)
    {
        (double, double) Point(double from, double to) => (mark == Mark.Bars ? to : (from + to) / 2, value(from, to));
        return new Trace(name, projection.AtEach([.. BarEnds.Zip(BarEnds.Skip(1))], bar => Point(bar.First, bar.Second)), mark);
    }

    /// <summary>A flow per unit of time, so that a shorter last bar is not too low.</summary>
    private Trace Flow(string name, Func<double, double, double> total, Mark mark = Mark.Bars) =>
        ByStretch(name, (from, to) => total(from, to) / (to - from), mark);

    private Chart Entrants()
    {
        List<Trace> traces = [Flow(Capitalised(words.Entrants), projection.Entrants)];
        if (projection.SteadyState is { } steady && !request.Target.GivesEntrants)
        {
            // In discrete time the entrants at the end of a period are in proportion to the stock then.
            double Rate(double from, double to) =>
                steady.EntryRate * request.Target.StockAt(Math.Min(to, (from + to + (request.Options.Period ?? 0)) / 2))!.Value;
            traces.Add(ByStretch(request.FollowsFormula ? "Steady state" : "Steady state of a level stock", Rate, Mark.Reference));
        }

        double atStart = projection.CumulativeEntrants(projection.StartTime);
        return new Chart(Capitalised(words.Entrants), axis.Label, PerTime, [.. traces])
        {
            CutsLumps = true,
            Caption = atStart == 0 ? "" : $"Another {words.Count(atStart)} {words.Entering} at the very start.",
        };
    }

    private Chart Cumulative()
    {
        Trace line = Line("Expected", t => projection.CumulativeEntrants(t));
        var chart = new Chart($"Cumulative {words.Entrants}", axis.Label, $"{Many} in all", [line]);
        if (words.IsMeasured && request.Levels.Length == 0)
        {
            return chart;
        }

        if (projection.NoSpreadReason is { } reason)
        {
            return chart with { Caption = request.Target.GivesEntrants ? "" : $"There is no band of chance, since {reason}." };
        }

        double level = request.Levels is [double asked, ..] && asked != 0.5 ? Math.Max(asked, 1 - asked) : UsualLevel;
        double[] times = axis.Times(TimeAxis.FewPoints);
        EntrantSpread[] spreads = projection.AtEach(times, t => spreadAt(t)!);

        // The band follows the line through its jumps, with the spread of the nearest time for which that was worked out.
        (double X, double Y)[] Edge(double probability)
        {
            double[] gaps = [.. times.Zip(spreads, (t, spread) => spread.Quantile(probability) - projection.CumulativeEntrants(t))];
            return Array.ConvertAll(line.Points, point => (point.X, Math.Max(0, point.Y + gaps[Instants.LastReached(times, point.X)])));
        }

        string shown = request.Doubt is null ? "chance alone" : "chance and the doubt about the fitted life";
        var band = new Trace($"{Percent(1 - level)} to {Percent(level)} quantile", Edge(1 - level), Mark.Band) { Upper = Edge(level) };
        return chart with
        {
            Traces = [band, line with { Colour = 0 }],
            Caption =
                $"The band shows {shown}: by {axis.At(End)} it runs from {words.Count(band.Points[^1].Y)} "
                + $"to {words.Count(band.Upper[^1].Y)}.",
        };
    }

    private Chart Stock()
    {
        Trace stock = Line("Stock", t => projection.Stock(t));
        return request.Target.GivesEntrants
            ? new Chart("Stock", axis.Label, Many, [stock])
            : new Chart("Stock against target", axis.Label, Many, [stock, Line("Target", request.Target.StockAt, Mark.Reference)]);
    }

    private Chart Exits()
    {
        string title = Capitalised(words.Exits);
        Trace Of(string cause) =>
            Flow(projection.Causes.Count > 1 ? words.Cause(cause, request.Life) : title, (from, to) => projection.Exits(cause, from, to));
        Trace[] causes = [.. projection.Causes.Select(Of)];
        return new Chart(causes.Length > 1 ? $"{title} by cause" : title, axis.Label, PerTime, causes) { CutsLumps = true };
    }

    private Chart? Pensioners()
    {
        if (projection.Plan.Followers.Length == 0)
        {
            return null;
        }

        List<Trace> stocks = [Line(Many, t => projection.Stock(t))];
        if (request.Options.Retirees is not null)
        {
            stocks.Add(Line("Retirees", t => projection.Retirees(t)));
        }

        if (request.Options.Spouses is not null)
        {
            stocks.Add(Line("Surviving spouses", t => projection.Spouses(t)));
        }

        return new Chart($"{Many}, retirees and surviving spouses", axis.Label, "People", [.. stocks]);
    }

    private Chart? Money()
    {
        if (request.Terms is not { } terms)
        {
            return null;
        }

        Trace Paid(MoneyKind kind, Mark mark) => Flow(kind.Label(words), (from, to) => kind.Amount(valuation!.Between(from, to)), mark);
        List<Trace> traces = [.. MoneyKind.Outgo.Where(kind => kind.IsGiven(terms)).Select(kind => Paid(kind, Mark.Bars))];
        if (MoneyKind.Contributions.IsGiven(terms))
        {
            traces.Add(Paid(MoneyKind.Contributions, Mark.Reference));
        }

        return new Chart("Cash flows", axis.Label, $"{request.Currency.Amount} per {axis.Unit}", [.. traces])
        {
            CutsLumps = true,
            Caption = $"Amounts as they are paid, {(terms.Indexation == 0 ? "" : "with indexation and ")}not discounted.",
        };
    }

    private Chart? Rates()
    {
        if (valuation?.PresentValue(End).BalancingContribution is not { } level)
        {
            return null;
        }

        Trace asYouGo = ByStretch(
            "Pay as you go",
            (from, to) => valuation.Between(from, to).BalancingContribution ?? double.NaN,
            Mark.Line
        );
        Trace levelled = ByStretch($"Level {words.Contribution}", (_, _) => level, Mark.Reference);
        string amount = $"{request.Currency.Amount} per {words.One} and {axis.Unit}";
        return new Chart($"The cost per {words.One}", axis.Label, amount, [asYouGo, levelled])
        {
            CutsLumps = true,
            Caption = "In the money of the start.",
        };
    }
}
