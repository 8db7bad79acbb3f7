namespace Bestand.Counts;

/// <summary>The distribution of the renewals of one position at one time, and the absolute error of a probability.</summary>
internal sealed record PositionCounts(Masses Probabilities, double Error);

/// <summary>Gives the distribution of the number of renewals for a position's first holder.</summary>
internal interface ICountEngine
{
    /// <summary>For the start's own first holder: any of the starting members.</summary>
    PositionCounts OfPosition(double t);

    /// <summary>For a holder from this group of the starting members, or for an entrant if it is null.</summary>
    PositionCounts OfHolder(int? group, double t);

    /// <summary>Refuses a time at which the distribution would be too wide.</summary>
    void CheckReach(double t);
}
