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

    private Outcome Start(string filters)
    {
        string staff = scratch.Write("staff.csv", "Alter;Geschlecht;Werk\n30;M;Nord\n40;W;Nord\n50;W;Nord\n60;W;Ost\n");
        return Outcome.Of("project", "--life", "sult", "--entry-age", "25", "--at", "0", "--initial", $"{staff}#{filters}");
    }
}
