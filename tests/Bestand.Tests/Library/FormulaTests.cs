using System.Text.RegularExpressions;
using CsCheck;

namespace Bestand.Tests.Library;

public partial class FormulaTests
{
    [Fact]
    public void SchulthesssTableForDeMoivreHoldsToItsRoundingButForThreeCells()
    {
        double[][] printed =
        [
            [1.000, 1.284, 1.649, 2.117, 2.718],
            [1.718, 1.885, 2.009, 2.050, 1.952],
            [1.952, 1.996, 2.009, 2.000, 1.996],
            [1.996, 2.002, 2.001, 1.999, 2.001],
        ];
        var formula = EntryFormula.Of(Law.DeMoivre(1), intervals: 5);
        double[] misses =
        [
            .. printed.SelectMany(
                (column, n) =>
                    column.Select((value, i) => Math.Abs(Math.Round(formula.Rate(n + i / 4.0 - (i == 4 ? 1e-12 : 0)), 3) - value))
            ),
        ];
        Assert.Equal(3, misses.Count(miss => miss > 1e-9));
        Assert.InRange(misses.Max(), 0, 0.001 + 1e-9);
        Near(Math.E * (Math.Pow(Math.E, 3) - 4 * Math.E * Math.E + 4 * Math.E - 2.0 / 3), formula.Rate(4), 1e-13);
        Near(2.000039, formula.Rate(4), 3e-7);
    }

    [Fact]
    public void SchulthesssFirstIntervalForTheParabolaIsRightAndHisSecondIsNot()
    {
        var formula = EntryFormula.Of(Law.Achard(2, 100), intervals: 2);
        Assert.Equal(new FormulaTerm("0.02", 0, "0.01", "0.01", IsSine: false), Assert.Single(formula.Intervals[0].Terms));
        Near(3.0053615, 100 * formula.Rate(150), 2e-8);
        Assert.Equal([1, 3, 5], [formula.FirstJumpingDerivative(1), formula.FirstJumpingDerivative(2), formula.FirstJumpingDerivative(3)]);
    }

    [Theory]
    [InlineData(0.99, 80)]
    [InlineData(1, 80)]
    [InlineData(0.95, double.PositiveInfinity)]
    public void BerghoffsFormula15HoldsWithItsTwoLimitingCases(double k, double omega)
    {
        double gap = Math.Log(1.02 / k),
            t = 37;
        double printed = (Math.Pow(1.02, t) * gap * gap - Math.Pow(k, t) * Math.Exp(t / omega) / (omega * omega)) / (gap - 1 / omega);
        Lifetime life =
            double.IsInfinity(omega) ? Law.Dormoy(1 / k)
            : k == 1 ? Law.DeMoivre(omega)
            : Law.JecklinLeimbacher(k, omega);
        NearRelative(printed, EntryFormula.Of(life, 0.02).Rate(t), 1e-13);
    }

    [Fact]
    public void FormulaAndSolverAgree() =>
        ForAll(Gen.Select(Gen.Int[0, 4], Gen.Int[1, 12], RandomLives.Between(0, 1), RandomLives.Between(-0.01, 0.04)), Cases(10), drawn =>
        {
            (int kind, int degree, double u, double growth) = drawn;
            Lifetime life = kind switch
            {
                0 => Law.Achard(degree, 20 + 30 * u),
                1 => Law.JecklinLeimbacher(0.95 + 0.05 * u, 30).From(degree),
                2 => Law.Gamma(degree, 1 + 3 * u).From(degree % 2 * 5),
                3 => Law.PolyExp([1, -0.02 * u, -0.001], 0.98),
                _ => Law.PolyExp([2, 0.1 * u, 0.002 * u], 0.9),
            };
            double horizon = double.IsFinite(life.Limit) ? 9.9 * life.Limit : 150;
            var formula = EntryFormula.Of(life, growth, 10);
            var solved = Projection.Of(life, Target.Growing(1, growth), horizon, new() { Surplus = Surplus.Allow });
            Assert.All([0, 0.04, 0.17, 0.55, 1], share => Near(solved.EntryRate(share * horizon), formula.Rate(share * horizon), 1e-9));
        });

