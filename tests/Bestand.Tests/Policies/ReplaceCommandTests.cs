using MathNet.Numerics.Integration;

namespace Bestand.Tests.Policies;

/// <summary>On a uniform life over 10 with costs 2 and 10, the best age is 5: it costs 1.6, against 2 without a plan.</summary>
public sealed class ReplaceCommandTests : IDisposable
{
    private const string Uniform = "uniform(min=0,max=10)";

    private static readonly string[] Replace = ["replace", "--life", Uniform, "--planned-cost", "2", "--failure-cost", "10"];
    private static readonly string[] Project = ["project", "--exit-age", "best", "--at", "5"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void PoliciesStandSideBySideAndEachHasItsCurve()
    {
        Outcome best = Outcome.Of([.. Replace, "--policy", "age", "--policy", "block", "--policy", "minimal-repair"]);
        Assert.Equal(["age", "block", "minimal-repair"], best.Rows.Select(row => row["policy"]));
        Near(5, double.Parse(best.Rows[0]["age"]));
        Assert.Empty(best.Rows[2]["cost_rate_without_plan"]);

        // Up to 10, M = e^(t/10) − 1.
        Outcome curves = Outcome.Of([.. Replace, "--policy", "block", "--policy", "minimal-repair", "--at", "5"]);
        Near((2 + 10 * (Math.Exp(0.5) - 1)) / 5, curves["cost_rate"][0]);
        Near((2 + 10 * Math.Log(2)) / 5, curves["cost_rate"][1]);
    }

    /// <summary>Far out, M = t/5 − 1/3.</summary>
    [Fact]
    public void ACurveGoesOnPastTheSearch()
    {
        Near((2 + 10 * (200 - 1.0 / 3)) / 1000, Outcome.Of([.. Replace, "--policy", "block", "--at", "1000"])["cost_rate"][0]);
        Near(2, Outcome.Of([.. Replace, "--at", "1000"])["cost_rate"][0]);
    }

    [Fact]
    public void AgesCountFromTheEntryAge()
    {
        Outcome run = Outcome.Of(
            "replace",
            "--life",
            "uniform(min=0,max=30)",
            "--entry-age",
            "20",
            "--planned-cost",
            "2",
            "--failure-cost",
            "10"
        );
        Near(25, run["age"][0]);
        Near(1.6, run["cost_rate"][0]);
        Assert.Contains("new unit is aged 20", run.Errors);
    }

    [Fact]
    public void ARegisterGetsItsDates()
    {
        string register = scratch.Write("r.csv", "id,installed\nnew,2026-01-01\nold,2019-01-01\n");
        Outcome run = Outcome.Of([.. Replace, "--initial", register, "--valuation-date", "2027-01-01"]);
        Assert.Equal(["2031-01-01", "2027-01-01"], run.Rows.Select(row => row["replace_on"]));
        Assert.Contains("present cost", run.Errors);
        Outcome.Of([.. Replace, "--initial", register, "--valuation-date", "2027-01-01", "--policy", "block"]).IsBadInput("--policy age");
    }

    [Fact]
    public void AUnitThatTheLifeDoesNotKnowIsNamed()
    {
        string[] cheap = [.. Replace[..^1], "1", "--interest", "0.03"];
        Outcome.Of([.. cheap, "--initial", scratch.Write("r.csv", "id,age\nrelic,12\n")]).IsBadInput("relic", "Nobody is present");
    }

    [Fact]
    public void EachRowIsAnAssetClassAndTheReportHasThem()
    {
        string classes = scratch.Write(
            "c.csv",
            $"id,life,planned-cost,failure-cost\npump,\"{Uniform}\",2,10\nseal,exponential(rate=2),1,3\n"
        );
        Outcome run = Outcome.Of("replace", "--each", classes, "--format", "csv", "--output", scratch["r.html"]);
        Assert.All(run["cost_rate"].Zip([1.6, 6]), pair => Near(pair.Second, pair.First));
        Assert.Contains("seal: Running to failure is best", run.Errors);
        Assert.Contains("pump: cost rate", File.ReadAllText(scratch["r.html"]));
    }

    /// <summary>
    /// Of 4 failures in 40 units of exposure, the log of the exponential's rate is normal around ln 0.1 with variance 1/4. With wear as a
    /// second cause, minimal repair's expected cost is linear in that rate, whose mean is 0.1·e^(1/8).
    /// </summary>
    [Fact]
    public void ADoubtAveragesTheCost()
    {
        string records = scratch.Write("f.csv", "time,event\n5,1\n8,1\n12,1\n15,1\n");
        string[] run = ["replace", "--cause", $"storm={records}#law=exponential", "--cause", "wear=weibull(shape=2,scale=10)"];
        string[] costs = ["--planned-cost", "1", "--failure-cost", "4", "--doubt"];
        Outcome repaired = Outcome.Of([.. run, .. costs, "--policy", "minimal-repair"]);
        Near(5, repaired["age"][0]);
        Near(0.4 + 0.4 * Math.Exp(0.125), repaired["cost_rate"][0], 1e-7);

        static double Rate(double age, double storm)
        {
            double Survival(double t) => Math.Exp(-storm * t - t * t / 100);
            return (4 - 3 * Survival(age)) / GaussLegendreRule.Integrate(Survival, 0, age, 64);
        }

        static double Expected(double age) =>
            GaussLegendreRule.Integrate(z => Math.Exp(-z * z / 2) * Rate(age, 0.1 * Math.Exp(z / 2)), -8, 8, 64) / Math.Sqrt(2 * Math.PI);
        Outcome replaced = Outcome.Of([.. run, .. costs]);
        double best = replaced["age"][0];
        Near(Expected(best), replaced["cost_rate"][0], 1e-6);
        Assert.All([0.999, 1.001], factor => Assert.True(Expected(factor * best) > Expected(best)));
    }

    /// <summary>By 5, e^0.5 − 1 have failed, and the first unit has reached the best age with probability 1/2.</summary>
    [Theory]
    [InlineData("--exit-cost failure=10 --exit-cost retirement=2")]
    [InlineData("--exit-cost death=8 --entry-cost 2")]
    [InlineData("--exit-cost 10 --exit-cost retirement=2 --interest 0.03 --indexation 0.03")]
    [InlineData("--exit-cost failure=10 --exit-cost retirement=2 --group north")]
    public void AProjectionTakesTheBestAge(string costs)
    {
        Outcome run = Outcome.Of([.. Project[..^1], "5.000001", "--life", Uniform, .. costs.Split(' ')]);
        Assert.Contains("The best exit age is 5.", run.Errors);
        Near(0.5, run["exits_retirement"][0], 1e-6);
        Near(Math.Exp(0.5) - 1, run["exits_death"][0], 1e-6);
    }

    [Fact]
    public void WithoutABestAgeAProjectionRunsToFailure()
    {
        Outcome run = Outcome.Of([.. Project, "--life", "exponential(rate=1)", "--exit-cost", "failure=10", "--exit-cost", "retirement=2"]);
        Near(50, run["exit_costs"][0]);
        Assert.Contains("There is no exit age", run.Errors);
    }

    [Theory]
    [InlineData("replace --life fixed(life=1) --failure-cost 2", "--planned-cost is needed")]
    [InlineData("replace --life fixed(life=1) --planned-cost 2", "--failure-cost is needed")]
    [InlineData("replace --life fixed(life=1) --planned-cost 1 --failure-cost=-2", "--failure-cost must be 0 or more")]
    [InlineData("replace --life loglogistic(shape=1,scale=1) --planned-cost 1 --failure-cost 2", "never ends")]
    [InlineData("renewals --life fixed(life=1) --exit-age best --to 1", "command project")]
    [InlineData("project --life fixed(life=1) --exit-age best --to 1 --exit-cost failure=3", "retirement=AMOUNT")]
    [InlineData("project --cause a=sult --cause b=sult --exit-age best --to 1 --exit-cost 1 --exit-cost a=3", "one cost for all")]
    [InlineData("project --life sult --exit-age best --to 1 --exit-cost 3 --exit-cost retirement=0", "retirement to be more than 0")]
    [InlineData("project --life sult --exit-age best --to 1 --exit-cost 3 --interest=-0.01", "at least 0")]
    public void WhatIsMissingOrWrongIsNamed(string line, string words) => Outcome.Of(line.Split(' ')).IsBadInput(words);

    [Theory]
    [InlineData("age", 10)]
    [InlineData("block", 10)]
    [InlineData("minimal-repair", 10)]
    [InlineData("age", 1)]
    [InlineData("block", 1)]
    public void EveryOutcomeHasAReport(string policy, double failure)
    {
        Assert.Equal(0, Outcome.Of([.. Replace[..^1], $"{failure}", "--policy", policy, "--output", scratch["r.html"]]).Status);
        string page = File.ReadAllText(scratch["r.html"]);
        Assert.All(["The cost by age", "The replacements to come"], title => Assert.Contains(title, page));
        Assert.DoesNotContain("NaN", page);
    }

    /// <summary>Before a unit lasts, (1 − p)/p fail at once. The one that lasts is best replaced just before 100.</summary>
    [Theory]
    [InlineData("0.55*exponential(rate=100)+0.45*fixed(life=100)", 0.45)]
    [InlineData("0.95*exponential(rate=100)+0.05*fixed(life=100)", 0.05)]
    public void BlockReplacementLooksPastEarlyFailures(string life, double lasting)
    {
        Outcome run = Outcome.Of("replace", "--life", life, "--planned-cost", "1", "--failure-cost", "200", "--policy", "block");
        Near(100, run["age"][0], 1e-8);
        Near((1 + 200 * (1 - lasting) / lasting) / 100, run["cost_rate"][0], 1e-8);
    }

    /// <summary>Eight mean lives would hold millions of lumps, but no interval beats the one that forestalls them all.</summary>
    [Fact]
    public void BlockReplacementStopsWhereNothingLaterCanWin()
    {
        const string Life = "0.3*fixed(life=1)+0.3*fixed(life=1.4142135)+0.2*fixed(life=3.14159)+0.2*fixed(life=271.8)";
        Outcome run = Outcome.Of("replace", "--life", Life, "--planned-cost", "1", "--failure-cost", "200", "--policy", "block");
        Near(1, run["cost_rate"][0], 1e-8);
    }

    /// <summary>The rate is (1 + 5·ln(1 + T⁴))/T. It is least where 20·T⁴/(1 + T⁴) = 1 + 5·ln(1 + T⁴), and falls to 0 far out.</summary>
    [Fact]
    public void ALongTailDoesNotHideTheEarlyMinimumOfRepairs()
    {
        double power = MathNet.Numerics.RootFinding.Brent.FindRoot(x => 20 * x / (1 + x) - 1 - 5 * Math.Log(1 + x), 0, 1, 1e-12);
        string[] costs = ["--planned-cost", "1", "--failure-cost", "5", "--policy", "minimal-repair"];
        Outcome run = Outcome.Of(["replace", "--life", "loglogistic(shape=4,scale=1)", .. costs]);
        Assert.Contains(FormattableString.Invariant($"local minimum at {Math.Pow(power, 0.25):G6}"), run.Errors);
    }

    /// <summary>An even grid of 121 by 121 draws gives 5.89855 for the two failures.</summary>
    [Fact]
    public void ARoughDoubtIsTold()
    {
        string life = scratch.Write("f.csv", "time,event,count\n5,1,1\n8,1,1\n9,0,7\n") + "#law=weibull";
        Outcome run = Outcome.Of("replace", "--life", life, "--planned-cost", "1", "--failure-cost", "5", "--doubt");
        Near(5.89855, run["age"][0], 2e-4);
        Assert.Contains("is rough", run.Errors);

        Outcome projected = Outcome.Of([.. Project, "--life", life, "--exit-cost", "5", "--exit-cost", "retirement=1", "--doubt"]);
        Assert.Contains("is rough", projected.Errors);
    }

    /// <summary>A product of Gauss and Hermite's rules with 80 points each gives 10.300136 for the three failures.</summary>
    [Fact]
    public void AFewFailuresGetAFinerQuadrature()
    {
        string life = scratch.Write("f.csv", "time,event\n5,1\n8,1\n12,1\n15,0\n20,0\n") + "#law=weibull";
        Outcome run = Outcome.Of("replace", "--life", life, "--planned-cost", "1", "--failure-cost", "5", "--doubt");
        Near(10.300136, run["age"][0], 2e-4);
    }

    /// <summary>The best service is 5, whatever the age.</summary>
    [Fact]
    public void ALifeByServiceTakesTheServiceOfTheRegister()
    {
        string[] rest = [.. Replace[3..], "--initial", scratch.Write("r.csv", "id,age,service\nmoved,30,2\n")];
        const string ByService = "uniform(min=0,max=10,clock=service)";
        Near(3, Outcome.Of(["replace", "--life", ByService, .. rest])["replace_in"][0]);
        Assert.Equal(0, Outcome.Of(["replace", "--life", ByService, .. rest, "--output", scratch["r.html"]]).Status);
        Outcome.Of(["replace", "--cause", $"wear={ByService}", "--cause", "rust=sult", .. rest]).IsBadInput("moved", "age and service");
    }

    [Theory]
    [InlineData("--life weibull(shape=3,scale=50000)")]
    [InlineData("--life weibull(shape=3,scale=60) --unit month")]
    public void DatesWithALifeInAnotherUnitAreTold(string life)
    {
        string[] register = ["--initial", scratch.Write("r.csv", "id,installed\na,2020-01-01\n"), "--valuation-date", "2027-01-01"];
        Assert.Contains("ages in years", Outcome.Of(["replace", .. life.Split(' '), .. Replace[3..], .. register]).Errors);
    }

    /// <summary>The best age is just before 5. A unit that has passed it cannot fail before 30.</summary>
    [Fact]
    public void UnitsThatOutlivedTheRiskAreCounted()
    {
        string[] life = ["--life", "0.3*fixed(life=5)+0.7*fixed(life=30)", "--planned-cost", "1", "--failure-cost", "50"];
        string register = scratch.Write("r.csv", "id,age\na,2\nb,9\nc,12\n");
        Assert.Contains("2 have outlived", Outcome.Of(["replace", .. life, "--initial", register]).Errors);
        Assert.DoesNotContain("outlived", Outcome.Of([.. Replace, "--initial", register]).Errors);
    }

    [Fact]
    public void AUnitOutsideTheLifeIsNamedWithoutInterestToo()
    {
        string[] register = ["--initial", scratch.Write("r.csv", "id,age\nyoung,1\nrelic,12\n")];
        Outcome.Of([.. Replace[..^1], "1", .. register]).IsBadInput("relic", "Nobody is present");
        Outcome.Of([.. Replace, .. register, "--entry-age", "2"]).IsBadInput("young", "less than that of a new unit");
    }

    [Fact]
    public void InDiscreteTimeTheWaitForThePeriodsEndIsTold()
    {
        string[] costs = ["--exit-cost", "failure=10", "--exit-cost", "retirement=2"];
        Assert.Contains("only after 8.", Outcome.Of([.. Project, "--life", Uniform, .. costs, "--period", "4"]).Errors);
    }
}
