namespace Bestand.Files;

/// <summary>One member of a <see cref="Roster"/>.</summary>
/// <param name="Id">The member's id; the row's number if the file has no ids.</param>
/// <param name="Age">The member's exact age.</param>
/// <param name="SpouseAge">The spouse's exact age; null if no spouse is known.</param>
/// <param name="Pension">The spouse's yearly pension.</param>
public readonly record struct RosterMember(string Id, double Age, double? SpouseAge, double Pension)
{
    /// <summary>
    /// The member's age less the spouse's; null if no spouse is known. From two birth dates it is the elder's age on the day the
    /// younger was born, so that it does not depend on the valuation date.
    /// </summary>
    public double? AgeDifference => BetweenBirths ?? Age - SpouseAge;

    /// <summary>
    /// How many such couples it stands for. A row with a band of ages gives a member for each age, and shares its count out.
    /// </summary>
    public double Count { get; init; } = 1;

    internal double? BetweenBirths { get; init; }

    /// <summary>How many members its row gives.</summary>
    internal int Parts { get; init; } = 1;
}
