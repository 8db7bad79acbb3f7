using Bestand.Files;
using CsCheck;

namespace Bestand.Tests.Library;

public class DecrementTests
{
    private static readonly DecrementTable Spangenberg = InputFile.ReadDecrements(Places.Case("files/spangenberg.csv"));

    private static Gen<double[][]> RoughYears =>
        Gen.Int[2, 4]
            .SelectMany(causes =>
                Gen.Frequency((1, Gen.Const(0.0)), (4, RandomLives.Between(0, 0.2)), (4, RandomLives.Between(0.05, 0.06)))
                    .Array[causes]
                    .Array[1, 25]
            );

    [Fact]
    public void TheForcesAreThoseOfTableII()
    {
        double[] printed =
        [
            0.043460832,
            0.047093857,
            0.051058176,
            0.055383997,
            0.060104289,
            0.065255019,
            0.070875439,
            0.077008387,
            0.083700587,
            0.091003050,
            0.098971418,
            0.107666412,
            0.117154304,
            0.127507384,
            0.138804550,
            0.151131904,
            0.164583386,
            0.179261493,
            0.195278081,
            0.212755216,
            0.231826080,
            0.252636001,
        ];
        DecrementConversion exact = Spangenberg.Convert();
        Assert.All(printed.Index(), force => Near(force.Item, exact.Force(64 + force.Index, "death"), 1e-8));
    }

    /// <summary>Ages 66 to 82. Column 2 at age 82 is garbled in the scan.</summary>
    [Theory]
    [InlineData(
        DecrementMethod.Differences,
        null,
        1e-8,
        new[]
        {
            0.051799814,
            0.056076184,
            0.060720512,
            0.065762286,
            0.071232943,
            0.077165923,
            0.083596693,
            0.090562763,
            0.098103662,
            0.106260887,
            0.115077811,
            0.124599533,
            0.134872681,
            0.145945127,
            0.157865640,
            0.170683426,
            0.184447568,
        }
    )]
    [InlineData(
        DecrementMethod.Differences,
        8,
        1e-8,
        new[]
        {
            0.051799813,
            0.056076184,
            0.060720513,
            0.065762285,
            0.071232943,
            0.077165923,
            0.083596692,
            0.090562764,
            0.098103662,
            0.106260888,
            0.115077814,
            0.124599533,
            0.134872677,
            0.145945127,
            0.157865644,
            0.170683427,
            0.18444757,
        }
    )]
    [InlineData(
        DecrementMethod.Uniform,
        null,
        1.5e-8,
        new[]
        {
            0.05178940,
            0.05606488,
            0.06070824,
            0.06574896,
            0.07121849,
            0.07715025,
            0.08357971,
            0.09054437,
            0.09808376,
            0.10623937,
            0.11505456,
            0.12457444,
            0.13484562,
            0.14591598,
            0.15783428,
            0.17064973,
            0.18441141,
        }
    )]
    [InlineData(
        DecrementMethod.Differences,
        2,
        1.5e-8,
        new[]
        {
            0.05179974,
            0.05607608,
            0.06072037,
            0.06576209,
            0.07123269,
            0.07716559,
            0.08359626,
            0.09056223,
            0.09810301,
            0.10626011,
            0.11507693,
            0.12459856,
            0.13487168,
            0.14594420,
            0.15786494,
            0.17068320,
            0.18444815,
        }
    )]
    [InlineData(
        DecrementMethod.Midyear,
        null,
        1.5e-8,
        new[]
        {
            0.05177189,
            0.05604471,
            0.06068498,
            0.06572211,
            0.07118744,
            0.07711431,
            0.08353806,
            0.09049609,
            0.09802773,
            0.10617432,
            0.11497902,
            0.12448667,
            0.13474365,
            0.14579752,
            0.15769670,
            0.17049000,
            0.18422606,
        }
    )]
    public void EveryColumnOfTableIIIIsReproduced(DecrementMethod method, int? order, double tolerance, double[] printed)
    {
        DecrementTable independent = Spangenberg.Convert(method, order).Table;
        Assert.All(printed.Index(), rate => Near(rate.Item, independent[66 + rate.Index, "death"], tolerance));
    }

    [Fact]
    public void DifferencesReachTheEndsOfTheTableWithAnHonestError()
    {
        DecrementConversion exact = Spangenberg.Convert();
        double Miss(int age) => Math.Abs(exact.Table[age, "death"] - (1 - Law.Gotha.From(age).Survival(1)));

        // The table's own rounding is worth 4.5e-9. At the last age all points lie on one side, and the estimate must say so.
        Assert.All(Enumerable.Range(60, 29), age => Assert.InRange(Miss(age), 0, 4.5e-9));
        Assert.InRange(Miss(89), 0, Math.Min(exact.Error(89)!.Value, 2e-8));
    }

    [Fact]
    public void DifferencesAreInverseOnSmoothTables() =>
        ForAll(Gen.Select(RandomLives.Between(0.01, 0.1), RandomLives.Between(1.02, 1.1)), 15, drawn =>
        {
            DecrementTable table = Table(
                DecrementKind.Independent,
                [.. Enumerable.Range(0, 30).Select(k => new[] { drawn.Item1 * Math.Pow(0.95, k), 0.004 * Math.Pow(drawn.Item2, k) })]
            );
            Assert.All(Pairs(table, table.Convert().Table.Convert().Table), pair => Near(pair.First, pair.Second, 1e-9));
        });

