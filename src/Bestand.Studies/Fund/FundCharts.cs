namespace Bestand.Studies;

/// <summary>The charts of a fund.</summary>
internal sealed class FundCharts(FundOutcome outcome)
{
    private const double Percent = 100;

    private readonly IReadOnlyList<FundYear> years = outcome.Fund.Years;
    private readonly string many = outcome.Request.Words.Many;
    private readonly string across = outcome.Request.Axis.Label;

    public IEnumerable<Chart> All()
    {
        if (outcome.End == 0)
        {
            return [];
        }

        return outcome.Request.Axis.Dated(outcome.Funding?.Ratio(1) is null ? [CashFlows(), People()] : [Ratio(), CashFlows(), People()]);
    }

    private Trace Line(string name, Func<int, double?> value, int from = 0, Mark mark = Mark.Line) =>
        new(name, [.. Enumerable.Range(from, years.Count - from).Select(year => (years[year].Time, value(year) ?? double.NaN))], mark);

    private Trace Band(string name, double level)
    {
        // A band is one outline, so it has no holes where there is no liability.
        (double X, double Y)[] Edge(double at) =>
            Array.FindAll(Line("", year => Percent * outcome.Quantile(year, at)).Points, point => double.IsFinite(point.Y));
        return new Trace(name, Edge(level), Mark.Band) { Upper = Edge(1 - level), Colour = 0 };
    }

    private Chart Ratio()
    {
        Trace[] fan = outcome.HasRisk ? [Band("Nine cases of ten", 0.05), Band("Half of the cases", 0.25)] : [];
        Trace expected = Line("At the expected return", year => Percent * outcome.Funding!.Ratio(year)) with { Colour = 0 };
        Trace full = Line("Fully funded", _ => Percent, mark: Mark.Reference);
        return new Chart("The funding ratio", across, "Assets over liabilities (%)", [.. fan, expected, full])
        {
            FitsValues = true,
            CountsAcross = true,
            Caption = outcome.HasRisk ? "Only the return is uncertain here. People come, leave and die as expected." : "",
        };
    }

    private Chart CashFlows()
    {
        Trace Flow(string name, Func<FundYear, double> amount, Mark mark = Mark.Bars) =>
            Line(name, year => amount(years[year]), from: 1, mark);
        double PaidIn(int year) => years[year].Contributions + years[year].BroughtIn + (outcome.Funding?.Extra(year) ?? 0);
        Trace paidIn = Line("Paid in", year => PaidIn(year), from: 1, Mark.Reference);
        Trace[] paidOut =
        [
            Flow("Retirees' pensions", year => year.Pensions),
            Flow("Spouses' pensions", year => year.SpousePensions),
            Flow("Lump sums", year => year.LumpSums),
            Flow("Expenses", year => year.Expenses),
        ];
        Trace overBars = paidIn with { Points = Array.ConvertAll(paidIn.Points, point => (point.X - 0.5, point.Y)) };
        return new Chart("Cash flows", across, $"{outcome.Request.Currency.Amount} a year", [.. paidOut.Where(HasValues), overBars])
        {
            CountsAcross = true,
            Caption = "Paid in are the contributions and what entrants bring. What the bars have above that comes out of the assets.",
        };
    }

    private Chart People()
    {
        Trace[] stocks =
        [
            Line($"Active {many}", year => years[year].Members),
            Line("Retirees", year => years[year].Retirees),
            Line("Surviving spouses", year => years[year].Spouses),
            Line($"Deferred {many}", year => years[year].Deferred),
        ];
        string[] ratios = [.. new[] { 0, outcome.End }.Select(Dependency).OfType<string>()];
        return new Chart($"{Prose.Capitalised(many)} and pensioners", across, "People", [.. stocks.Where(HasValues)])
        {
            CountsAcross = true,
            Caption = ratios.Length > 0 ? $"Active {many} for each retiree or spouse: {string.Join(", ", ratios)}." : "",
        };
    }

    private string? Dependency(int year) =>
        years[year].Retirees + years[year].Spouses is > 0 and double pensioners
            ? $"{years[year].Members / pensioners:0.0} {outcome.When(year)}"
            : null;

    private static bool HasValues(Trace trace) => Array.Exists(trace.Points, point => point.Y > 0);
}
