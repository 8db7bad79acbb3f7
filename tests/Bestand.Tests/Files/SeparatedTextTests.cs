using Bestand.Files;

namespace Bestand.Tests.Files;

public sealed class SeparatedTextTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("age,count\n30,10\n40,20\n\nFootnotes:\n1,\"The group \"Men+\", and “Women+\" too, since 2021.\"\n\"Cite as: Office\"\n")]
    [InlineData("age,count\n30,10\n40,20\nSource: \"Yearbook, 2020\nAll rights reserved\n")]
    public void AStrayQuoteBelowTheTableIsText(string text) => Assert.Equal(30, Count(text));

    [Theory]
    [InlineData("age,count\n30,10\n\nSource: \"Yearbook\n40,20\n")]
    [InlineData("age,count,note\n30,10,x\n\n40,20,5\" pipe\n")]
    [InlineData("age,note\n30,x\n40,5\" pipe\n50,x\n")]
    [InlineData("age,count,note\n30,10,\"a\"b\"\n40,20,\"c\"d\"\n")]
    [InlineData("id, name, age, count\na, Ann, 30, 10\nb, \"Bob, 40, 20\n")]
    public void AQuoteThatSwallowsDataIsRefused(string text) => Refused(() => Count(text), "quote");

    [Theory]
    [InlineData(";")]
    [InlineData("\t")]
    [InlineData(",")]
    public void TitlesAndFootnotesDoNotOutvoteAShortTable(string mark)
    {
        string table = "age;count\n30;10\n40;15\n50;5\n".Replace(";", mark, StringComparison.Ordinal);
        Assert.Equal(30, Count($"Table 4 of the report\nMembers at the end of 2020\n{table}\nSource: census of 2021\n"));
    }

    [Fact]
    public void TabsPartCellsThatHoldCommasAndSpaces() =>
        Assert.Equal(30, Count("unit,geo\tage \tcount \nNR,AA\t30 \t10 e\nNR,AA\t40 \t20 \n"));

    private double Count(string text) => InputFile.ReadAgeGroups(scratch.Write("a.csv", text)).Sum(group => group.Count);
}
