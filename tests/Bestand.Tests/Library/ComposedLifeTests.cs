namespace Bestand.Tests.Library;

/// <summary>Laws with a location or by their moments, mixtures, and curves through points.</summary>
public sealed class ComposedLifeTests
{
    private const string Mixture = "0.2*exponential(rate=1)+0.8*exponential(rate=0.05)";

    [Theory]
    [InlineData("weibull(mean=30,sd=10)", 10)]
    [InlineData("weibull(mean=30,sd=45)", 45)]
    [InlineData("weibull(mean=30,sd=0.3)", 0.3)]
    [InlineData("gamma(mean=30,sd=10)", 10)]
    [InlineData("loglogistic(mean=30,sd=5)", 5)]
    [InlineData("inverse-gaussian(mean=30,sd=10)", 10)]
    [InlineData("uniform(mean=30,sd=10)", 10)]
    [InlineData("exponential(mean=30)", 30)]
    [InlineData("weibull(shape=1,mean=30)", 30)]
    [InlineData("gamma(shape=4,mean=26,location=4)", 13)]
    public void ALawHasTheMomentsThatItIsGiven(string text, double deviation)
    {
        Lifetime life = Law.Parse(text);

        // E T² = ∫ 2t·S dt, taken in u = ln t.
        const double Step = 1e-4;
        double second = Enumerable.Range(-150_000, 270_000).Select(i => Math.Exp(i * Step)).Sum(t => 2 * t * t * life.Survival(t)) * Step;
        Near(30, life.Mean);
        NearRelative(deviation, Math.Sqrt(second - 900), 1e-6);
    }

    /// <summary>The n-th renewal is at n·location plus a gamma time, so M(t) = Σ P(gamma(n·shape) ≤ t − n·location).</summary>
    [Theory]
    [InlineData(2, 3)]
    [InlineData(1, 0.7)]
    [InlineData(0.6, 2.1)]
    public void AShiftedGammaLawRenewsAsItsSumsDo(double shape, double location)
    {
        var renewals = RenewalFunction.Of(Law.Gamma(shape, 4).Shifted(location), 30.05);
        double Reached(int n) => MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(n * shape, Math.Max(0, 30.05 - n * location) / 4);
        Near(Enumerable.Range(1, 50).Sum(Reached), renewals.Expected(30.05));
    }

    [Fact]
    public void AShiftedFixedLifeEndsAtItsInstant() =>
        Assert.Equal([2, 3], RenewalFunction.Of(Law.Parse("fixed(life=0.1,location=0.2)"), 1).Expected([0.8999, 0.9]));

    /// <summary>The rate falls from Σ p·r to 1/mean at the speed p₁·r₂ + p₂·r₁.</summary>
    [Fact]
    public void AMixtureOfExponentialLivesRenewsByItsClosedForm()
    {
        const double Speed = 0.2 * 0.05 + 0.8 * 1;
        const double Limit = 1 / (0.2 + 0.8 / 0.05);
        double expected = Limit * 30 + (0.24 - Limit) * (1 - Math.Exp(-Speed * 30)) / Speed;
        Near(expected, Outcome.Of("renewals", "--life", Mixture, "--at", "30")["expected"][0]);
        Near(expected, Outcome.Of("counts", "--life", Mixture, "--at", "30", "--summary")["mean"][0], 1e-9);
    }

    [Fact]
    public void TheSurvivorsOfAMixtureAreMostlyOfItsLongerLife() =>
        Near(
            (0.2 * Math.Exp(-3) + 0.8 * Math.Exp(-0.15)) / (0.2 * Math.Exp(-2) + 0.8 * Math.Exp(-0.1)),
            Law.Parse(Mixture).From(2).Survival(1),
            1e-14
        );

    [Theory]
    [InlineData(Mixture)]
    [InlineData("weibull(shape=2,scale=9,location=1.5,clock=service)")]
    public void ALifePrintsAsItIsRead(string text) => Assert.Equal(text, Law.Parse(text).ToString());

    [Theory]
    [InlineData("0.2*sult+0.7*sult", "add up to 1")]
    [InlineData("0.5*sult+0.5*exponential(rate=1,clock=service)", "all by age or all by service")]
    [InlineData("sult(location=-1)", "location")]
    [InlineData("ammeter(location=1)", "only a law")]
    [InlineData("weibull(scale=3,mean=3)", "do not fit")]
    public void WhatIsNoLifeIsRefused(string text, string cause) => Refused(() => Law.Parse(text), cause);

    /// <summary>Each of these is de Moivre's law with ω = 5 in another form.</summary>
    [Theory]
    [InlineData("project --life LIFE --size 10 --growth 0.02 --entry-age 1 --exit-age 4.5 --at 7")]
    [InlineData("project --life LIFE --initial steady --discrete --period 0.5 --quantile 0.9 --at 7")]
    [InlineData("counts --life LIFE --size 3 --at 7 --summary")]
    [InlineData("table LIFE")]
    [InlineData("widow factors --life LIFE --spouse LIFE --interest 2% --ages 4 --differences 2")]
    public void CurvesAndMixturesServeEveryCommandAsTheirLawDoes(string line)
    {
        using var scratch = new Scratch();
        string curve = scratch.Write("curve.csv", "time,survival\n0,100%\n1.4,72%\n3.5,30%\n5,0\n");
        double[] Numbers(string life)
        {
            var run = Outcome.Of([.. line.Split(' ').Select(word => word == "LIFE" ? life : word)]);
            Assert.True(run.Status == 0, run.Errors);
            return [.. run.Rows.SelectMany(row => row.Values).Select(cell => cell.Length > 0 ? double.Parse(cell) : 0)];
        }

        double[] expected = Numbers("demoivre(omega=5)");
        foreach (string life in (string[])[curve, $"1/4*{curve}+3/4*demoivre(mean=2.5)"])
        {
            Assert.Equal(expected, Numbers(life), (one, other) => Math.Abs(one - other) <= 1e-9 * Math.Max(1, Math.Abs(one)));
        }
    }
}
