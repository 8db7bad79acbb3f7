namespace Bestand.Studies;

/// <summary>A fund that has been worked out, with its assets and its risk.</summary>
internal sealed class FundOutcome
{
    /// <summary>The quantiles that a report's fan is drawn from.</summary>
    private static readonly double[] FanLevels = [0.05, 0.25, 0.5, 0.75, 0.95];

    private readonly double[] levels;
    private readonly IReadOnlyList<FundingRisk>? risks;

    public FundOutcome(FundRequest request, Fund fund, CancellationToken cancellation)
    {
        Request = request;
        Fund = fund;
        Durations = request is { Years: 0, IsPerMember: false } ? fund.Durations(cancellation) : [];
        Investment? investment = request.Investment;
        Funding = investment is null ? null : fund.Invest(investment.Assets, investment.ReturnFrom);
        levels = [.. FanLevels.Union(investment?.Levels ?? [])];
        risks = investment?.Volatility is { } volatility ? Funding!.Risk(volatility, levels, cancellation) : null;
    }

    public FundRequest Request { get; }

    public Fund Fund { get; }

    /// <summary>Null without assets.</summary>
    public Funding? Funding { get; }

    /// <summary>In a valuation alone, of each group and then of the whole fund.</summary>
    public IReadOnlyList<double?> Durations { get; }

    public bool HasRisk => risks is not null;

    /// <summary>The years from the start to the horizon.</summary>
    public int End => Request.Years;

    public double? Underfunded(int year) => risks?[year].Underfunded;

    /// <summary>A quantile of the funding ratio that was asked for, or that the fan needs.</summary>
    public double? Quantile(int year, double level) => risks?[year].Quantiles[Array.IndexOf(levels, level)];

    /// <summary>The first year at whose end the assets are negative; null if they last.</summary>
    public int? Exhausted() => Enumerable.Range(0, End + 1).Cast<int?>().FirstOrDefault(year => Funding?.Assets(year!.Value) < 0);

    /// <summary>A year since the start, as a sentence ends with it.</summary>
    public string When(int year)
    {
        if (Files.Tables.ColumnProfile.IsCalendarYear(Request.Start))
        {
            return $"in {Request.Start + year}";
        }

        return year switch
        {
            0 => Request.ValuationDate is { } day ? $"on {day:d MMMM yyyy}" : "at the start",
            _ when Request.Axis.FirstYear is { } first => $"in {first + year}",
            1 => "after a year",
            _ => $"after {year} years",
        };
    }
}