    /// <summary>With these coefficients the characteristic polynomial is (z + 0.02)², or next to it.</summary>
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e-13, 2)]
    [InlineData(-1e-9, 2)]
    public void MultipleAndNearlyEqualRootsWork(double nudge, int distinct)
    {
        Lifetime life = Law.PolyExp([1, 0.04, 0.0002 + nudge], 0.9);
        var formula = EntryFormula.Of(life, 0.01);
        Assert.Equal(distinct, formula.Roots.Distinct().Count());
        Near(Projection.Of(life, Target.Growing(1, 0.01), 30).EntryRate(30), formula.Rate(30));
    }

    [Fact]
    public void GrowthThatHitsARootGivesAPowerOfX()
    {
        var formula = EntryFormula.Of(Law.DeMoivre(50), Math.Exp(0.02) - 1);
        Assert.Equal([0, 1], formula.Intervals[0].Terms.Select(term => term.Power));
        Near(Math.Exp(0.6) * (2 + 0.6) / 50, formula.Rate(30), 1e-14);
    }

    [Fact]
    public void TheWaveIsTheRightmostZeroOfTheWholeTransform()
    {
        var formula = EntryFormula.Of(Law.DeMoivre(100), intervals: 4);
        Near(2.088843, 100 * formula.Wave!.Decay, 3e-7);
        Near(7.461489, 200 * Math.PI / formula.Wave.Period, 1e-7);
        Near(0.01, Math.Abs(formula.Rate(formula.SettlingTime!.Value) / 0.02 - 1), 1e-8);
        Assert.All(Enumerable.Range(1, 150), i => Near(1, formula.Rate(formula.SettlingTime.Value + i) / 0.02, 0.01));
        Assert.Null(EntryFormula.Of(Law.Dormoy(1.05)).Wave);
    }

    [Theory]
    [InlineData("achard(m=3,omega=100)", 0.01, 3)]
    [InlineData("jecklin-leimbacher(k=0.99,omega=80)", 0.02, 5)]
    [InlineData("gamma(shape=5,scale=2)", 0, 1)]
    public void TheSpreadsheetFormulaGivesTheSameValues(string law, double growth, int intervals)
    {
        var formula = EntryFormula.Of(Law.Parse(law), growth, intervals);
        foreach (FormulaInterval interval in formula.Intervals)
        {
            double t = interval.From + 31.7;
            Near(
                formula.Rate(t),
                Evaluate(interval.ToSpreadsheet("B2").Replace("B2", $"({t})", StringComparison.Ordinal)),
                interval.SpreadsheetError
            );
        }
    }

    [Fact]
    public void ASpreadsheetFormulaThatWouldLoseTheToleranceIsRefused()
    {
        FormulaInterval late = EntryFormula.Of(Law.Achard(12, 100), intervals: 10).Intervals[^1];
        Assert.True(late.Digits > 17);
        Refused(() => late.ToSpreadsheet(), "spreadsheet could be off");
    }

    /// <summary>Reads a formula as a spreadsheet does: sums of products of powers, with EXP, COS and SIN.</summary>
    private static double Evaluate(string formula)
    {
        var tokens = new Queue<string>(Token().Matches(formula[1..]).Select(match => match.Value));
        bool Takes(string token) => tokens.TryPeek(out string? next) && next == token && tokens.Dequeue() == token;
        double Atom() =>
            tokens.Dequeue() switch
            {
                "-" => -Atom(),
                "(" => Sum() * (Takes(")") ? 1 : double.NaN),
                "EXP" => Math.Exp(Atom()),
                "COS" => Math.Cos(Atom()),
                "SIN" => Math.Sin(Atom()),
                string number => double.Parse(number),
            };
        double Product()
        {
            double value = Atom();
            value = Takes("^") ? Math.Pow(value, Atom()) : value;
            return Takes("*") ? value * Product() : value;
        }

        double Sum()
        {
            double value = Product();
            while (tokens.TryPeek(out string? next) && next != ")")
            {
                value += (tokens.Dequeue() == "+" ? 1 : -1) * Product();
            }

            return value;
        }

        return Sum();
    }

    [GeneratedRegex(@"[\d.]+(E[-+]?\d+)?|[A-Z]{3}|.")]
    private static partial Regex Token();
}
