namespace Bestand.Tests.Files;

/// <summary>Filters that were written for another export, as when a file takes the place of an example's.</summary>
public sealed class FilterTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("sex=m", "#Geschlecht=m\"")]
    [InlineData("Geschlecht=f", "#Geschlecht=W\"")]
    [InlineData("Geschlecht=f,Werk=Nord", "Werk=Nord,Geschlecht=W\"")]
    [InlineData("Geschlect=m", "Did you mean 'Geschlecht'?")]
    public void OneThatDoesNotFitIsRefusedWithThoseThatDo(string filters, string offer) => Start(filters).IsBadInput(offer);

    [Fact]
    public void TheOfferKeepsItsRows() => Near(45, Start("Werk=Nord,Geschlecht=W")["mean_age"][0]);

    [Theory]
    [InlineData("Alter=30,Alter=60", 45)]
    [InlineData("Alter=30,Werk=Nord,alter=40,Alter=60", 35)]
    public void ARepeatedHeaderKeepsEachOfItsValues(string filters, double meanAge) => Near(meanAge, Start(filters)["mean_age"][0]);

    [Fact]
    public void OneOfSeveralValuesThatKeepsNoRowIsTold()
    {
        Assert.Contains("The filter Werk=Ots keeps no row.", Start("Werk=Nord,Werk=Ots").Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("keeps no row", Start("Werk=Nord,Werk=Ost").Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AnOfferNarrowsSeveralValuesToOne()
    {
        string table = scratch.Write("table.csv", "sex,age,qx\nm,0,0.5\nm,1,1\nf,0,0.25\nf,1,1\n");
        Outcome.Of("table", table + "#sex=m,sex=f").IsBadInput("table.csv#sex=f\"");
    }

    [Theory]
    [InlineData("Werk!=Ost")]
    [InlineData("Alter>=40")]
    [InlineData("Alter <= 40")]
    public void AComparisonIsNotTakenForAnEquality(string filter) => Start(filter).IsBadInput("is no filter");

    [Fact]
    public void OfAKeyThatTakesOneValueTheLastIsUsedAndThatIsTold()
    {
        string table = scratch.Write("table.csv", "age,x\n0,0.25\n1,0.2\n");
        var run = Outcome.Of("project", "--life", table + "#kind=p,kind=q", "--at", "1", "--discrete");
        Near(0.25, run["exits"][0]);
        Assert.Contains("only kind=q is used", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void NothingIsOfferedWhenEachFilterFitsAlone()
    {
        Outcome run = Start("Werk=Ost,Geschlecht=M");
        run.IsBadInput("no row of data has Werk=Ost and Geschlecht=M.");
        Assert.DoesNotContain("Geschlecht=W", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("type,birth date,pension\nAltersrente,1950-01-01,100\n", "#type=retiree", "#type=Altersrente\"")]
    [InlineData("type,birth date,pension\n", "", "no rows of data")]
    public void AFundsListWithNoRowLeftSaysSo(string text, string filter, string cause)
    {
        string pensioners = scratch.Write("pensioners.csv", text) + filter;
        Outcome.Of("fund", Places.Example("fund/scenario.toml"), "--group", $"men.initial-retirees={pensioners}").IsBadInput(cause);
    }

    [Fact]
    public void AnUnknownHeaderIsOfferedTheColumnsOfFewValues()
    {
        string rows = string.Concat(Enumerable.Range(20, 20).Select(age => $"{age};M\n{age};W\n"));
        string staff = scratch.Write("staff.csv", "Alter;Geschlecht\n" + rows);
        var run = Outcome.Of("project", "--life", "sult", "--at", "0", "--initial", staff + "#sex=m");
        run.IsBadInput("#Geschlecht=m\"   M, W");
        Assert.DoesNotContain("Alter=m", run.Errors, StringComparison.Ordinal);
    }

    private Outcome Start(string filters)
    {
        string staff = scratch.Write("staff.csv", "Alter;Geschlecht;Werk\n30;M;Nord\n40;W;Nord\n50;W;Nord\n60;W;Ost\n");
        return Outcome.Of("project", "--life", "sult", "--entry-age", "25", "--at", "0", "--initial", $"{staff}#{filters}");
    }
}
