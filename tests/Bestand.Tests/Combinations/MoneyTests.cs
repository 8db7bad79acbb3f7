namespace Bestand.Tests.Combinations;

/// <summary>The tolerance covers money too.</summary>
public sealed class MoneyTests
{
    private const double Force = 0.1;

    private static readonly Dictionary<string, double> OnePerExit = new() { ["death"] = 1 };

    /// <summary>With a constant force, the discounted stock is 1 at all times, and so every discounted flow is level.</summary>
    [Theory]
    [InlineData(0.05, 1000)]
    [InlineData(0.3, 1500)]
    [InlineData(-0.02, 200)]
    public void PresentValuesKeepTheirDigitsWhereGrowthOffsetsInterest(double rate, double horizon)
    {
        var terms = new Terms
        {
            Interest = rate,
            Contribution = 1,
            EntryCost = 1,
            ExitCosts = OnePerExit,
        };
        Valuation valuation = Projection.Of(Law.Exponential(Force), Target.Growing(1, rate), horizon).Value(terms);
        CashFlows values = valuation.PresentValue(horizon);
        Near(horizon, values.Contributions);
        Near(Force * horizon, values.ExitCosts);
        Near((Force + Math.Log(1 + rate)) * horizon, values.EntryCosts);
        Assert.InRange(valuation.Error, 0, 1e-10);
    }

    /// <summary>In a steady start the retirees grow as the members do: b·e^(−(0.1 + g)·10) / (0.2 + g) for each member.</summary>
    [Fact]
    public void SoDoThoseOfPensions()
    {
        double growth = Math.Log(1.05);
        double reaching = Math.Exp(-(Force + growth) * 10);
        double retirees = (Force + growth) / (1 - reaching) * reaching / (0.2 + growth);
        var options = new ProjectionOptions { Start = Start.Steady, Retirees = new(Law.Exponential(0.2)) };
        var projection = Projection.Of(Law.Exponential(Force).Until(10), Target.Growing(1, 0.05), 1000, options);
        Near(1000 * retirees, projection.Value(new Terms { Interest = 0.05, Pension = 1 }).PresentValue(1000).Pensions);
    }

    [Fact]
    public void MoneyThatHasLostItsDigitsEndsWithStatus3()
    {
        var run = Outcome.Of(
            "project",
            "--life",
            "exponential(rate=0.1)",
            "--growth",
            "-0.05",
            "--indexation",
            "0.05",
            "--exit-cost",
            "1",
            "--at",
            "1000"
        );
        Assert.Equal(3, run.Status);
    }

    /// <summary>Under constant forces each cause takes its force times the stock, whatever the ages.</summary>
    [Theory]
    [InlineData(100)]
    [InlineData(600)]
    public void AShrinkingSteadyStartKeepsTheDigitsOfItsOldest(double horizon)
    {
        Lifetime life = Lifetime.Competing([new("a", Law.Exponential(0.04)), new("b", Law.Exponential(0.06))]);
        var projection = Projection.Of(life, Target.Growing(1, -0.05), horizon, new() { Start = Start.Steady });
        Valuation valuation = projection.Value(new Terms { ExitCosts = new Dictionary<string, double> { ["a"] = 1 } });
        Near(0.04 * -0.05 / Math.Log(0.95), projection.Exits("a", 0, 1), 1e-12);
        Near(0.04, valuation.Between(99, 100).BalancingContribution);
        Assert.Equal(horizon < 600, valuation.Between(horizon - 1, horizon).BalancingContribution is not null);
    }

    [Fact]
    public void AShrinkingStockHasASteadyStartInDiscreteTime()
    {
        double members = Enumerable.Range(0, 400).Sum(k => Math.Exp(-k * k / 400.0) / Math.Pow(0.99, k));
        var projection = Projection.Of(Law.Weibull(2, 20), Target.Growing(1, -0.01), 1, new() { Period = 1, Start = Start.Steady });
        Near(0.99 / members, projection.Entrants(0, 1));
    }
}
