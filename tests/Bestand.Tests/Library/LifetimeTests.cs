namespace Bestand.Tests.Library;

public class LifetimeTests
{
    /// <summary>Survival from each law's definition, evaluated at 30 digits.</summary>
    [Theory]
    [InlineData("exponential(rate=0.1)", 7, 0.4965853037914095, 0.1)]
    [InlineData("dormoy(a=1.05)", 7, 0.7106813301301216, 0.048790164169432)]
    [InlineData("weibull(shape=2.5,scale=10)", 7, 0.6636745315510842, 0.14641550464346323)]
    [InlineData("gamma(shape=0.3,scale=10)", 7, 0.13313741449370475, 0.16003909743962608)]
    [InlineData("gamma(shape=400,scale=0.1)", 47, 0.0004328714919441924, 1.6140822084559652)]
    [InlineData("loglogistic(shape=3,scale=5)", 7, 0.2670940170940171, 0.3141025641025641)]
    [InlineData("lognormal(mu=1,sigma=0.1)", 7, 1.5530029912541016e-21, 13.66082693170868)]
    [InlineData("lognormal(mean=10,sd=5)", 7, 0.6980735476561027, 0.15106277580114813)]
    [InlineData("inverse-gaussian(mean=10,shape=25)", 70, 3.8606549266845625e-05, 0.14245540342791377)]
    [InlineData("normal(mean=5,sd=4)", 7, 0.34498514076638354, 0.28526944259201614)]
    [InlineData("uniform(min=2,max=10)", 7, 0.375, 0.3333333333333333)]
    [InlineData("gompertz(b=0.001,c=1.1)", 70, 0.00025466047766209757, 0.7897469567994392)]
    [InlineData("sult", 70, 0.9066294484814964, 0.009880632256181762)]
    [InlineData("demoivre(omega=90)", 70, 0.2222222222222222, 0.05)]
    [InlineData("achard(m=2.5,omega=90)", 70, 0.02327923559461885, 0.125)]
    [InlineData("jecklin-leimbacher(k=0.99,omega=80)", 70, 0.06185483245002591, 0.11005033585350144)]
    [InlineData("polyexp(a=[2,0.1,-0.01],k=0.9,b0=3,b1=2)", 7, 0.252788556627319, 0.22882057882696483)]
    public void LawsHaveTheirSurvivalAndForce(string law, double t, double survival, double force)
    {
        NearRelative(survival, Law.Parse(law).Survival(t), 1e-12);
        NearRelative(force, Law.Parse(law).Force(t), 1e-11);
    }

    [Fact]
    public void ConditioningWorksWhereSurvivalUnderflows()
    {
        Assert.Equal(0, Law.Weibull(2, 1).Survival(1e4));
        NearRelative(Math.Exp(-2e4 * 1e-4 - 1e-8), Law.Weibull(2, 1).From(1e4).Survival(1e-4), 1e-14);
        NearRelative((1e6 + 4) / (1e6 + 1) * Math.Exp(-3), Law.Gamma(2, 1).From(1e6).Survival(3), 1e-14);
    }

    [Fact]
    public void TablesSpreadExitsEvenlyOrByAConstantForce()
    {
        Near(0.9 * (1 - 0.25 * 0.2), LifeTable.FromRates(30, [0.1, 0.2]).Survival(1.25), 1e-15);
        Near(0.9 * Math.Pow(0.8, 0.25), LifeTable.FromRates(30, [0.1, 0.2], FractionalAges.ConstantForce).Survival(1.25), 1e-15);
    }

    [Fact]
    public void ATableThatEndsBelowOneIsClosedAtTheNextAge()
    {
        var table = LifeTable.FromRates(30, [0.1, 0.2]);
        Assert.Equal((32, 3), (table.ClosingAge, table.Limit));
        Near(0.95 + 0.81 + 0.36, table.Mean, 1e-14);
    }

    [Fact]
    public void LoadingMultipliesRatesButKeepsThemProbabilities()
    {
        Lifetime loaded = LifeTable.FromRates(0, [0.1, 0.8, 1]).WithLoading(1.5);
        Near(0.85, loaded.Survival(1), 1e-15);
        Assert.Equal(2, loaded.Limit);
        Assert.Equal(3, LifeTable.FromRates(0, [0.1, 0.8, 1]).WithLoading(0.5).Limit);
    }

    [Fact]
    public void AllWhoReachTheExitAgeRetireAtThatInstant()
    {
        Lifetime life = Law.Exponential(0.1).From(64.7).Until(65);
        Assert.Equal(["death", "retirement"], life.Causes);
        Assert.Equal(0, life.Exits("retirement", 0.2999));
        Near(Math.Exp(-0.03), life.Exits("retirement", 0.3), 1e-15);
    }

    [Fact]
    public void ASelectTableFollowsItsRowAndThenTheUltimateRates()
    {
        var table = SelectTable.FromRates(
            new Dictionary<int, double[]> { [40] = [0.01, 0.02], [41] = [0.015, 0.025] },
            new Dictionary<int, double>
            {
                [42] = 0.05,
                [43] = 0.06,
                [44] = 1,
            }
        );
        Near(0.99 * 0.98 * 0.95, table.Survival(3), 1e-15);
        Near(0.985 * 0.975 * 0.94, table.From(41).Survival(3), 1e-15);
    }

    [Fact]
    public void CompetingExponentialCausesShareInProportion()
    {
        Lifetime life = Lifetime.Competing([new("death", Law.Exponential(0.1)), new("lapse", Law.Exponential(0.3))]);
        Near(0.25 * (1 - Math.Exp(-2)), life.Exits("death", 5), 1e-13);
        Near(0.4 * (1 - Math.Exp(-1.25)), life.WithCauseScaled("lapse", 0.5).Exits("death", 5), 1e-13);
        Assert.Equal(["lapse"], life.WithCauseScaled("death", 0).Causes);
    }

    [Theory]
    [InlineData("loglogistic(shape=1.5,scale=1)", 2.4183991523122903)]
    [InlineData("loglogistic(shape=1.02,scale=1)", 50.03163518963923)]
    [InlineData("weibull(shape=0.2,scale=1)", 120)]
    [InlineData("fixed(life=7)", 7)]
    public void MeansReachIntoHeavyTails(string law, double mean) => NearRelative(mean, Law.Parse(law).Mean, 1e-7);

    [Fact]
    public void ALifeMayHaveNoMean() => Assert.Equal(double.PositiveInfinity, Law.LogLogistic(1, 5).Mean);

    [Fact]
    public void GothaIsSpangenbergsMortality() => NearRelative(674_107.6512 / 4_572_477.408, Law.Gotha.From(66).Survival(17), 2e-8);

    [Fact]
    public void APolynomialThatOnlyTouchesZeroEndsThere() => Near(100, Law.PolyExp([1, -0.02, 0.0001], 1).Limit, 1e-14);

    [Theory]
    [InlineData("weibul(shape=2,scale=1)", "Did you mean 'weibull'")]
    [InlineData("weibull(shape=2)", "scale is missing")]
    [InlineData("weibull(2,1)", "has no name")]
    [InlineData("weibull(shape=NaN,scale=1)", "shape")]
    [InlineData("uniform(min=3,max=2)", "max")]
    [InlineData("polyexp(a=[1,1],k=0.9)", "rises")]
    [InlineData("polyexp(a=[1],k=1)", "never falls")]
    [InlineData("jecklin-leimbacher(k=1.1,omega=80)", "rise")]
    public void BadLawsAreRefusedWithTheCause(string law, string cause) => Refused(() => Law.Parse(law), cause);
}
