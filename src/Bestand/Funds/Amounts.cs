namespace Bestand.Funds;

/// <summary>The places of the amounts that each head carries through the walk.</summary>
internal static class Amounts
{
    /// <summary>A member's level of salary.</summary>
    public const int Level = 0;

    /// <summary>What a member has earned.</summary>
    public const int Earned = 1;

    /// <summary>A member's normal cost under the entry-age method, as a share of the insured salary.</summary>
    public const int CostRate = 2;

    /// <summary>A pensioner's yearly pension.</summary>
    public const int Pension = 3;

    /// <summary>The share of pensions whose holders are counted under another one.</summary>
    public const int Uncounted = 4;

    public const int Count = 5;

    public static double[] OfMember(double level, double earned, double costRate) => [level, earned, costRate, 0, 0];

    public static double[] OfPensioner(double pension, double uncounted = 0) => [0, 0, 0, pension, uncounted];
}
