using MathNet.Numerics.Distributions;

namespace Bestand.Tests.Funds;

public sealed class FundRiskTests
{
    private const double Return = 0.03;

    /// <summary>Before a deferred pension begins nothing flows, so the assets are lognormal.</summary>
    [Theory]
    [InlineData(0.03)]
    [InlineData(0.2)]
    public void WithoutCashFlowsTheRatioIsLognormal(double volatility)
    {
        const int Years = 40;
        var fund = Fund.Of([OfPensioners() with { Deferred = [new(22, 10_000)] }], Years);
        double assets = fund.Years[0].Liability;
        IReadOnlyList<FundingRisk> risks = fund.Invest(assets, Return).Risk(volatility, [0.05, 0.5]);
        double variance = Math.Log(1 + Math.Pow(volatility / (1 + Return), 2));
        for (int year = 1; year <= Years; year++)
        {
            double logMedian = Math.Log(assets / fund.Years[year].Liability) + year * (Math.Log(1 + Return) - variance / 2);
            var ratio = new LogNormal(logMedian, Math.Sqrt(year * variance));
            Near(ratio.CumulativeDistribution(1), risks[year].Underfunded, 0.0006);
            Near(0.05, ratio.CumulativeDistribution(risks[year].Quantiles[0]!.Value), 0.0006);
            Near(0.5, ratio.CumulativeDistribution(risks[year].Quantiles[1]!.Value), 0.0006);
        }
    }

    /// <summary>A million independent paths have a standard error of 0.0005.</summary>
    [Fact]
    [Trait("Run", "Long")]
    public void IndependentPathsWithPensionsAgree()
    {
        const int Years = 12;
        const int Paths = 1_000_000;
        const double Volatility = 0.1;
        var fund = Fund.Of([OfPensioners() with { Retirees = [new(66, 10_000)] }], Years);
        double start = 1.05 * fund.Years[0].Liability;
        double variance = Math.Log(1 + Math.Pow(Volatility / (1 + Return), 2));
        var growth = new LogNormal(Math.Log(1 + Return) - variance / 2, Math.Sqrt(variance), new Random(1915));
        double End(int _) => fund.Years.Skip(1).Aggregate(start, (assets, year) => (assets - year.Pensions) * growth.Sample());
        double underfunded = Enumerable.Range(0, Paths).Select(End).Count(assets => assets < fund.Years[Years].Liability);
        Near(underfunded / Paths, fund.Invest(start, Return).Risk(Volatility, [])[Years].Underfunded, 0.002);
    }

    [Fact]
    public void WithoutVolatilityEveryQuantileIsTheExpectedRatioAndARunRepeats()
    {
        Funding funding = Fund.Of([new RandomFunds(7).Group(PlanKind.Savings)], 6).Invest(2e6, Return);
        Near(funding.Ratio(6)!.Value, funding.Risk(0, [0.01])[6].Quantiles[0], 1e-12);
        Assert.Equal(funding.Risk(0.1, [0.3])[6].Quantiles, funding.Risk(0.1, [0.3])[6].Quantiles);
    }

    private static FundGroup OfPensioners() =>
        new(
            RandomFunds.Members(exitAge: 65),
            RandomFunds.Pensioners(0.0004),
            new PensionPlan(PlanKind.CareerAverage, ByAge.Constant(0.02)),
            new FundBasis(0.025, LiabilityMethod.UnitCredit)
        );
}
