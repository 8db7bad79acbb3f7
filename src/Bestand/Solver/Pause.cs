namespace Bestand.Solver;

/// <summary>A stretch without entry, and the share of members that removals had left before and after it.</summary>
internal sealed record Pause(double From, double To, double ThinningBefore, double ThinningAfter)
{
    /// <summary>The share of members that removals have left by the end of the last of the pauses that is over at t.</summary>
    public static double ThinningBy(IReadOnlyList<Pause> pauses, double t)
    {
        double thinning = 1;
        for (int i = 0; i < pauses.Count && pauses[i].To <= t; i++)
        {
            thinning = pauses[i].ThinningAfter;
        }

        return thinning;
    }
}
