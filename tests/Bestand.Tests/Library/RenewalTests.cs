using CsCheck;
using MathNet.Numerics;

namespace Bestand.Tests.Library;

public class RenewalTests
{
    [Fact]
    public void TheStatedErrorCoversTheTrueOneForGammaLives() =>
        ForAll(Gen.Select(RandomLives.Between(-2, 4), RandomLives.Between(-3, 3), Gen.Int[5, 12]), 40, drawn =>
        {
            // The r-th renewal is gamma(r·shape).
            (double shape, double horizon, double tolerance) = (Math.Exp(drawn.Item1), Math.Exp(drawn.Item2), Math.Pow(10, -drawn.Item3));
            var renewals = RenewalFunction.Of(Law.Gamma(shape, 1 / shape), horizon, new() { Tolerance = tolerance });
            foreach (double t in (double[])[horizon / 1000, horizon / 3, horizon])
            {
                double exact = Enumerable.Range(1, 600).Sum(r => SpecialFunctions.GammaLowerRegularized(r * shape, t * shape));
                Assert.InRange(Math.Abs(renewals.Expected(t) - exact), 0, renewals.Error(t) + 3e-13 * exact);
                Assert.InRange(renewals.Error(t), 0, tolerance * Math.Max(1, exact));
            }
        });

    [Fact]
    public void TheStatedErrorCoversTheTrueOneForDeMoivre() => ForAll(RandomLives.Between(0, 5), 30, t =>
        {
            double exact =
                Enumerable.Range(0, (int)t + 1).Sum(k => Math.Pow(k - t, k) * Math.Exp(t - k) / SpecialFunctions.Factorial(k)) - 1;
            var renewals = RenewalFunction.Of(Law.DeMoivre(1), t);
            Assert.InRange(Math.Abs(renewals.Expected(t) - exact), 0, renewals.Error(t) + 1e-13);
        });

    [Fact]
    public void RenewalsNeverDecrease() => ForAll(RandomLives.Any, 60, law =>
        {
            var renewals = RenewalFunction.Of(law.InUnit(1), 9);
            double[] expected = renewals.Expected([.. Enumerable.Range(0, 901).Select(i => i / 100.0)]);
            Assert.All(Enumerable.Range(1, 900), i => Assert.True(expected[i] >= expected[i - 1] - 1e-11));
        });

    [Fact]
    public void ResultsDoNotDependOnTheUnitOfTime() => ForAll(Gen.Select(RandomLives.Laws, RandomLives.Between(-1, 6)), 60, drawn =>
        {
            double unit = Math.Pow(10, drawn.Item2);
            RenewalFunction plain = RenewalFunction.Of(drawn.Item1.InUnit(1), 7),
                scaled = RenewalFunction.Of(drawn.Item1.InUnit(unit), 7 * unit);
            Near(plain.Expected(6.283), scaled.Expected(6.283 * unit), 2e-10);
            Near(plain.Rate(6.283), scaled.Rate(6.283 * unit) * unit, 1e-8);
        });

    [Fact]
    public void ResultsDoNotDependOnTheHorizon() =>
        ForAll(RandomLives.Any, 40, law =>
            Near(RenewalFunction.Of(law.InUnit(1), 4.321).Expected(4.321), RenewalFunction.Of(law.InUnit(1), 60).Expected(4.321), 2e-10)
        );

    [Fact]
    public void ASteadyStartRenewsAtTheMeanRate() =>
        ForAll(RandomLives.Any, 30, law =>
            Near(5.5 / law.InUnit(1).Mean, RenewalFunction.Of(law.InUnit(1), 5.5, new() { Start = Start.Steady }).Expected(5.5))
        );

    /// <summary>M → t/μ + (cv² − 1)/2, and for a gamma life Var → cv²·t/μ + (1 − cv⁴)/12.</summary>
    [Theory]
    [InlineData(0.1)]
    [InlineData(2)]
    [InlineData(10_000)]
    public void AMillionLivesReachTheAsymptote(double shape)
    {
        var renewals = RenewalFunction.Of(Law.Gamma(shape, 1 / shape), 1e6);
        Assert.InRange(Math.Abs(renewals.Expected(1e6) - (1e6 + (1 / shape - 1) / 2)), 0, renewals.Error(1e6));
        Assert.InRange(renewals.Error(1e6), 0, 1e-4);
        Near(1e6 / shape + (1 - 1 / (shape * shape)) / 12, renewals.Variance(1e6), 1e-8);
    }

    [Fact]
    public void AHeavyTailHoldsTheToleranceOverAMillionLives()
    {
        // For P = (1 + t)^(−3/2), by inverting the Laplace transform at 40 digits.
        var renewals = RenewalFunction.Of(new OwnLife(t => -1.5 * Math.Log(1 + t)), 2e6);
        Assert.InRange(Math.Abs(renewals.Expected(2e6) - 1001413.7844087605), 0, renewals.Error(2e6));
        Assert.InRange(renewals.Error(2e6), 0, 1e-4);
    }

    [Fact]
    [Trait("Run", "Long")]
    public void AWaveThatOutlastsTheMarchIsStillExact()
    {
        // With cv = 1e-6 even the millionth renewal is within 0.01 of its mean, so half-way between two the count is certain.
        double count = IsThorough ? 1e6 : 1e4;
        Near(count, RenewalFunction.Of(Law.Normal(1, 1e-6), count + 0.5, new() { Tolerance = 1e-8 }).Expected(count + 0.5), 1e-12);
    }

