namespace Bestand.Counts;

/// <summary>Gives the distribution of the number of renewals for a position's first holder.</summary>
internal interface ICountEngine
{
    /// <summary>For the start's own first holder: any of the starting members.</summary>
    PositionCounts OfPosition(double t);

    /// <summary>For a holder from this group of the starting members, or for an entrant if it is null.</summary>
    PositionCounts OfHolder(int? group, double t);

    /// <summary>The same for each of so many groups.</summary>
    PositionCounts[] OfStarters(int groups, double t);

    /// <summary>Refuses a time at which the distribution would be too wide.</summary>
    void CheckReach(double t);
}
