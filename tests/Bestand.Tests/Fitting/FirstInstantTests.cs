namespace Bestand.Tests.Fitting;

/// <summary>Exits at the first instant that is watched, and times that tie but for rounding.</summary>
public sealed class FirstInstantTests : IDisposable
{
    private const string AtZero = "time,event\n0,1\n0,1\n0,0\n3,1\n5,1\n6,0\n7,0\n";
    private const string OnFirstDay = "start,end\n2020-01-01,2024-01-01\n2020-01-01,2023-12-31\n2020-01-01,2025-01-01\n2020-01-01,\n";
    private const string Watched = "--from 2024-01-01 --until 2026-01-01";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AnExitOnTheFirstDayCountsAndAddsNoExposure()
    {
        Near(3.0 / 2, Fit(OnFirstDay, Watched + " --law exponential")["mean"][0], 1e-7);
        Outcome table = Fit(OnFirstDay, Watched + " --table");
        Assert.Equal([2, 1], table["exposure"]);
        Assert.Equal([2, 0], table["exits"]);
    }

    [Fact]
    public void AllWhoAreThereOnTheFirstDayAreAtRiskOnIt()
    {
        Outcome curve = Fit(OnFirstDay, Watched + " --curve");
        Assert.Equal([3, 2], curve["at_risk"]);
        Near(1.0 / 3, curve["survival"][1]);
    }

    [Fact]
    public void ExitsAtZeroCountInTheTableAndInLawsThatHaveAForceThere()
    {
        Assert.Equal(2, Fit(AtZero, "--table")["exits"][0]);
        Near(21.0 / 4, Fit(AtZero, "--law exponential")["mean"][0], 1e-7);
        Near(21.0 / 4, Fit(AtZero, "--law exponential --ages 0..10")["mean"][0], 1e-7);
    }

    [Fact]
    public void ManyRecordsCountTheirExitsAtZeroToo()
    {
        ExitRecord[] records = [.. Enumerable.Range(0, 3000).Select(i => new ExitRecord(i % 3, "failure"))];
        Near(1, Experience.Of(records).Fit(laws: ["exponential"])[0].Life!.Mean, 1e-7);
    }

    [Fact]
    public void ALawWithoutSuchAForceSaysWhatItLost()
    {
        Outcome weibull = Fit(AtZero, "--law weibull");
        Assert.Contains("leaves out 2 exits at time 0", weibull.Errors);
        Assert.Equal(Fit("time,event\n3,1\n5,1\n6,0\n7,0\n", "--law weibull").Output, weibull.Output);
        Assert.Contains("leaves out 2 exits", Outcome.Of("table", scratch.Write("r.csv", AtZero) + "#law=weibull").Errors);
    }

    [Fact]
    public void LawsAreRankedOnTheRecordsThatAllOfThemUse()
    {
        ExitRecord[] later = [.. Enumerable.Range(1, 200).Select(i => new ExitRecord(-10 * Math.Log(i / 201.0), "failure"))];
        ExitRecord[] all = [.. later, .. Enumerable.Repeat(new ExitRecord(0, "failure"), 20)];
        string[] laws = ["weibull", "exponential", "lognormal"];
        Assert.Equal(
            Experience.Of(later).Fit(laws: laws).Select(fit => fit.Law),
            Experience.Of(all).Fit(laws: laws).Select(fit => fit.Law)
        );
    }

    [Fact]
    public void TimesThatDifferByRoundingAreOneTime()
    {
        const string Records = "entry,time,event\n0,0.30000000000000004,1\n0,0.3,1\n0.29999999999999993,2,0\n0,1.0000000000000002,1\n";
        Outcome curve = Fit(Records, "--curve");
        Assert.Equal([3, 2], curve["at_risk"]);
        Near(1.0 / 6, Fit(Records, "--curve --at 1")["survival"][0]);
        Assert.Equal([3, 0], Fit(Records, "--table")["exits"]);
    }

    private Outcome Fit(string records, string flags) => Outcome.Of(["fit", scratch.Write("r.csv", records), .. flags.Split(' ')]);
}
