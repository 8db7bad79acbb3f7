using System.Text.Json;
using Bestand.Tests.CommandLine;

namespace Bestand.Tests.Files;

/// <summary>Every selector that a message offers works.</summary>
public sealed class OfferTests
{
    /// <summary>A long list of offers differs only in its values, so its ends stand for it.</summary>
    private const int MostTried = 6;

    private static readonly string[] Refusals = ["bad-selector", "bad-filter", "unknown-sheet", "own-fault", "selector-overridden"];

    [Theory]
    [InlineData("meanings.json")]
    [InlineData("lists.json")]
    [InlineData("exports.json")]
    [InlineData("fitting.json")]
    [InlineData("files.json")]
    [Trait("Run", "Long")]
    public void AnOfferOfAReferenceCaseSettlesItsFinding(string topic)
    {
        foreach (string[] args in ReferenceCases.Arguments(topic).Where(args => !args.Contains("--format")))
        {
            var offers = new Answered(args).Offers.ToList();
            foreach ((JsonElement finding, string offer, string[] next) in offers.Take(MostTried).Union(offers.TakeLast(1)))
            {
                var followed = new Answered(next);
                Assert.True(!followed.Troubles.Intersect(Refusals).Any(), $"{offer}: {string.Join(' ', followed.Findings)}");
                Assert.DoesNotContain(
                    finding.GetProperty("message").GetString(), followed.Findings.Select(own => own.GetProperty("message").GetString())
                );
            }
        }
    }

    /// <summary>The numbers are counted in the files: rows with a start by that day, and no exit before it.</summary>
    [Theory]
    [InlineData("kitchener_mains.csv", "--valuation-date", "2023-12-31", "bad-rows=skip", 15_768)]
    [InlineData("german_power_plants.csv", "--start-year", "2023", "column.status=none", 799)]
    [InlineData("nuclear_plants.csv", "--valuation-date", "2023-12-31", "OperationalFrom,column.exit=OperationalTo", 435)]
    public void APublishedRegisterIsReadAtTheSecondTry(string name, string flag, string start, string choice, int inService)
    {
        string[] args =
        [
            "project",
            "--life",
            "weibull(shape=3,scale=60)",
            "--initial",
            Places.Published("registers/" + name),
            flag,
            start,
            "--discrete",
            "--at",
            "0",
        ];
        string[] second = new Answered(args).Offers.First(offer => offer.Offer.Contains(choice, StringComparison.Ordinal)).Args;
        Assert.Equal([inService], Outcome.Of(second)["stock"]);
    }

    [Fact]
    public void NoDateOfAnotherEventIsOffered()
    {
        using var scratch = new Scratch();
        string path = scratch.Write(
            "a.csv", "Desde,Hasta,LastUpdatedAt\n1990-01-01,,2020-01-01\n1991-01-01,2010-01-01,2021-01-01\n1992-01-01,,2022-01-01\n"
        );
        string[] offers = [.. new Answered(["fit", path, "--until", "2023-01-01"]).Offers.Select(offer => offer.Offer)];
        Assert.Equal([path + "#column.start=Desde,column.end=Hasta"], offers);
    }
}
