namespace Bestand.Tests.Combinations;

/// <summary>Instants that are equal for the user are equal for the solver.</summary>
public sealed class InstantTests
{
    [Theory]
    [InlineData(0.1, 50, 500)]
    [InlineData(0.7, 7000, 10_000)]
    [InlineData(1 / 3.0, 1000, 3000)]
    [InlineData(1e-7, 1e-4, 1000)]
    [InlineData(3.3e17, 3.3e20, 1000)]
    public void AFixedLifeRenewsOnTheDot(double life, double t, int renewals)
    {
        var solution = RenewalFunction.Of(Law.Fixed(life), t);
        Near(renewals, solution.Expected(t));
        Near(renewals - 1, solution.Expected(t - life / 1000));
        Near(0, solution.Variance(t), 1e-6);
        Assert.InRange(solution.Error(t), 0, 1e-10 * renewals);
        Near(7 * renewals, Projection.Of(Law.Fixed(life), Target.Constant(7), t).CumulativeEntrants(t));
    }

    [Theory]
    [InlineData(64.7, 65, 150, 500)]
    [InlineData(779 / 12.0, 65, 50, 600)]
    [InlineData(64.7e-9, 65e-9, 150e-9, 500)]
    public void AStayBetweenTwoAgesHasNoneOfTheirRounding(double entryAge, double exitAge, double t, int renewals) =>
        Near(renewals, RenewalFunction.Of(Law.Fixed(100).From(entryAge).Until(exitAge), t).Expected(t));

    [Fact]
    public void ALumpTooNearToPlaceIsPartOfTheError()
    {
        const double JustBefore = 50 * (1 - 2e-14);
        var solution = RenewalFunction.Of(Law.Fixed(0.1), 51);
        Near(499, solution.Expected(JustBefore));
        Assert.True(solution.Error(JustBefore) >= 1);
    }

    [Theory]
    [InlineData("weibull(shape=3,scale=40)", "2,000,000 values")]
    [InlineData("fixed(life=0.1)", "lives in a row")]
    public void ACountBeyondTheLimitsIsRefusedBeforeAnyRow(string life, string reason)
    {
        var run = Outcome.Of("counts", "--life", life, "--at", "1,1e15", "--summary");
        run.IsBadInput(reason);
        Assert.Empty(run.Output);
    }
}
