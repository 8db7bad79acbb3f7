namespace Bestand.Files.Tables;

/// <summary>The options that a finding about a file may point to.</summary>
internal static class Mentioned
{
    public static readonly OptionName ValuationDate = new("valuation-date");
    public static readonly OptionName StartYear = new("start-year");
    public static readonly OptionName Improvement = new("improvement");
    public static readonly OptionName Until = new("until");
    public static readonly OptionName From = new("from");
    public static readonly OptionName Clock = new("clock");
    public static readonly OptionName SkipBadRows = new("skip-bad-rows");
}
