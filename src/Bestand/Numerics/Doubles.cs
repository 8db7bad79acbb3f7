namespace Bestand.Numerics;

/// <summary>Limits that come from the range and the digits of a double, and not from any one method.</summary>
internal static class Doubles
{
    /// <summary>Stands in for a size of 0, so that it can divide and has a logarithm.</summary>
    public const double Tiny = 1e-300;

    /// <summary>A series ends at a term below this share of its sum: a hundredth of the sum's last digit.</summary>
    public const double NegligibleTerm = 1e-18;

    /// <summary>The relative noise of a value that has passed through a few operations.</summary>
    public const double FewRoundings = 4 * Instants.Epsilon;
}
