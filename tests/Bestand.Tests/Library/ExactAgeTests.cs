namespace Bestand.Tests.Library;

/// <summary>Hundreds of birthdays, for which curves are merged and long runs of panels are weighed at once, against closed forms.</summary>
public class ExactAgeTests
{
    private const double Force = 0.05;
    private const double ExitAge = 20;
    private const int Members = 600;

    private static readonly Lifetime Life = Law.Exponential(Force).Until(ExitAge);
    private static readonly Random Draws = new(20);
    private static readonly double[] Ages = [.. Enumerable.Range(0, Members).Select(_ => ExitAge * Draws.NextDouble()).Order()];
    private static readonly ProjectionOptions Options = new() { Start = Start.ByAge(Ages.Select(age => new AgeGroup(age, 1))) };

    /// <summary>Deaths are replaced at a level rate, each starter at retirement, and each entrant who reaches the exit age then.</summary>
    [Theory]
    [InlineData(Members)]
    [InlineData(Members / 2)]
    public void EntrantsHaveTheirClosedForm(double size)
    {
        var projection = Projection.Of(Life, Target.Constant(size), 55, Options);
        double resumed = EndOfSurplus(size);
        double Entrants(double t)
        {
            if (t < resumed)
            {
                return 0;
            }

            double retired = Ages.Select(age => ExitAge - age).Where(left => left > resumed && left <= t).Sum(Staying);
            double atOnce = size - Starters(resumed);
            return atOnce + Force * size * (t - resumed) + retired + Staying(ExitAge) * Entrants(t - ExitAge);
        }

        Assert.All([3.3, 12.7, 19.99, 31.4, 47.2, 55], t => Near(Entrants(t), projection.CumulativeEntrants(t), 1e-10));
    }

    /// <summary>Contributions are paid by the starters while they are too many, and by the target from then on.</summary>
    [Fact]
    public void MoneyFollowsTheSurplus()
    {
        const double Size = Members / 2;
        const double Horizon = 30;
        const double Interest = 0.03;
        double discount = Math.Log(1 + Interest);
        double resumed = EndOfSurplus(Size);
        double ofStarters = Ages.Sum(age => (1 - Math.Exp(-(Force + discount) * Math.Min(ExitAge - age, resumed))) / (Force + discount));
        double ofTarget = Size * (Math.Exp(-discount * resumed) - Math.Exp(-discount * Horizon)) / discount;

        var projection = Projection.Of(Life, Target.Constant(Size), Horizon, Options);
        Dictionary<string, double> costs = new() { [projection.Causes[0]] = 1 };
        CashFlows value = projection.Value(new Terms { Interest = Interest, Contribution = 1, ExitCosts = costs }).PresentValue(Horizon);

        Near(ofStarters + ofTarget, value.Contributions, 1e-10);
        Near(Force * (ofStarters + ofTarget), value.ExitCosts, 1e-10);
        Near(Size, projection.AgeStructure(Horizon).Sum(group => group.Count), 1e-9);
    }

    private static double Staying(double t) => Math.Exp(-Force * t);

    private static double Starters(double t) => Ages.Count(age => ExitAge - age > t) * Staying(t);

    /// <summary>The first time at which the starters are no more than the target: between two retirements, or at one.</summary>
    private static double EndOfSurplus(double size)
    {
        IEnumerable<double> byDeaths = Enumerable.Range(1, Members).Select(count => Math.Log(count / size) / Force);
        IEnumerable<double> candidates = byDeaths.Concat(Ages.Select(age => ExitAge - age));
        return candidates.Where(t => t >= 0 && Starters(t) <= size * (1 + 1e-15)).Min();
    }
}
