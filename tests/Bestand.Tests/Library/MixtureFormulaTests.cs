using System.Numerics;

namespace Bestand.Tests.Library;

public class MixtureFormulaTests
{
    private const string TwoExponentials = "0.2*exponential(rate=1)+0.8*exponential(rate=0.1)";

    /// <summary>
    /// With shares p, q and rates a, b the rate's transform is (s + a)(s + b) / ((s + c)(s − ρ)) − 1, where c = pb + qa.
    /// </summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 0.03)]
    [InlineData(2, -0.01)]
    public void TwoExponentialsGiveTheFormulaByHand(double age, double growth)
    {
        const double A = 1;
        const double B = 0.1;
        double p = 0.2 * Math.Exp(-A * age) / (0.2 * Math.Exp(-A * age) + 0.8 * Math.Exp(-B * age));
        double c = p * B + (1 - p) * A;
        double rho = Math.Log(1 + growth);
        double steady = (rho + A) * (rho + B) / (rho + c);
        double fading = (A - c) * (c - B) / (rho + c);

        var formula = EntryFormula.Of(Law.Parse(TwoExponentials).From(age), growth);

        Assert.Equal(2, Assert.Single(formula.Intervals).Terms.Count);
        Assert.All([0, 0.5, 3, 40], t => NearRelative(steady * Math.Exp(rho * t) + fading * Math.Exp(-c * t), formula.Rate(t), 1e-13));
        Near(-c, Assert.Single(formula.Roots).Real, 1e-14);
        NearRelative(steady, formula.LongRunRate!.Value, 1e-10);
        Near(Math.Log(100 * fading / steady) / (c + rho), formula.SettlingTime!.Value, 1e-7);
        Assert.Null(formula.Wave);
    }

    [Theory]
    [InlineData("0.1*exponential(rate=2)+0.3*gamma(shape=3,scale=2)+0.6*gamma(shape=8,scale=3)", 0, 0.02)]
    [InlineData("0.1*exponential(rate=2)+0.3*gamma(shape=3,scale=2)+0.6*gamma(shape=8,scale=3)", 7, -0.01)]
    [InlineData("0.5*polyexp(a=[2,0.1,0.002],k=0.9)+0.5*weibull(shape=1,scale=4)", 3, 0.01)]
    [InlineData("0.4*exponential(mean=49)+0.6*gamma(shape=4,scale=49)", 0, 0)]
    [InlineData("0.5*gamma(shape=3,scale=5)+0.5*gamma(shape=3,scale=5.0000001)", 0, 0)]
    [InlineData("0.5*gamma(shape=4,scale=0.5)+0.5*gamma(shape=2,scale=20)", 35, 0)]
    [InlineData("0.5*exponential(rate=20)+0.5*exponential(rate=0.1)", 60, 0)]
    [InlineData("0.3*demoivre(omega=30)+0.7*achard(m=3,omega=30)", 5, 0.02)]
    [InlineData("0.5*achard(m=2,omega=20)+0.5*polyexp(a=[1,0,-0.0025],k=1)", 0, 0)]
    [InlineData("0.3*jecklin-leimbacher(k=0.95,omega=30)+0.7*achard(m=2,omega=30)", 0, 0.01)]
    [InlineData("0.2*exponential(rate=0.5)+0.3*gamma(shape=3,scale=9)+0.5*achard(m=2,omega=25)", 1, 0.01)]
    [InlineData("0.5*demoivre(omega=10)+0.5*demoivre(omega=40)", 10, 0)]
    [InlineData("0.5*gamma(shape=3,scale=4,location=5)+0.5*demoivre(omega=30,location=2)", 6, 0.01)]
    public void FormulaAndSolverAgree(string text, double age, double growth)
    {
        const double Horizon = 120;
        Lifetime life = Law.Parse(text).From(age);
        var formula = EntryFormula.Of(life, growth, EntryFormula.IntervalsFor(life, Horizon));
        var solved = Projection.Of(life, Target.Growing(1, growth), Horizon, new() { Surplus = Surplus.Allow });
        Assert.All([0, 0.7, 9, 33, 71, 119], t => Near(solved.EntryRate(t), formula.Rate(t), 1e-9));
    }

