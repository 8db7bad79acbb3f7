namespace Bestand.Tests.Fitting;

public sealed class ObservedTests
{
    /// <summary>
    /// At 2, four are at risk: the one censored then counts, and the one who enters then does not. At 4, two of three leave.
    /// </summary>
    private static readonly Experience Few = Experience.Of([
        new(2, "a"),
        new(2, null),
        new(4, "b"),
        new(4, "a") { Entry = 2 },
        new(5.5, null) { Entry = 0.5 },
    ]);

    [Fact]
    public void TheCurveFollowsTheRuleForTies()
    {
        ObservedCurve curve = Few.Curve();
        CurvePoint last = curve.At(5)!;
        Assert.Equal((4, 3), (curve.AtRisk(2), curve.AtRisk(4)));
        Near(3.0 / 4 / 3, last.Survival);
        Near(0.25 * Math.Sqrt(1.0 / 12 + 2.0 / 3), last.StandardError);
        Assert.Equal([0.25 + 0.25, 0.25], last.Incidences);
        Assert.True(last is { Lower: > 0 and < 0.25, Upper: > 0.25 and < 1 });
        Assert.Null(curve.At(6));
    }

    [Fact]
    public void ACurveThatFewEarlyEntrantsDriveToZeroSaysSo()
    {
        var experience = Experience.Of([new(1, "a"), new(5, "a") { Entry = 2 }, new(6, null) { Entry = 2 }]);
        Assert.Equal(1, experience.Curve().EmptiedAt);
        Near(0.5, experience.Between(2, 9).Curve().At(5)!.Survival);
    }

    [Fact]
    public void ATableSharesEachYearsRateAmongTheCauses()
    {
        IReadOnlyList<ExperienceYear> years = Few.Table().Years;
        Assert.Equal([3.5, 4, 3, 3, 1, 0.5], years.Select(year => year.Exposure));
        Near(1 - Math.Exp(-1.0 / 4), years[1].Rate);
        Near((1 - Math.Exp(-2.0 / 3)) / 2, years[3].Rates[1]);
    }

    /// <summary>At the maximum, exits − exposure·μ = λ·ΔᵀΔ ln μ at every age.</summary>
    [Fact]
    public void AGraduationSolvesItsNormalEquations()
    {
        const double Lambda = 50;
        ExperienceTable table = Experience.Of(Simulated.Records(Law.Weibull(3, 20), 400, new Random(1))).Table().Graduated(Lambda);
        double[] theta = [.. table.Years.Select(year => Math.Log(-Math.Log(1 - year.Rate!.Value)))];
        double Bend(int i) => i >= 0 && i + 2 < theta.Length ? theta[i] - 2 * theta[i + 1] + theta[i + 2] : 0;
        Assert.All(table.Years, (year, i) =>
            Near(year.Exits[0] - year.Exposure * Math.Exp(theta[i]), Lambda * (Bend(i) - 2 * Bend(i - 1) + Bend(i - 2)), 1e-7)
        );
    }

    [Fact]
    public void TheAutomaticGraduationIsCloserToTheTruthThanTheCrudeRatesOrAStraightLine()
    {
        Lifetime life = Law.LogLogistic(4, 20);
        ExperienceTable crude = Experience.Of(Simulated.Records(life, 2000, new Random(2))).Between(8, 40).Table();
        double Miss(ExperienceTable table) =>
            table.Years.Sum(year => Math.Pow(year.Rate!.Value - (1 - life.From(year.Age).Survival(1)), 2));
        Assert.InRange(Miss(crude.Graduated()), 0, Math.Min(Miss(crude), Miss(crude.Graduated(1e8))) / 2);
    }
}
