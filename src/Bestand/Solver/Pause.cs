namespace Bestand.Solver;

/// <summary>A stretch without entry, and the share of members that removals had left before and after it.</summary>
internal sealed record Pause(double From, double To, double ThinningBefore, double ThinningAfter)
{
    /// <summary>The share of members that removals have left by the end of the last of the pauses that is over at t.</summary>
    public static double ThinningBy(IReadOnlyList<Pause> pauses, double t)
    {
        int over = CountOver(pauses, t);
        return over == 0 ? 1 : pauses[over - 1].ThinningAfter;
    }

    /// <summary>The pause that holds the instant just after t, or just before it; null if none does.</summary>
    public static Pause? At(IReadOnlyList<Pause> pauses, double t, bool fromLeft = false)
    {
        double instant = fromLeft ? Math.BitDecrement(t) : t;
        int over = CountOver(pauses, instant);
        return over < pauses.Count && pauses[over].From <= instant ? pauses[over] : null;
    }

    /// <summary>By halves, since each of many starting members may bring a pause.</summary>
    private static int CountOver(IReadOnlyList<Pause> pauses, double t)
    {
        (int low, int high) = (0, pauses.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = pauses[middle].To <= t ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
