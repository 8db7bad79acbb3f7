using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>Life tables whose rows are several years apart.</summary>
public sealed class AgeRangeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("0-4", "5-9", "10-19", 20)]
    [InlineData("0-5", "5-10", "10-20", 20)]
    [InlineData("0-9", "10-19", "20-24", 25)]
    [InlineData("under 1", "1-4", "5-14", 15)]
    [InlineData("0", "1", "2-4", 5)]
    [InlineData("0", "1", "2 bis unter 5", 5)]
    [InlineData("0-1", "1-2", "2-3", 3)]
    public void AClosedLastRangeHasItsOwnWidth(string first, string second, string last, int end)
    {
        Lifetime life = Read($"age,qx\n{first},0.1\n{second},0.2\n{last},0.5\n");
        Near(0.9 * 0.8 * 0.5, life.Survival(end));
        Near(0, life.Survival(end + 1));
    }

    [Fact]
    public void ACodeForAnOpenEndIsNoRange() => Refused(() => Read("age,qx\n75-79,0.1\n80-84,0.2\n85-999,1\n"), "write 85+");

    [Fact]
    public void CausesHaveNoLastRange() => Refused(() => Read("age,death,lapse\n60,0.1,0.2\n61-64,0.1,0.3\n"), "no groups", "61-64");

    [Fact]
    public void YearlyRatesHoldThroughoutEachRangeAndTheOpenGroup()
    {
        Lifetime life = Read("age,qx\n0,0.1\n1-4,0.2\n5+,0.5\n", "#rates=yearly");
        Near(0.9 * Math.Pow(0.8, 4) * 0.5 * 0.5, life.Survival(7));
    }

    [Theory]
    [InlineData("rates=group", 0.9)]
    [InlineData("rates=yearly", 0.59049)]
    [InlineData("kind=m", 0.60653065971263342)]
    public void EachReadingOfEveryFifthAgeIsOfferedAndWorks(string selector, double staying)
    {
        const string Text = "age,rate\n60,0.1\n65,0.1\n70,0.3\n";
        Refused(() => Read(Text), $"#{selector}\"");
        Near(staying, Read(Text, "#" + selector).Survival(5));
    }

    [Theory]
    [InlineData("age,value\n60,0.9\n61,0.95\n")]
    [InlineData("age,value\n0,0.25\n1,0.35\n2,0.4\n")]
    public void NoKindIsOfferedThatWouldBeRefused(string text)
    {
        string message = Assert.Throws<BadInputException>(() => Read(text)).Message;
        string[] offers = [.. message.Split('\n').Skip(1).Select(line => line.Split('"')[1])];
        Assert.Equal(2, offers.Length);
        Assert.All(offers, offer => Assert.NotEmpty(InputFile.ReadLife(offer).Notes));
    }

    private Lifetime Read(string text, string selectors = "") => InputFile.ReadLife(scratch.Write("life.csv", text) + selectors).Life;
}
