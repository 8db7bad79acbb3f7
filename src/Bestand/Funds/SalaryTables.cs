namespace Bestand.Funds;

/// <summary>Tells the two ways apart in which plans publish salaries by age: as levels, and as yearly increases.</summary>
internal static class SalaryTables
{
    /// <summary>No year of age adds more to a salary, and no scale of levels stays below it at every age.</summary>
    public const double HighestIncrease = 0.5;

    /// <summary>Factors such as 1.05 for an increase of 5 % lie below this.</summary>
    private const double HighestFactor = 1.25;

    /// <summary>A career does not end at less than this share of the salary that it began with.</summary>
    private const double LowestEnd = 2.0 / 3;

    /// <summary>Why a table of levels seems to hold yearly increases; null if it does not.</summary>
    public static string? WhyIncreases(ByAge scale)
    {
        double[] values = scale.Values;
        if (values.Max() <= HighestIncrease)
        {
            return FormattableString.Invariant($"none of its values is above {values.Max():G4}");
        }

        bool neverRises = values.Zip(values.Skip(1)).All(step => step.Second <= step.First);
        if (values[0] is > 1 and < HighestFactor && Array.TrueForAll(values, value => value == values[0]))
        {
            return FormattableString.Invariant($"it is {values[0]:G4} at every age");
        }

        if ((neverRises && values[0] > values[^1]) || values[^1] < LowestEnd * values[0])
        {
            return FormattableString.Invariant($"it falls from {values[0]:G4} to {values[^1]:G4}");
        }

        return null;
    }
}
