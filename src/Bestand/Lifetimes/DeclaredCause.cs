namespace Bestand;

/// <summary>One of the causes that a user's own life declares, as if it acted alone.</summary>
internal sealed class DeclaredCause(Lifetime life, Func<double, double> logSurvival) : Lifetime
{
    /// <summary>How far the declared causes' logarithms of survival may miss their sum.</summary>
    private const double SumRounding = 1e-9;

    public override double EntryAge => life.EntryAge;

    public override IReadOnlyList<double> Breakpoints => life.Breaks();

    /// <summary>The life's own, if it is this cause that ends it.</summary>
    public override double Limit { get; } =
        double.IsFinite(life.Limit) && double.IsNegativeInfinity(logSurvival(life.Limit)) ? life.Limit : double.PositiveInfinity;

    /// <summary>A life as the competing causes that it has declared, once they are seen to add up to it.</summary>
    public static CompetingCauses Together(Lifetime life, Cause[] causes, Func<int, double, double> logSurvivalOf)
    {
        Lifetime[] alone = [.. causes.Select((_, j) => new DeclaredCause(life, t => logSurvivalOf(j, t)))];
        var together = new CompetingCauses(causes, alone, life.EntryAge);
        double t = Math.Min(life.Median, Require.LongestHorizon) / 2;
        if (!(Math.Abs(together.LogSurvival(t) - life.LogSurvival(t)) <= SumRounding) || together.Limit != life.Limit)
        {
            const string Advice = "Override LogSurvivalOf to give each one's part.";
            throw Require.Bad("bad-life", $"The causes of {life} do not add up to its LogSurvival. {Advice}");
        }

        return together;
    }

    public override double LogSurvival(double t) => logSurvival(Math.Min(t, life.Limit));
}
