namespace Bestand;

/// <summary>The basis of the collective method, by the member's age at death.</summary>
public sealed class Marriages
{
    /// <summary>A wider age difference is taken for a mistake.</summary>
    private const double WidestDifference = 100;

    /// <summary>Creates the basis.</summary>
    /// <param name="married">The share of members who leave a spouse, from 0 to 1.</param>
    /// <param name="ageDifference">The member's age less the spouse's.</param>
    public Marriages(ByAge married, ByAge ageDifference)
    {
        foreach ((double age, double share) in married.Ages.Zip(married.Values))
        {
            string name = married.Ages.Length > 1
                ? FormattableString.Invariant($"At age {age} the share who are married")
                : "The share who are married";
            Require.Within(share, 0, 1, name);
        }

        foreach (double years in ageDifference.Values)
        {
            Require.Within(years, -WidestDifference, WidestDifference, "The age difference");
        }

        Married = married;
        AgeDifference = ageDifference;
        LargestDifference = ageDifference.Values.Max();
    }

    /// <summary>The share of members who leave a spouse.</summary>
    public ByAge Married { get; }

    /// <summary>The member's age less the spouse's.</summary>
    public ByAge AgeDifference { get; }

    internal double LargestDifference { get; }

    /// <summary>The same share and age difference at every age.</summary>
    public static Marriages Constant(double married, double ageDifference) => new(ByAge.Constant(married), ByAge.Constant(ageDifference));
}
