namespace Bestand.Projections;

/// <summary>A projection's numbers at every point of the lattice.</summary>
internal interface ILedger
{
    double[] Members { get; }

    double[] Entrants { get; }

    double[] AgeSum { get; }

    /// <summary>The error of the cumulative entrants, relative to the larger of them and the stock.</summary>
    double Error { get; }

    /// <summary>The points at which the stock would have exceeded its target.</summary>
    IReadOnlyList<int> Surpluses { get; }

    double[] Present(Follower stock);

    double[] Exits(int cause);
}
