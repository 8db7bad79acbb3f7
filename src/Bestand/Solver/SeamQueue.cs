using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// The times ahead where the solution may not be smooth. A seam of the solution comes back after every breakpoint of the life,
/// weaker each time; once a polynomial can span it, it has no more descendants. Every such time is a compensated sum, so the
/// millionth renewal of a life of 0.1 falls on the same instant as the user's 100000.
/// </summary>
internal sealed class SeamQueue
{
    private readonly Curve solution;
    private readonly double[] breakpoints;
    private readonly double horizon;
    private readonly PriorityQueue<CompensatedSum, double> ahead = new();

    /// <summary>The last seam, while too little of the solution after it is known to judge it.</summary>
    private CompensatedSum? undecided;

    /// <summary>Where the solution had its end when that seam was reached.</summary>
    private double undecidedAt = double.NaN;

    public SeamQueue(Curve solution, Curve life, IEnumerable<double> given, double horizon)
    {
        this.solution = solution;
        this.horizon = horizon;
        breakpoints = [.. life.Seams[1..]];
        foreach (double seam in given.Where(seam => seam > 0))
        {
            Enqueue(new CompensatedSum(seam));
        }

        EnqueueDescendants(new CompensatedSum(0));
    }

    /// <summary>The time that the next panel must not cross.</summary>
    public double Limit
    {
        get
        {
            double limit = ahead.TryPeek(out _, out double next) ? Math.Min(next, horizon) : horizon;
            if (undecided is { } seam && breakpoints.Length > 0)
            {
                return Math.Min(limit, seam.Plus(breakpoints[0]).Value);
            }

            return limit;
        }
    }

    /// <summary>To be called when the solution has reached the limit. Says whether a seam is there.</summary>
    public bool Arrive(double allowed)
    {
        if (undecided is { } last && !solution.DropLastSeamIfSmooth(allowed))
        {
            EnqueueDescendants(last);
        }

        undecided = null;
        while (ahead.TryPeek(out CompensatedSum seam, out double time) && time <= solution.End + Instants.Snap(solution.End))
        {
            ahead.Dequeue();
            undecided ??= seam;
            solution.AddSeam();
        }

        undecidedAt = undecided is null ? double.NaN : solution.End;
        return undecided is not null;
    }

    /// <summary>Makes the solution's present end a seam.</summary>
    public void AddHere(double allowed)
    {
        if (undecidedAt != solution.End && solution.End > 0)
        {
            Enqueue(new CompensatedSum(solution.End));
            Arrive(allowed);
        }
    }

    private void Enqueue(CompensatedSum seam) => ahead.Enqueue(seam, seam.Value);

    private void EnqueueDescendants(CompensatedSum seam)
    {
        foreach (double breakpoint in breakpoints)
        {
            CompensatedSum descendant = seam.Plus(breakpoint);
            if (descendant.Value >= horizon)
            {
                return;
            }

            Enqueue(descendant);
        }
    }
}
