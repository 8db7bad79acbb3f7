namespace Bestand.Studies;

/// <summary>What the charts of the widow's studies share.</summary>
internal static class FactorCharts
{
    public const string AgeLabel = "Member's age (years)";
    public const string DifferenceLabel = "Member's age less the spouse's (years)";

    private const int MostLines = 5;

    /// <summary>Factors by age difference, with a line for each of a few ages that are evenly chosen.</summary>
    public static Chart ByDifference(string title, Trace[] ages)
    {
        Trace[] few =
            ages.Length <= MostLines
                ? ages
                : [.. Enumerable.Range(0, MostLines).Select(i => ages[i * (ages.Length - 1) / (MostLines - 1)])];
        return new Chart(title, DifferenceLabel, "Factor", few);
    }
}
