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

    [Theory]
    [InlineData("id,age,count\nDE|BEV,30,10\nFR|BEV,40,20\n")]
    [InlineData("id,age,count\nDE;BEV,30,10\nFR;BEV,40,20\n")]
    [InlineData("id,age,count\nDE\tBEV,30,10\nFR\tBEV,40,20\n")]
    [InlineData("id,age,count\nDE;BEV|1,30,10\nFR;BEV|2,40,20\n")]
    [InlineData("id,age,count\n2020|1,30,10\n2020|2,40,20\n")]
    [InlineData("id,age,count\nDE,30,10\nFR|BEV,40,15\nIT|BEV|X,50,5\n")]
    [InlineData("age,count,id\n30,10,DE|1\n40,20,FR|2\n")]
    [InlineData("id, age, count\nDE|BEV, 30, 10\nFR|BEV, 40, 20\n")]
    [InlineData("land|drive,age,count\nDE|BEV,30,10\nFR|BEV,40,20\n")]
    [InlineData("Fleet | cars, vans\nid,age,count\nDE|BEV,30,10\nFR|BEV,40,20\n")]
    [InlineData("id;age;count\nDE|BEV;30;10,5\nFR|BEV;40;19,5\n")]
    [InlineData("id\tage\tcount\nDE;BEV\t30\t10\nFR;BEV\t40\t20\n")]
    [InlineData("id|age|count\nDE;BEV|30|10\nFR;BEV|40|20\n")]
    [InlineData("id      age  count\nDE|BEV   30     10\nFR|BEV   40     20\n")]
    public void AMarkWithinCellsDoesNotPartThem(string text) => Assert.Equal(30, Count(text));

    [Theory]
    [InlineData("Members, by age\nage;count\n30;10,5\n40;19,5\n")]
    [InlineData("Table 3,1\nage|count\n30|10,5\n40|19,5\n")]
    [InlineData("Staff, 2020\nname, first;age;count\nDoe, J;30;10\nRoe, K;40;20\n")]
    [InlineData("id|age|count\nDE,BEV|30|10\nFR,BEV|40|20\n")]
    public void CommasWithinCellsDoNotPartThem(string text) => Assert.Equal(30, Count(text));

    private double Count(string text) => InputFile.ReadAgeGroups(scratch.Write("a.csv", text)).Sum(group => group.Count);
}
