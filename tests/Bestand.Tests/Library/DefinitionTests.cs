namespace Bestand.Tests.Library;

/// <summary>Laws as text, and lives of a user's own.</summary>
public sealed class DefinitionTests
{
    [Theory]
    [InlineData("exponential(rate=0.025)")]
    [InlineData("dormoy(a=1.1)")]
    [InlineData("weibull(shape=3,scale=40)")]
    [InlineData("weibull(shape=0.8,scale=9,clock=service)")]
    [InlineData("gamma(shape=2.5,scale=1E-07)")]
    [InlineData("loglogistic(shape=3,scale=40)")]
    [InlineData("lognormal(mu=-1,sigma=0.5)")]
    [InlineData("lognormal(mean=30,sd=8)")]
    [InlineData("inverse-gaussian(mean=3,shape=4)")]
    [InlineData("normal(mean=30,sd=8)")]
    [InlineData("uniform(min=1,max=2)")]
    [InlineData("fixed(life=0.1)")]
    [InlineData("gompertz(b=0.0001,c=1.1)")]
    [InlineData("makeham(a=0.001,b=0.0001,c=1.1)")]
    [InlineData("demoivre(omega=100)")]
    [InlineData("achard(m=2,omega=100)")]
    [InlineData("jecklin-leimbacher(k=0.99,omega=100)")]
    [InlineData("polyexp(a=[1,-0.01],k=0.99,b0=0,b1=1)")]
    [InlineData("sult")]
    [InlineData("ammeter")]
    [InlineData("gotha")]
    public void ALawPrintsAsItIsRead(string text) => Assert.Equal(text, Law.Parse(text).ToString());

    [Fact]
    public void ALawKeepsEveryDigitThroughItsText()
    {
        LawDefinition read = Law.Parse(Law.Weibull(Math.PI, 1 / 3.0).ToString()).Definition!;
        Assert.Equal(("weibull", Math.PI, 1 / 3.0), (read.Name, read["shape"], read["scale"]));
    }

    [Fact]
    public void AChangedLawIsNoLongerThatLaw() =>
        Assert.All([Law.Sult.From(30), Law.Sult.Until(65), Law.Sult.WithLoading(2)], life => Assert.Null(life.Definition));

    /// <summary>The forces 2t and t stand in the ratio 2 : 1 at every age.</summary>
    [Fact]
    public void ALifeOfOnesOwnDeclaresItsCauses()
    {
        var life = new WearAndTheft();
        Assert.Equal(CauseRole.Death, life.RoleOf("wear"));
        Near(2.0 / 3 * (1 - Math.Exp(-1.5)), life.Exits("wear", 1));
        Near(1.0 / 3 * (1 - Math.Exp(-1.5 * 3)), life.From(1).Exits("theft", 1));
        Near(Math.Exp(-1), life.WithCauseScaled("theft", 0).Survival(1));

        var projection = Projection.Of(life, Target.Constant(1), 5);
        Near(projection.CumulativeEntrants(5) / 3, projection.CumulativeExits("theft", 5));
    }

    [Fact]
    public void CausesThatDoNotAddUpAreRefused() => Refused(() => new Unsplit().Exits("a", 1), "LogSurvivalOf");

    private sealed class WearAndTheft() : Lifetime([new Cause("wear", CauseRole.Death), new Cause("theft", CauseRole.Other)])
    {
        public override double LogSurvival(double t) => -1.5 * t * t;

        protected override double LogSurvivalOf(int cause, double t) => cause == 0 ? -t * t : -t * t / 2;
    }

    private sealed class Unsplit() : Lifetime([new Cause("a", CauseRole.Other), new Cause("b", CauseRole.Other)])
    {
        public override double LogSurvival(double t) => -t;
    }
}