    [Fact]
    public void AFixedLifeCountsWhatHappensAtTheInstantItself()
    {
        var renewals = RenewalFunction.Of(Law.Fixed(0.1), 1000);
        Assert.Equal([2, 3, 9999, 10_000], renewals.Expected([0.2999, 0.3, 999.95, 1000]));
    }

    [Fact]
    public void AnExitAgeSendsLumpsThroughTheRenewals()
    {
        // Failures are a Poisson process, and the k-th planned replacement in a row needs k whole terms without one.
        var renewals = RenewalFunction.Of(Law.Exponential(0.2).Until(3), 10);
        Assert.All([2.9, 3, 7.5, 9], t =>
            Near(0.2 * t + Enumerable.Range(1, (int)(t / 3)).Sum(k => Math.Exp(-0.6 * k) * (1 + 0.2 * (t - 3 * k))), renewals.Expected(t))
        );
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    public void ACuspAtTheLimitingAgeCostsNoAccuracy(double m)
    {
        // M is continuous at the cusps, and the distribution of the count is a second method.
        var renewals = RenewalFunction.Of(Law.Achard(m, 1), 3);
        Near(renewals.Expected(1 + 1e-11), renewals.Expected(1));
        Near(renewals.Expected(2 + 1e-11), renewals.Expected(2));
        Near(RenewalCounts.Of(Law.Achard(m, 1), 3).At(2.5).Mean, renewals.Expected(2.5));
    }

    [Fact]
    public void TheRateAtTheStartIsTheDensityThere()
    {
        Assert.Equal(double.PositiveInfinity, RenewalFunction.Of(Law.Weibull(0.5, 1), 1).Rate(0));
        Assert.Equal(0, RenewalFunction.Of(Law.Weibull(1.1, 1), 1).Rate(0));
    }

    [Fact]
    public void AUsersOwnLifeNeedsOnlyItsSurvival()
    {
        // Two exponentials with equal weights and the rates 1 and 3: M = 3t/2 + (1 − e^(−2t))/4.
        var renewals = RenewalFunction.Of(new OwnLife(t => Math.Log(Math.Exp(-t) + Math.Exp(-3 * t)) - Math.Log(2)), 4);
        Near(6 + (1 - Math.Exp(-8)) / 4, renewals.Expected(4));
        Near(2, renewals.Rate(0), 1e-8);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void ASurvivalAboveOneIsRefused(double? period) =>
        Refused(() => RenewalFunction.Of(new OwnLife(t => t * (2 - t)), 5, new() { Period = period }), "no probability");

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void AFinishedSolutionOutlivesItsToken(double? period)
    {
        using var source = new CancellationTokenSource();
        var renewals = RenewalFunction.Of(Law.Exponential(0.5), 4, new() { Period = period }, source.Token);
        var projection = Projection.Of(Law.Exponential(0.5), Target.Constant(1), 4, new() { Period = period }, source.Token);
        source.Cancel();

        // Poisson's variance, or the binomial one.
        double q = 1 - Math.Exp(-0.5);
        Near(period is null ? 2 : 4 * q * (1 - q), renewals.Variance(4), 1e-9);
        Near(1, projection.AgeStructure(4, 1).Sum(group => group.Count), 1e-9);
    }

    [Fact]
    [Trait("Run", "Long")]
    public void ANoisyLifeGetsAnHonestError()
    {
        var renewals = RenewalFunction.Of(new OwnLife(t => (float)-t), 5);
        Assert.InRange(Math.Abs(renewals.Expected(5) - 5), 0, renewals.Error(5));
        Assert.InRange(renewals.Error(5), 1e-9, 1e-2);
    }

    [Theory]
    [InlineData(40, 0.5)]
    [InlineData(6000, 0.001)]
    public void ADiscreteExponentialLifeIsBinomial(int periods, double rate)
    {
        var renewals = RenewalFunction.Of(Law.Exponential(rate), periods, new() { Period = 1 });
        double q = 1 - Math.Exp(-rate);
        Near(periods * q, renewals.Expected(periods));
        Near(periods * q * (1 - q), renewals.Variance(periods), 1e-9);
    }

    [Fact]
    public void SpringsRenewalFunctionIsMetToHisRounding() =>
        Near(9.212302561, RenewalFunction.Of(Law.Ammeter, 100, new() { Period = 1 }).Expected(100), 1e-10);

    [Fact]
    public void ACancelledCallStops() =>
        Assert.ThrowsAny<OperationCanceledException>(() => RenewalFunction.Of(Law.Sult, 1000, null, new CancellationToken(canceled: true)));

    [Fact]
    public void ASolutionCanBeSharedBetweenThreads()
    {
        double[] times = [.. Enumerable.Range(1, 200).Select(i => i / 10.0)];
        RenewalFunction shared = RenewalFunction.Of(Law.Gamma(0.5, 1), 20),
            own = RenewalFunction.Of(Law.Gamma(0.5, 1), 20);
        Assert.Equal(times.Select(own.Variance), times.AsParallel().AsOrdered().Select(shared.Variance));
    }

    private sealed class OwnLife(Func<double, double> logSurvival) : Lifetime
    {
        public override double LogSurvival(double t) => logSurvival(t);
    }
}
