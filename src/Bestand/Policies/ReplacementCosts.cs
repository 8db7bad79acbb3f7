namespace Bestand;

/// <summary>When a unit is replaced.</summary>
public enum ReplacementPolicy
{
    /// <summary>At failure, or at an age.</summary>
    Age,

    /// <summary>At failure, and at fixed intervals whatever its age.</summary>
    Block,

    /// <summary>At fixed intervals. A failure is repaired, and leaves the force as it was.</summary>
    MinimalRepair,
}

/// <summary>What replacements cost.</summary>
/// <param name="Planned">A planned replacement. It must cost something, or one could replace without pause.</param>
/// <param name="Failure">The whole cost of a failure, its replacement included, or that of one minimal repair.</param>
public sealed record ReplacementCosts(double Planned, double Failure)
{
    /// <summary>Costs that lie further apart would leave no digits of the smaller.</summary>
    private const double LargestRatio = 1e12;

    /// <summary>The interest for each unit of the life's time, from 0 to 1.</summary>
    public double Interest { get; init; }

    /// <summary>δ = ln(1 + interest).</summary>
    internal double ForceOfInterest => Numerics.Special.Log1p(Interest);

    internal void Check()
    {
        Require.Positive(Planned, "The planned cost");
        Require.NotNegative(Failure, "The failure cost");
        Require.Within(Interest, 0, 1, "Over an endless horizon the interest, as a fraction such as 0.04,");
        if (Failure > LargestRatio * Planned || (Failure > 0 && Planned > LargestRatio * Failure))
        {
            throw Require.Bad("bad-replacement", $"The costs {Planned} and {Failure} lie more than {LargestRatio:0e0} times apart.");
        }
    }
}
