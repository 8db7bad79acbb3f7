namespace Bestand.Tests.Studies;

/// <summary>Chance in an amount would depend on its unit, so only whole counts have a spread.</summary>
public sealed class MeasuredStockTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void LengthsHaveNoSpread()
    {
        Outcome run = Run("project", "age,count\n40,1.2345\n70,88\n");
        Assert.Empty(run.Rows[0]["cumulative_sd"]);
        Assert.Contains("not whole", run.Errors);
        Run("counts", "age,count\n40,1.2345\n70,88\n").IsBadInput("not whole");
    }

    [Fact]
    public void WholeCountsKeepTheirSpreadWhenABandSharesThemOut()
    {
        // Under a constant force, the renewals of each position are Poisson.
        Outcome run = Run("project", "age,count\n40-44,7\n");
        Expect.Near(Math.Sqrt(7), run["cumulative_sd"][0], 1e-8);
        Assert.Contains("units that leave independently", run.Errors);
    }

    private Outcome Run(string command, string list) =>
        Outcome.Of(
            command,
            "--life",
            "exponential(rate=0.1)",
            "--initial",
            scratch.Write("l.csv", list),
            "--at",
            "10",
            "--quantile",
            "0.9"
        );
}