    [Fact]
    public void TermsThatFadeEarlyInAnIntervalAreWritten()
    {
        var formula = EntryFormula.Of(Law.Parse("0.3*exponential(rate=100)+0.7*demoivre(omega=30)"), intervals: 2);
        const double X = 0.02;
        static double Value(FormulaTerm term) =>
            double.Parse(term.Coefficient) * Math.Pow(X, term.Power) * Math.Exp(double.Parse(term.Exponent) * X);
        NearRelative(formula.Rate(30 + X), formula.Intervals[1].Terms.Sum(Value), 1e-9);
    }

    [Fact]
    public void TheWaveOfAMixtureThatPartlyEndsIsAZeroOfItsTransform()
    {
        var formula = EntryFormula.Of(Law.Parse("0.2*exponential(rate=0.5)+0.8*demoivre(omega=10)"));
        var s = new Complex(-formula.Wave!.Decay, 2 * Math.PI / formula.Wave.Period);
        Complex transform = 0.2 / (s + 0.5) + 0.8 * (1 / s - (1 - Complex.Exp(-10 * s)) / (10 * s * s));
        Near(0, transform.Magnitude, 1e-11);
        Assert.InRange(formula.Wave.Period, 7, 10);
        Assert.Equal(0, formula.FirstJumpingDerivative(1));
    }

    /// <summary>De Moivre's rate is e^(t/ω)/ω on the first interval.</summary>
    [Fact]
    public void AStraightCurveIsDeMoivresLaw()
    {
        Lifetime straight = Lifetime.ThroughPoints([(20, 1), (32.5, 0.75), (70, 0)]);
        Lifetime bent = Lifetime.ThroughPoints([(0, 1), (10, 0.95), (60, 0)]);
        Near(Math.Exp(0.6) / 50, EntryFormula.Of(straight).Rate(30), 1e-14);
        Near(Math.Exp(0.6) / 50, EntryFormula.Of(bent.From(10)).Rate(30), 1e-14);
    }

    [Theory]
    [InlineData("exponential(rate=0.1,location=2)", "before its location")]
    [InlineData("0.5*demoivre(omega=10)+0.5*demoivre(omega=40)", "end at different ages")]
    [InlineData("0.5*jecklin-leimbacher(k=0.5,omega=10)+0.5*dormoy(a=2)", "the same exponent")]
    [InlineData("0.5*weibull(shape=2,scale=10)+0.5*exponential(rate=1)", "no closed form")]
    [InlineData("0.5*gamma(shape=60,scale=1)+0.5*gamma(shape=60,scale=2)", "degree 119")]
    public void ALifeWithoutAFormulaIsToldWhyAndWhereToGo(string life, string reason)
    {
        Refused(() => EntryFormula.Of(Law.Parse(life)), reason);
        Refused(() => EntryFormula.Of(Law.Parse(life)), "renewals and project");
    }

    [Fact]
    public void ACurveThatBendsOrStopsShortIsRefused()
    {
        Refused(() => EntryFormula.Of(Lifetime.ThroughPoints([(0, 1), (10, 0.95), (60, 0)])), "several pieces");
        Refused(() => EntryFormula.Of(Lifetime.ThroughPoints([(0, 1), (10, 0.5)])), "at one instant");
    }

    [Fact]
    public void TheCommandGivesTheRatesOfRenewals()
    {
        string[] options = ["--life", "0.2*exponential(rate=1)+0.8*demoivre(omega=10)", "--entry-age", "1", "--at", "1,12,25"];
        var formula = Outcome.Of(["formula", .. options]);
        var solved = Outcome.Of(["renewals", .. options]);
        Assert.All([0, 1, 2], row => Near(solved["rate"][row], formula["entry_rate"][row], 1e-9));
    }
}
