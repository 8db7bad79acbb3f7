namespace Bestand.Tests.Funds;

/// <summary>Rules that give a number, though hardly the one that was meant.</summary>
public sealed class RuleWarningTests : IDisposable
{
    private const string Plan =
        "fund --plan rules --initial FILE --exit-age 65 --retirees sult --interest 0.03 --benefit old.on=retirement --benefit old.pension=";

    private const string Members = "age,service,salary,sex,savings,Grade in %|40,9.997,80000,m,400000,80|50,20,90000,f,500000,100";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("if(sex=='w',2,1)", "with 'w', which no row has")]
    [InlineData("0.06*savings --account savings.credit=0.1*salary", "start = \"savings\"")]
    [InlineData("1 --exit Ende.life=sult --benefit w.on=Ende --benefit w.lump-sum=1 --improvement 0.02", "No exit is a death")]
    [InlineData("1000-50*service", "old is below 0")]
    [InlineData("1", "lack under four days")]
    public void AreWarnedOf(string rest, string words) =>
        Assert.Contains(scratch.Run(Plan + rest, Members).Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    [Fact]
    public void ATextThatARowHasIsNot() =>
        Assert.Empty(scratch.Run(Plan + "if(sex=='F',2,1)", Members.Replace("9.997", "10", StringComparison.Ordinal)).Warnings);

    [Fact]
    public void AnAgeThatNobodyReachesIsRefused() =>
        scratch.Run(Plan + "1 --benefit old.from-age=650", Members).IsBadInput("from-age", "650");

    [Fact]
    public void ALookupSaysThatItTakesItsHeadersUnit()
    {
        string table = scratch.Write("merit.csv", "service,rise in %\n0,4\n10,2\n");
        Assert.Contains("is 0.01 in formulas", scratch.Run($"{Plan}merit(service) --lookup merit={table}", Members).Errors,
            StringComparison.Ordinal);
    }

    [Fact]
    public void ALookupWhoseKeyComesSecondIsWarnedOf()
    {
        string table = scratch.Write("merit.csv", "rise,service\n0.04,0\n0.02,10\n");
        Assert.Contains("index= names the key", scratch.Run($"{Plan}merit(service) --lookup merit={table}", Members).Errors,
            StringComparison.Ordinal);
    }

    [Fact]
    public void AYearThatIsNotTheRowsIsWarnedOf()
    {
        string target = scratch.Write("target.csv", "year,entrants\n2030,0\n2031,0\n");
        Outcome run = scratch.Run($"{Plan}year --entrants {target} --entrant salary=1 --start-year 2027 --to 2030", Members);
        Assert.Contains("the first year is 2027", run.Errors, StringComparison.Ordinal);
    }
}
