using Bestand.Funds;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// A fund's assets against its liabilities. Each payment earns the year's return from its own moment on. Years count from the start.
/// </summary>
public sealed class Funding
{
    /// <summary>A required return is looked for between the loss of everything and this growth.</summary>
    private const double HighestGrowth = 1000;

    /// <summary>A larger standard deviation is surely a percentage without its sign.</summary>
    private const double HighestVolatility = 1;

    private readonly IReadOnlyList<FundYear> years;
    private readonly double[] returns;
    private readonly double[] assets;

    /// <summary>The extra contributions of the year up to each.</summary>
    private readonly double[] extra;

    /// <summary>Null if there are no extra contributions.</summary>
    private readonly Func<FinanceSheet>? finances;

    internal Funding(IReadOnlyList<FundYear> years, double atStart, Func<int, double> returnFrom, Func<FinanceSheet>? finances)
    {
        this.finances = finances;
        extra = new double[years.Count];
        FinanceSheet? sheet = finances?.Invoke();
        this.years = years;
        returns = [.. Enumerable.Range(0, years.Count - 1).Select(t => CheckedReturn(returnFrom(t)))];
        assets = new double[years.Count];
        assets[0] = FundChecks.Amount(atStart, "The assets") + years[0].BroughtIn;
        for (int t = 1; t < assets.Length; t++)
        {
            extra[t] = extra[t - 1];
            sheet?.AskExtra(years[t - 1], t - 1, assets.AsSpan(t - 1, 1), extra.AsSpan(t, 1));
            assets[t] = Grown(assets[t - 1] + extra[t], t, 1 + returns[t - 1]);
        }

        if (!double.IsFinite(assets[^1]))
        {
            throw Require.Bad("bad-fund", "At this return the assets leave the range of numbers. Shorten the horizon.");
        }
    }

    /// <summary>The one return for all years that would end the horizon at the funding ratio of the start; null if there is none.</summary>
    public double? LevelRequiredReturn => RequiredReturn(from: 0, to: years.Count - 1);

    /// <summary>
    /// The one return for all years that would end the horizon with the same assets; null if there is none. Unlike a mean of the
    /// returns, it weighs each by the assets that earn it, so it can be compared with the required return.
    /// </summary>
    internal double? LevelReturn =>
        returns.Distinct().ToArray() is [double only] ? only : ReturnReaching(assets[^1], from: 0, to: years.Count - 1, withExtra: true);

    internal bool HasLevelReturns => Array.TrueForAll(returns, rate => rate == returns[0]);

    /// <summary>The assets. Once they are used up they turn negative, as if the fund borrowed at its return.</summary>
    public double Assets(int year) => assets[Checked(year)];

    /// <summary>The assets over the liability and any provisions; null if there is neither.</summary>
    public double? Ratio(int year) => years[Checked(year)].Obligations > 0 ? assets[year] / years[year].Obligations : null;

    /// <summary>The return that would have kept the funding ratio level in the year up to this one; null if there is none.</summary>
    public double? RequiredReturn(int year) => Checked(year) > 0 ? RequiredReturn(from: year - 1, to: year) : null;

    /// <summary>
    /// The funding ratio's distribution in each year, if the yearly growth factors are independent and lognormal with mean 1 + return.
    /// It is simulated, the same in every run, and probabilities hold to 0.002.
    /// </summary>
    /// <param name="volatility">The standard deviation of a year's growth factor, such as 0.06.</param>
    /// <param name="levels">The levels of the quantiles wanted, such as 0.05.</param>
    /// <param name="cancellation">Stops the work.</param>
    public IReadOnlyList<FundingRisk> Risk(double volatility, IEnumerable<double> levels, CancellationToken cancellation = default)
    {
        Require.Within(volatility, 0, HighestVolatility, "The volatility, as a fraction such as 0.06,");
        double[] wanted = [.. levels.Select(level => Require.Level(level, "A quantile's level"))];
        var paths = new AssetPaths(assets[0]);
        FinanceSheet? sheet = finances?.Invoke();
        List<FundingRisk> risks = [paths.Against(years[0].Obligations, wanted)];
        for (int t = 1; t < years.Count; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sheet is not null)
            {
                paths.PayExtra(sheet, years[t - 1], t - 1);
            }

            paths.Grow(years[t], 1 + returns[t - 1], volatility);
            risks.Add(paths.Against(years[t].Obligations, wanted));
        }

        return risks.AsReadOnly();
    }

    /// <summary>The extra contributions of the year up to this one, at the returns as they are expected.</summary>
    internal double Extra(int year) => extra[year];

    private static double CheckedReturn(double rate) =>
        rate is > -1 and <= FundChecks.HighestRate
            ? rate
            : throw Require.Bad("bad-fund", $"A return, as a fraction such as 0.03, must be above -1 and at most 1, not {rate}.");

    private int Checked(int year) => (int)Require.Within(year, 0, years.Count - 1, "The year since the start");

    private double Grown(double before, int year, double growth) => before * growth + years[year].NetFlowAtEnd(growth);

    private double? RequiredReturn(int from, int to) =>
        Ratio(from) is > 0 and double ratio && years[to].Obligations > 0
            ? ReturnReaching(ratio * years[to].Obligations, from, to, withExtra: false) : null;

    private double? ReturnReaching(double goal, int from, int to, bool withExtra)
    {
        if (from == to)
        {
            return null;
        }

        bool FallsShort(double growth)
        {
            double reached = assets[from];
            for (int year = from + 1; year <= to; year++)
            {
                reached = Grown(reached + (withExtra ? extra[year] : 0), year, growth);
            }

            return reached < goal;
        }

        return FallsShort(0) && !FallsShort(HighestGrowth) ? Instants.Bisect(FallsShort, 0, HighestGrowth) - 1 : null;
    }
}
