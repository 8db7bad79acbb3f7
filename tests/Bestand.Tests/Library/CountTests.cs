using CsCheck;
using MathNet.Numerics;

namespace Bestand.Tests.Library;

public class CountTests
{
    [Fact]
    public void TheDistributionSumsToOneAndHasTheRenewalFunctionsMoments() =>
        ForAll(Gen.Select(RandomLives.Any, Gen.Int[0, 2], Gen.Bool), 60, drawn =>
        {
            Lifetime life = drawn.Item1.InUnit(1);
            var options = new RenewalOptions
            {
                Start = ((Start[])[Start.New, Start.Steady, Start.AtAge(life.EntryAge + 0.25)])[drawn.Item2],
                Period = drawn.Item3 ? 0.25 : null,
            };
            CountDistribution count = RenewalCounts.Of(life, 6.1, options).At(6.1);
            var renewals = RenewalFunction.Of(life, 6.1, options);
            double[] probabilities = [.. Enumerable.Range(0, (int)count.Highest + 1).Select(r => count.Probability(r))];
            Assert.All(probabilities, p => Assert.True(p >= 0));
            Near(1, probabilities.Sum(), 1e-12);
            Near(renewals.Expected(6.1), probabilities.Select((p, r) => p * r).Sum(), 2e-10);
            Near(renewals.Variance(6.1), count.Variance, 1e-8);
        });

    [Fact]
    public void SmallDiscreteProbabilitiesKeepNineDigits()
    {
        // An exponential life on a lattice makes the fleet's total binomial.
        CountDistribution count = RenewalCounts.Of(Law.Exponential(0.01), 30, new() { Period = 1 }).At(30, 1000);
        double q = 1 - Math.Exp(-0.01);
        foreach (int r in (int[])[190, 300, 420])
        {
            double exact = Enumerable.Range(1, r).Aggregate(Math.Exp(-0.01 * (30_000 - r)), (product, k) => product * (30_001 - k) * q / k);
            NearRelative(exact, count.Probability(r), 1e-10);
        }
    }

    [Fact]
    public void AnEarlyExitKeepsItsDigitsToo() =>
        NearRelative(1e-12, RenewalCounts.Of(Law.Weibull(6, 100), 1, new() { Period = 1 }).At(1).Probability(1), 1e-10);

    [Fact]
    public void MomentsOfAnyOrderAreThoseOfPoisson()
    {
        CountDistribution count = RenewalCounts.Of(Law.Exponential(1), 0.5).At(0.5, 2);
        Assert.All([(3, 5), (6, 203)], bell => Near(bell.Item2, count.Moment(bell.Item1), 1e-8));
        Near(4, count.CentralMoment(4), 1e-9);
        Near(1, count.Cumulant(5), 1e-8);
    }

    [Fact]
    public void AMillionLivesStayInAWindow()
    {
        CountDistribution count = RenewalCounts.Of(Law.Gamma(100, 0.01), 1e6).At(1e6);
        Near(1e6 - 0.495, count.Mean);
        Near(SpecialFunctions.Erfc(0.5 / 100 / Math.Sqrt(2)) / 2, 1 - count.Cumulative(1_000_000), 3e-3);
        Near(1e4 + (1 - 1e-4) / 12, count.Variance, 1e-8);
    }

    [Fact]
    public void ACertainNumberHasNoSkewness() => Assert.Null(RenewalCounts.Of(Law.Fixed(4), 10).At(10).Skewness);

    [Fact]
    public void ASimulatedFleetOfMixedAgesAgrees()
    {
        AgeGroup[] fleet = [new(0, 5), new(20, 8), new(45, 3)];
        CountDistribution count = RenewalCounts.Of(Law.Weibull(2.5, 40), 50, new() { Start = Start.ByAge(fleet) }).At(50);
        var random = new Random(3);
        double[] totals =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(_ => fleet.Sum(group => Enumerable.Range(0, (int)group.Count).Sum(_ => Renewals(random, group.Age, 50)))),
        ];
        totals.AgreesWith(count.Mean);
        totals.Select(total => (total - count.Mean) * (total - count.Mean)).ToArray().AgreesWith(count.Variance);
        totals.Select(total => total <= count.Quantile(0.95) ? 1.0 : 0).ToArray().AgreesWith(count.Cumulative(count.Quantile(0.95)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASimulatedGrowingStockAgrees(bool discrete)
    {
        // 10 members aged 30, and one more position every two years.
        var options = new ProjectionOptions { Start = Start.ByAge([new(30, 10)]), Period = discrete ? 1 : null };
        var projection = Projection.Of(Law.Weibull(2.5, 40), Target.Path([(0, 10), (60, 40)]), 60, options);
        var random = new Random(4);
        double[] totals =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(_ =>
                    30
                    + Enumerable.Range(0, 10).Sum(_ => Renewals(random, 30, 60, discrete))
                    + Enumerable
                        .Range(0, 30)
                        .Sum(i =>
                            Renewals(random, 0, 60 - (discrete ? 2 * i + 1 + random.Next(2) : 2 * (i + random.NextDouble())), discrete)
                        )
                ),
        ];
        EntrantSpread spread = projection.Spread(60)!;
        totals.AgreesWith(projection.CumulativeEntrants(60));
        NearRelative(totals.Sd(), spread.StandardDeviation, 0.02);
        Assert.InRange(spread.Quantile(0.95) - totals.Order().ElementAt(19_000), -1, 1);
    }

    /// <summary>
    /// The figure in docs/accuracy.md. A stock that grows by next to nothing is approximated, and a constant one is exact.
    /// </summary>
    [Fact]
    public void ApproximateQuantilesAreWithinOneEntrant()
    {
        foreach (Lifetime life in (Lifetime[])[Law.Weibull(3, 40), Law.Exponential(0.1), Law.Gamma(0.5, 20), Law.Sult.From(25).Until(65)])
        {
            foreach (int size in (int[])[10, 100, 10_000])
            {
                Projection exact = Projection.Of(life, Target.Constant(size), 100),
                    approximate = Projection.Of(life, Target.Growing(size, 1e-13), 100);
                Assert.Equal((true, false), (exact.Spread(100)!.IsExact, approximate.Spread(100)!.IsExact));
                Assert.All(from t in (double[])[10, 30, 60, 100] from level in (double[])[0.01, 0.5, 0.95, 0.99] select (t, level), at =>
                    Near(0, exact.Spread(at.t)!.Quantile(at.level) - approximate.Spread(at.t)!.Quantile(at.level), 1.001)
                );
            }
        }
    }

    [Fact]
    public void AFallingTargetHasNoSpread()
    {
        var projection = Projection.Of(Law.Exponential(0.1), Target.Growing(100, -0.01), 10);
        Assert.Null(projection.Spread(10));
        Assert.Contains("not independent", projection.NoSpreadReason, StringComparison.Ordinal);
    }

    private static double Renewals(Random random, double age, double time, bool discrete = false)
    {
        double Stay(double from) => discrete ? Math.Ceiling(random.Weibull(2.5, 40, from)) : random.Weibull(2.5, 40, from);
        int count = 0;
        for (double t = Stay(age); t <= time; t += Stay(0))
        {
            count++;
        }

        return count;
    }
}
