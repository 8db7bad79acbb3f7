using Bestand.Files;
using Bestand.Studies;
using CsCheck;

namespace Bestand.Tests.Policies;

/// <summary>Units that differ, and a budget. The second method is the projection of a single unit, or a simulation.</summary>
public sealed class FleetTests : IDisposable
{
    private const string Budgeted = "project --discrete --life exponential(rate=0.1) --exit-age 10 --initial FILE --exit-cost cost --to 1";

    private static readonly Pipe[] Pipes = [new(3.25, 30, 12.5), new(41, 30, 100), new(17.5, 45, 7), new(3.25, 45, 60), new(29.75, 30, 33)];
    private static readonly string Register =
        "id,age,lasts,metres|" + string.Join('|', Pipes.Select((pipe, id) => $"P{id},{pipe.Age},{pipe.Lasts},{pipe.Metres}"));
    private static readonly string OfColumns = Life("lasts", "lasts+2.5") + " " + Money("metres");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(" --discrete")]
    [InlineData(" --period 0.5 --entry-age 2")]
    public void ARegisterIsTheSumOfItsRows(string time)
    {
        string Line(string metres) => $"project --at 0,7,40 --quantile 0.9 --content m={metres}{time}"
            + (time == "" ? "" : $" --content worth={metres}*0.9^age+cohort/100");
        Outcome whole = scratch.Run($"{Line("metres")} {OfColumns} --initial FILE", Register);
        Outcome[] alone = Array.ConvertAll(Pipes, pipe => Alone(Line($"{pipe.Metres}"), pipe));
        foreach (string column in whole.Rows[0].Keys.Except(["t", "payg_rate", "level_contribution", "cumulative_q0.9"]))
        {
            int power = column.StartsWith("cumulative_sd", StringComparison.Ordinal) ? 2 : 1;
            double[] sums = [.. whole.Rows.Select((_, row) => alone.Sum(own => Math.Pow(own[column][row], power)))];
            Near(sums, [.. whole[column].Select(value => Math.Pow(value, power) * (column == "mean_age" ? Pipes.Length : 1))], 1e-9);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --discrete")]
    public void ManyLivesAddUpToo(string time)
    {
        int[] rates = [.. Enumerable.Range(1, 300)];
        string rows = "age,r|" + string.Join('|', rates.Select(rate => $"{rate % 7},{rate}"));
        Outcome run =
            scratch.Run($"project --life exponential(rate=r/1000) --initial FILE --at 4 --quantile 0.5 --content x=r{time}", rows);
        double Mean(int rate) => 4 * (time == "" ? rate / 1000.0 : 1 - Math.Exp(-rate / 1000.0));
        double Variance(int rate) => Mean(rate) * (time == "" ? 1 : Math.Exp(-rate / 1000.0));
        Near(rates.Sum(Mean), run["entrants"][0]);
        Near(Math.Sqrt(rates.Sum(rate => rate * rate * Variance(rate))), run["cumulative_sd_x"][0], 1e-9);
    }

    [Theory]
    [InlineData("--at 1,7,40")]
    [InlineData("--age-structure 7,40")]
    public void AVeryLargeBudgetChangesNothing(string rows)
    {
        string line = $"project --discrete {Life(30, 32.5)} {Money(50)} --initial FILE {rows}";
        Outcome free = scratch.Run(line, Register);
        Outcome capped = scratch.Run(line + " --budget 1e12", Register);
        Assert.All(free.Rows[0].Keys, column => Near(free[column], capped[column]));
    }

    /// <summary>Each of three overdue units fails with 1 − e^(−0.1). What is left of the money goes by the priority.</summary>
    [Theory]
    [InlineData("", 1.0 / 20)]
    [InlineData(" --priority cost", 1.0 / 40)]
    [InlineData(" --priority 1", 3.0 / 70)]
    public void FailuresComeFirstAndThenTheHighestPriority(string priority, double unitsForMoney)
    {
        double failing = 1 - Math.Exp(-0.1);
        Outcome run = scratch.Run($"{Budgeted} --budget 15{priority}", "age,cost|11,10|30,20|12,40");
        double planned = (15 - 70 * failing) * unitsForMoney;
        Near([15, planned, 3 - 3 * failing - planned], [run["exit_costs"][1], run["exits_retirement"][1], run["backlog"][1]]);
    }

    [Fact]
    public void TheClearingBudgetIsTheLeastThatClears()
    {
        Scenario scenario = Scenario.Load(Catalog.Project, Places.Example("fleet/budget.toml"));
        double least = scenario.Run().Figures.Single(figure => figure.Id == "clearing_budget").Value;
        Assert.Equal(0, scenario.With("budget", least).Run().Column("backlog")[^1]);
        Assert.True(scenario.With("budget", least - 1).Run().Column("backlog")[^1] > 0);
    }

    [Fact]
    public void TheWorkbookHasTheOrder()
    {
        string line = Budgeted.Replace("--to 1", "--to 9", StringComparison.Ordinal);
        Assert.Equal(0,
            scratch.Run($"{line} --budget 15 --output {scratch["order.xlsx"]}", "id,age,cost|a,11,10|b,30,20|c,12,40|d,0,1").Status);
        TableFacts order =
            FileInspection.Of(InputSource.FromPath(scratch["order.xlsx"])).Tables.Single(table => table.Sheet == "Order of replacement");
        Assert.Equal(["b", "c", "a"], order.FirstRows.Select(row => row[1]));
    }

    [Fact]
    public void SingleUnitsThatAreDrawnHaveTheSpread()
    {
        const int Draws = 40_000;
        var random = new PCG(3, 2026);
        double Replaced(Pipe pipe)
        {
            int count = -1;
            for ((double t, double age) = (0, pipe.Age); t <= 40; age = 0, count++)
            {
                t += pipe.Lasts * Math.Cbrt(Math.Pow(age / pipe.Lasts, 3) - Math.Log((random.Next() + 0.5) / uint.MaxValue)) - age;
            }

            return count * pipe.Metres;
        }

        double[] metres = [.. Enumerable.Range(0, Draws).Select(_ => Pipes.Sum(Replaced))];
        double mean = metres.Average();
        double deviation = Math.Sqrt(metres.Average(own => Math.Pow(own - mean, 2)));
        Outcome run =
            scratch.Run("project --life weibull(shape=3,scale=lasts) --initial FILE --at 40 --content m=metres --quantile 0.9", Register);
        Assert.InRange(run["entrants_m"][0] - mean, -4 * deviation / Math.Sqrt(Draws), 4 * deviation / Math.Sqrt(Draws));
        NearRelative(deviation, run["cumulative_sd_m"][0], 4 / Math.Sqrt(Draws));
    }

    [Fact]
    public void EachUnitHasItsOwnBestAge()
    {
        static string Costs(object scale, object cost) =>
            $"--life weibull(shape=3,scale={scale}) --planned-cost {cost} --failure-cost {cost}*4+{scale} --interest 0.03";

        Outcome whole = scratch.Run($"replace {Costs("lasts", "metres")} --initial FILE", Register);
        Outcome[] alone = Array.ConvertAll(Pipes, pipe =>
            scratch.Run($"replace {Costs(pipe.Lasts, pipe.Metres)} --initial FILE", $"age|{pipe.Age}"));
        Assert.All(["best_age", "present_cost"], column => Near([.. alone.Select(own => own[column][0])], whole[column], 1e-8));

        const string Planned = "project --life weibull(shape=3,scale=lasts) --exit-cost metres*4+lasts --exit-cost retirement=metres "
            + "--interest 0.03 --at 60 --initial FILE";
        string rows = string.Join('|',
            Register.Split('|').Zip(whole.Rows.Select(row => row["best_age"]).Prepend("limit"), (row, age) => $"{row},{age}"));
        Near(scratch.Run(Planned + " --exit-age limit", rows)["exit_costs"], scratch.Run(Planned + " --exit-age best", rows)["exit_costs"],
            1e-8);
    }

    [Fact]
    public void GroupsOfDifferingUnitsAddUp()
    {
        string line = $"project --discrete --at 20 {OfColumns} --initial FILE";
        string rows = string.Join('|', Register.Split('|').Select((row, place) => row + (place == 0 ? ",zone" : place < 3 ? ",N" : ",S")));
        Near(scratch.Run(line, rows)["exit_costs"][0], scratch.Run(line + " --by zone", rows)["exit_costs"][^1]);
    }

    [Theory]
    [InlineData("--life weibull(shape=3,scale=lasts) --growth 0.01", "--growth", "lasts")]
    [InlineData("--life weibull(shape=3,scale=lasts-40)", "row 2", "scale")]
    [InlineData("--life weibull(shape=3,scale=metres-10)", "row 4", "scale")]
    [InlineData("--life weibull(shape=3,scale=lsts)", "lsts", "lasts")]
    [InlineData("--life sult --discrete --exit-age 60 --budget 5", "--budget", "needs costs")]
    [InlineData("--life weibull(shape=3,scale=9) --exit-age 60 --exit-cost 1 --budget 5", "--budget", "--discrete")]
    [InlineData("--life weibull(shape=3,scale=9) --priority age", "--priority", "--budget")]
    public void AnErrorNamesItsCause(string flags, string one, string other) =>
        scratch.Run($"project --to 5 --initial FILE {flags.Replace("sult", "exponential(rate=1)", StringComparison.Ordinal)}", Register)
            .IsBadInput(one, other);

    [Theory]
    [InlineData("--life exponential(rate=1) --content m=metres --let metres=1", "id,age,metres|a,1,5|b,2,6", "a column of the list")]
    [InlineData("--life exponential(rate=if(kind=='Cl',1,2))", "id,age,kind|a,1,CI|b,2,PVC", "which no row has")]
    [InlineData("--life exponential(rate=if(kind=='iron',1,2))", "id,age,kind|a,1,iron|b,2,iron.", "'iron.' for others")]
    [InlineData("--life SITES#law=exponential,covariate=coast", "id,age,coast|a,1,0|b,2,9", "row 3 (b) has 9")]
    public void ALikelyMistakeIsWarnedOf(string flags, string rows, string words)
    {
        string line = $"project --to 1 --initial FILE {flags.Replace("SITES", Places.Case("files/by_site.csv"), StringComparison.Ordinal)}";
        Assert.Contains(scratch.Run(line, rows).Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void AColumnCalledCohortIsNotHidden() =>
        scratch.Run("project --life exponential(rate=1) --discrete --to 1 --initial FILE --content c=cohort", "id,age,cohort|a,1,x|b,2,y")
            .IsBadInput("two meanings");

    [Fact]
    public void ALifeWithCovariatesNeedsThem() =>
        Outcome.Of("renewals", "--life", Places.Case("files/by_site.csv#law=exponential,covariate=coast"), "--at", "1").IsBadInput("coast");

    private static string Life(object scale, object exitAge) =>
        $"--cause wear=weibull(shape=3,scale={scale}) --cause storm=exponential(rate=0.01) --exit-age {exitAge}";

    private static string Money(object cost) =>
        $"--exit-cost {cost}*3 --exit-cost retirement={cost} --entry-cost {cost}-20 --contribution {cost} --interest 0.04 --indexation "
            + $"0.01";

    private Outcome Alone(string line, Pipe pipe) =>
        scratch.Run(
            $"{line} {Life(pipe.Lasts, pipe.Lasts + 2.5)} {Money(pipe.Metres)} --initial FILE",
            $"age|{pipe.Age}"
        );

    private sealed record Pipe(double Age, double Lasts, double Metres);
}
