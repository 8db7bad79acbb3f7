using Bestand.Cli.Page;

namespace Bestand.Tests.Page;

public sealed class TypedTests
{
    [Theory]
    [InlineData("112'000'000", 112e6)]
    [InlineData("1 234,5", 1234.5)]
    [InlineData("1.234.567,25", 1234567.25)]
    [InlineData("1,234,567.25", 1234567.25)]
    [InlineData("0,125", 0.125)]
    [InlineData("2,5 %", 2.5)]
    [InlineData("1.234", null)]
    [InlineData("1,234", null)]
    [InlineData("1,2,3", null)]
    [InlineData("12'34", null)]
    public void ANumberWithTwoReadingsIsNone(string text, double? number) => Assert.Equal(number, (double?)Typed.Number(text));

    [Theory]
    [InlineData("30.09.2026", true)]
    [InlineData("2026-09-30", true)]
    [InlineData("9/30/2026", true)]
    [InlineData("03/09/2026", false)]
    [InlineData("31.09.2026", false)]
    public void ADayWithTwoReadingsIsNone(string text, bool isDay) =>
        Assert.Equal(isDay ? new DateOnly(2026, 9, 30) : null, Typed.Day(text));
}
