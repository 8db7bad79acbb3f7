using MathNet.Numerics.Distributions;

namespace Bestand.Tests.Fitting;

public sealed class DoubtTests
{
    /// <summary>Twelve exits in 300 years: the logarithm of the rate is ln 0.04, with the variance 1/12.</summary>
    private static readonly LawFit Twelve = Experience.Of([new(25, "exit") { Count = 12 }]).Fit(laws: ["exponential"])[0];

    /// <summary>Poisson's count with a lognormal mean m has the variance E m + Var m.</summary>
    [Theory]
    [InlineData(30)]
    [InlineData(5000)]
    public void AnExponentialLifeGivesThePoissonLognormalCount(int size)
    {
        CountDistribution count = new Doubt(Twelve).Counts(10, size).At(10, size);
        double mean = size * 0.4 * Math.Exp(1.0 / 24);
        NearRelative(mean, count.Mean, 1e-6);
        NearRelative(mean + mean * mean * (Math.Exp(1.0 / 12) - 1), count.Variance, 1e-5);

        long quantile = count.Quantile(0.95);
        double Below(double z) => Normal.PDF(0, 1, z) * Poisson.CDF(size * 0.4 * Math.Exp(z / Math.Sqrt(12)), quantile);
        Near(Enumerable.Range(-1600, 3200).Sum(i => Below(i / 200.0)) / 200, count.Cumulative(quantile), 1e-5);
    }

    /// <summary>Against a plain grid over both parameters. The manual states this accuracy.</summary>
    [Fact]
    public void TwoParametersAreAveragedAsAFineGridAveragesThem()
    {
        LawFit fit = Experience.Of(Simulated.Records(Law.Weibull(3, 20), 20, new Random(1))).Fit(laws: ["weibull"])[0];
        var options = new RenewalOptions { Period = 1, Start = Start.ByAge([new(0, 20), new(10, 20)]) };
        RenewalCounts doubted = new Doubt(fit).Counts(15, 40, options);
        (RenewalCounts Counts, double Weight)[] grid =
        [
            .. from x in Enumerable.Range(-18, 37).Select(i => i / 3.0)
            from y in Enumerable.Range(-18, 37).Select(i => i / 3.0)
            select (RenewalCounts.Of(Drawn(fit, x, y), 15, options), Normal.PDF(0, 1, x) * Normal.PDF(0, 1, y) / 9),
        ];
        foreach (double t in (double[])[3, 15])
        {
            CountDistribution count = doubted.At(t);
            long quantile = count.Quantile(0.95);
            (CountDistribution Count, double Weight)[] parts = Array.ConvertAll(grid, node => (node.Counts.At(t), node.Weight));
            double mean = parts.Sum(part => part.Weight * part.Count.Mean);
            NearRelative(mean, count.Mean, 1e-4);
            NearRelative(parts.Sum(part => part.Weight * part.Count.Moment(2)) - mean * mean, count.Variance, 1e-3);
            Near(parts.Sum(part => part.Weight * part.Count.Cumulative(quantile)), count.Cumulative(quantile), 1e-3);
        }
    }

    /// <summary>Given the rate r, a stock 100·1.05^t has Poisson renewals with the mean r·∫stock.</summary>
    [Fact]
    public void AGrowingStocksSpreadIncludesTheDoubt()
    {
        EntrantSpread spread = new Doubt(Twelve).Spread(Projection.Of(Twelve.Life!, Target.Growing(100, 0.05), 10))!(10);
        double opened = 100 * (Math.Pow(1.05, 10) - 1);
        double median = 0.04 * opened / Math.Log(1.05);
        double mean = median * Math.Exp(1.0 / 24);
        NearRelative(Math.Sqrt(mean + mean * mean * (Math.Exp(1.0 / 12) - 1)), spread.StandardDeviation, 1e-5);

        double Below(int count) =>
            Enumerable
                .Range(-400, 800)
                .Sum(i => Normal.PDF(0, 1, i / 50.0) * Poisson.CDF(median * Math.Exp(i / 50.0 / Math.Sqrt(12)), count)) / 50;
        Near(opened + Enumerable.Range(50, 100).First(count => Below(count) >= 0.95), spread.Quantile(0.95), 1e-6);
    }

    /// <summary>The rates of two causes add, and each is lognormal on its own.</summary>
    [Fact]
    public void CausesFromOneFileAreDoubtedTogetherInCountsAndProjections()
    {
        using var scratch = new Scratch();
        string records = scratch.Write("r.csv", "time,cause,count\n10,wear,20\n10,theft,10\n10,,70\n") + "#law=exponential";
        string[] common = ["--life", records, "--loading", "2", "--size", "50", "--at", "4", "--quantile", "0.9", "--doubt"];
        double[] means = [400 * 0.02 * Math.Exp(1.0 / 40), 400 * 0.01 * Math.Exp(1.0 / 20)];
        double variance = means.Sum() + means[0] * means[0] * (Math.Exp(1.0 / 20) - 1) + means[1] * means[1] * (Math.Exp(1.0 / 10) - 1);
        var counted = Outcome.Of(["counts", .. common]);
        var projected = Outcome.Of(["project", .. common]);
        Near(variance, counted["variance"][0], 1e-5);
        Near(Math.Sqrt(variance), projected["cumulative_sd"][0], 1e-5);
        Assert.Equal(counted["q0.9"], projected["cumulative_q0.9"]);
        Near(8, projected["exits_wear"][0]);
        Outcome.Of("counts", "--life", "sult", "--at", "1", "--doubt").IsBadInput("fitted to records");
    }

    private static Lifetime Drawn(LawFit fit, double x, double y)
    {
        (FittedParameter shape, FittedParameter scale) = (fit.Parameters[0], fit.Parameters[1]);
        double correlation = fit.Covariance[0, 1] / (shape.StandardError * scale.StandardError);
        double z = correlation * x + Math.Sqrt(1 - correlation * correlation) * y;
        return Law.Weibull(
            shape.Estimate * Math.Exp(x * shape.StandardError / shape.Estimate),
            scale.Estimate * Math.Exp(z * scale.StandardError / scale.Estimate)
        );
    }
}
