using System.Globalization;
using CsCheck;

namespace Bestand.Tests.Studies;

/// <summary>The small language of formulas, as options and files take it.</summary>
public sealed class RuleLanguageTests : IDisposable
{
    private const string Stock = "project --life exponential(rate=1) --discrete --at 0";
    private const string Staff = "age,count,Monthly pay,tier|30,1,1000,Old|40,10,2000,new|50,100,,new";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("10-3-2", 5)]
    [InlineData("24/4/2", 3)]
    [InlineData("2^3^2", 512)]
    [InlineData("10 + -2^2", 6)]
    [InlineData("2^-1", 0.5)]
    [InlineData("2.5% * 1e2 + 1'000", 1002.5)]
    [InlineData("1 + (NOT 1 < 2 or 0 and 1)", 1)]
    [InlineData("round(2.5) + round(-2.5) + ceil(0.1) + floor(1.9) + abs(-1)", 4)]
    [InlineData("max(1, 7, 3) - min(4,\n2, 3)", 5)]
    [InlineData("ln(exp(2)) * sqrt(9)", 6)]
    [InlineData("if('Ä' == 'ä', 3, 1/0)", 3)]
    [InlineData("1 + (0 and 1/0) + (1 or ln(0))", 2)]
    public void AFormulaHasItsValue(string formula, double value) => Expect.Near(value, Sized(formula)["stock"][0]);

    [Theory]
    [InlineData("1/(1/0)", "divides by zero")]
    [InlineData("min(1, ln(0))", "ln(0)")]
    [InlineData("1 + (sqrt(-1) > 0)", "sqrt(-1)")]
    [InlineData("if(1/0, 1, 1)", "character 5")]
    [InlineData("1 < 2 < 3", "do not chain")]
    [InlineData("if(1 = 1, 2, 3)", "==")]
    [InlineData("(1 + 2", "not closed")]
    [InlineData("'a' + 1", "text")]
    [InlineData("sqr(4)", "'sqrt'")]
    [InlineData("2026-12-31", "needs a number")]
    public void ABadFormulaIsRefusedWithItsCause(string formula, string cause) => Sized(formula).IsBadInput(cause);

    [Fact]
    public void ALongSumIsOneLevelAndLetsCountInTheLimits()
    {
        Assert.Equal(4000, Sized(string.Join('+', Enumerable.Repeat("1", 4000)))["stock"][0]);
        Assert.Equal(2, Sized(new string('(', 64) + "1+1" + new string(')', 64))["stock"][0]);
        Sized(string.Join('^', Enumerable.Repeat("1", 4000))).IsBadInput("levels");
        string[] doubling = [.. Enumerable.Range(0, 40).SelectMany(i => new[] { "--let", $"a{i}=a{i + 1}+a{i + 1}" })];
        Sized("a0", [.. doubling, "--let", "a40=1"]).IsBadInput("characters");
    }

    /// <summary>The expected value is built beside the text, so no parser is involved in it.</summary>
    [Fact]
    public void RandomFormulasHaveTheValueOfTheirTree()
    {
        Gen<(string Text, double Value)> trees = Gen.Recursive<(string Text, double Value)>((depth, inner) =>
            depth > 3
                ? Gen.Int[1, 9].Select(number => ($"{number}", (double)number))
                : Gen.Select(Gen.Int[0, 5], inner, inner, (kind, a, b) => kind switch
                {
                    0 => ($"({a.Text} + {b.Text})", a.Value + b.Value),
                    1 => ($"({a.Text}-{b.Text})", a.Value - b.Value),
                    2 => ($"{a.Text}*{b.Text}", a.Value * b.Value),
                    3 => ($"MAX({a.Text}, -{b.Text})", Math.Max(a.Value, -b.Value)),
                    4 => ($"if({a.Text} >= {b.Text}, {b.Text}, 2)", a.Value >= b.Value ? b.Value : 2),
                    _ => ($"(not {a.Text} < {b.Text})", a.Value < b.Value ? 0 : 1),
                })
        );
        Expect.ForAll(trees, Expect.Cases(100), tree => Expect.Near(1 + Math.Abs(tree.Value), Sized($"1 + abs({tree.Text})")["stock"][0]));
    }

    [Fact]
    public void NoTextBreaksTheParser()
    {
        string[] pieces = [.. "( ) [ ] ' , . % ^ - + * / < = ! 1 0 e 1e999 a f if min not and é \ud83d\ude00 \n".Split(' '), " "];
        Expect.ForAll(Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[1, 14].Select(string.Concat), Expect.Cases(400), text =>
        {
            Outcome run = Sized("1+" + text, "--let", "a=2");
            Assert.True(run.Status == 2 || double.IsFinite(run["stock"][0]), text + run.Errors);
        });
    }

    [Fact]
    public void LawsMixturesListsAndGroupsTakeNames()
    {
        Outcome mixed = Outcome.Of(
            "project", "--let", "m=2", "--life", "0.5*fixed(life=1+2*m)+0.5*fixed(life=max(m,9))", "--discrete", "--at", "m*2,min(6,9)"
        );
        Assert.Equal([0, 0.5], mixed["cumulative_entrants"]);

        Outcome groups = scratch.Run(Stock + " --let n=3 --size 2*n --group a --group b --group b.let=n=5", "");
        Assert.Equal([6, 10, 16], groups["stock"]);
    }

    [Fact]
    public void NamesThatNothingUsesOrThatMeanTwoThingsAreTold()
    {
        Assert.Contains("spare=1 has no effect", Sized("2", "--let", "spare=1").Errors, StringComparison.Ordinal);
        Sized("a", "--let", "a=1", "--lookup", "A=x.csv").IsBadInput("second meaning");
        scratch.Run(Stock + " --let age=1 --initial FILE#where=age>1", Staff).IsBadInput("two meanings");
    }

    [Theory]
    [InlineData("f(-5)+10*f(2.9)+100*f(3)", "", "years,v|0,1|3,2", 211)]
    [InlineData("f(7)", "#index=k,column=w", "id,k,v,w|9,0.5,1,3|8,6.5,2,4", 4)]
    [InlineData("f(30,7)", "", "Alter;0-4;5+|20-29;1;2|30-39;3;4,5", 4.5)]
    [InlineData("f(1,4)+10*f(2,4)", "#across=b", "a,b,v|1,0,1|1,5,2|2,0,3|2,3,4", 41)]
    public void ALookupIsAStepFunction(string formula, string selectors, string rows, double value) =>
        Expect.Near(value, scratch.Run($"{Stock} --size {formula} --lookup f=FILE{selectors}", rows)["stock"][0]);

    [Theory]
    [InlineData("where=tier=='OLD'", 1)]
    [InlineData("where=min(age,45)>=least,tier=new", 110)]
    [InlineData("where=age<50 and [Monthly pay]>1500", 10)]
    [InlineData("column.count==if(age>35,2,count)", 5)]
    public void AFormulaKeepsRowsOrComputesARole(string selectors, double stock) => Assert.Equal([stock], Listed(selectors)["stock"]);

    [Fact]
    public void AComputedAgeIsTheAge() => Expect.Near((31 + 410 + 5100) / 111.0, Listed("column.age==age+1")["mean_age"][0]);

    [Theory]
    [InlineData("where=[Monthly pay]>1", "row 4")]
    [InlineData("column.count==[Monthly pay]", "is blank")]
    [InlineData("where=teir=='old'", "'tier'")]
    [InlineData("where=age>99", "no row meets")]
    public void ARowThatAFormulaFailsOnIsNamed(string selectors, string cause) => Listed(selectors).IsBadInput(cause);

    [Fact]
    public void AHeaderKeepsItsPlaceAgainstANewSelector() =>
        Assert.Equal([2], scratch.Run(Stock + " --initial FILE#where=north,shift=1", "age,count,where,shift|30,2,north,1|40,5,south,1")["stock"]);

    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(-1, 0.05)]
    public void AShiftedLifeHasTheRateOfAnotherAge(int shift, double rate)
    {
        string line = string.Create(CultureInfo.InvariantCulture, $"renewals --discrete --at 1 --entry-age 1 --life FILE#shift={shift}");
        Expect.Near(rate, scratch.Run(line, "age,qx|0,0.05|1,0.1|2,0.2|3,0.3|4,1")["expected"][0]);
    }

    private static Outcome Sized(string formula, params string[] more) => Outcome.Of([.. Stock.Split(' '), "--size", formula, .. more]);

    private Outcome Listed(string selectors) =>
        Outcome.Of([.. Stock.Split(' '), "--let", "least=40", "--initial", $"{scratch.Write("a.csv", Staff.Replace('|', '\n'))}#{selectors}"]);
}