    [Fact]
    public void TheAlgebraicMethodsAreInverseToRounding() => ForAll(Gen.Select(RoughYears, Gen.Int[1, 4], Gen.Bool), 200, drawn =>
        {
            var method = (DecrementMethod)drawn.Item2;
            DecrementTable table = Table(drawn.Item3 ? DecrementKind.Dependent : DecrementKind.Independent, drawn.Item1);
            Assert.All(Pairs(table, table.Convert(method).Table.Convert(method).Table), pair => Near(pair.First, pair.Second, 1e-14));
        });

    [Fact]
    public void RoughTablesKeepTheBoundsTheZerosAndTheIdentity() => ForAll(Gen.Select(RoughYears, Gen.Bool), 200, drawn =>
        {
            DecrementTable table = Table(drawn.Item2 ? DecrementKind.Dependent : DecrementKind.Independent, drawn.Item1),
                other = table.Convert().Table;
            (DecrementTable dependent, DecrementTable independent) = drawn.Item2 ? (table, other) : (other, table);
            Assert.All(Pairs(table, other).Concat(Pairs(table, table.Convert(order: 6).Table)), pair =>
                Assert.True(pair.Second is >= 0 and <= 1 && (pair.First > 0 || pair.Second == 0))
            );
            Assert.All(Pairs(dependent, independent), pair => Assert.True(pair.First <= pair.Second + 1e-15));
            Assert.All(Enumerable.Range(20, drawn.Item1.Length), age =>
                Near(
                    1 - table.Causes.Sum(cause => dependent[age, cause]),
                    table.Causes.Aggregate(1.0, (staying, cause) => staying * (1 - independent[age, cause])),
                    1e-14
                )
            );
        });

    [Fact]
    public void NothingIsInterpolatedAcrossAJump()
    {
        // Forces that are constant on each side make the method uniform exact.
        DecrementTable table = Table(
            DecrementKind.Independent,
            [.. Enumerable.Range(0, 30).Select(k => new[] { 0.02, k < 15 ? 0.05 : 0.08 })]
        );
        Assert.All(Pairs(table.Convert(DecrementMethod.Uniform).Table, table.Convert().Table), pair =>
            Near(pair.First, pair.Second, 1e-11)
        );
    }

    [Fact]
    public void ACauseThatZigzagsDoesNotRingIntoASmoothOne()
    {
        double[] retirement = [0.15, 0.08, 0.15, 0.09, 0.15, 0.4, 0.2, 0.3, 0.4, 0.5];
        DecrementTable alone = Table(
            DecrementKind.Independent,
            [.. retirement.Select((rate, k) => new[] { 0.014 * Math.Pow(1.1, k), rate })]
        );
        Assert.All(Pairs(alone, alone.Convert(DecrementMethod.Uniform).Table.Convert().Table), pair => Near(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void WhereEverybodyLeavesSeveralCertainCausesShareEqually()
    {
        DecrementConversion converted = Table(
                DecrementKind.Independent,
                [
                    [0.1, 0.1, 0.1],
                    [1, 1, 0.3],
                ]
            )
            .Convert();
        Assert.Equal([21], converted.AgesWithoutSplit);
        Assert.Equal([0.5, 0.5, 0], converted.Table.Causes.Select(cause => converted.Table[21, cause]));
    }

    [Fact]
    public void ADroppedCauseLeavesTheOthersIndependentProbabilities()
    {
        DecrementTable table = Table(
            DecrementKind.Dependent,
            [
                [0.1, 0.3],
            ]
        );
        Near(1 - Math.Pow(0.6, 0.25), table.WithCauseScaled("b", 0)[20, "a"], 1e-15);
    }

    [Fact]
    public void AnIndependentTableAsALifeHasTheTextbooksDependentProbabilities() =>
        Near(
            0.1 * (1 - 0.3 / 2),
            Table(
                    DecrementKind.Independent,
                    [
                        [0.1, 0.3],
                    ]
                )
                .ToLife()
                .Exits("a", 1),
            1e-13
        );

    [Theory]
    [InlineData("age,death,lapse\n40,0.1,0.2\n41,0.6,0.7\n", "41")]
    [InlineData("age,death,lapse\n40,0.1,0.2\n41,-0.1,0.2\n", "age 41")]
    [InlineData("age,death,lapse\n40,0.1,0.2\n41,0.1,0.2\n43,0.1,0.2\n", "42")]
    [InlineData("age,lx,death,lapse\n40,1000,10,20\n41,970,10,20\n42,935,10,20\n", "age 41")]
    public void FaultyTablesNameTheAge(string text, string age)
    {
        using var scratch = new Scratch();
        Refused(() => InputFile.ReadDecrements(scratch.Write("causes.csv", text)), age);
    }

    private static DecrementTable Table(DecrementKind kind, double[][] years) =>
        DecrementTable.FromProbabilities(
            kind,
            20,
            years[0].Select((_, j) => KeyValuePair.Create("abcd"[j..(j + 1)], Array.ConvertAll(years, year => year[j])))
        );

    private static IEnumerable<(double First, double Second)> Pairs(DecrementTable one, DecrementTable other) =>
        Enumerable
            .Range(one.FirstAge, one.LastAge - one.FirstAge + 1)
            .SelectMany(age => one.Causes.Select(cause => (one[age, cause], other[age, cause])));
}
