using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// The times ahead where the solution may not be smooth. A breakpoint of the solution comes back after every breakpoint of the life,
/// weaker each time; once a polynomial can span it, it has no more descendants. Every such time is a compensated sum, so the
/// millionth renewal of a life of 0.1 falls on the same instant as the user's 100000.
/// </summary>
internal sealed class BreakpointQueue
{
    private readonly Curve solution;
    private readonly double[] breakpoints;
    private readonly double horizon;
    private readonly PriorityQueue<CompensatedSum, double> ahead = new();

    /// <summary>The last breakpoint, while too little of the solution after it is known to judge it.</summary>
    private CompensatedSum? undecided;

    /// <summary>Where the solution had its end when that breakpoint was reached.</summary>
    private double undecidedAt = double.NaN;

    public BreakpointQueue(Curve solution, Curve life, IEnumerable<double> given, double horizon)
    {
        this.solution = solution;
        this.horizon = horizon;
        breakpoints = [.. life.Breaks[1..]];
        foreach (double breakpoint in given.Where(breakpoint => breakpoint > 0))
        {
            Enqueue(new CompensatedSum(breakpoint));
        }

        EnqueueDescendants(new CompensatedSum(0));
    }

    /// <summary>The time that the next panel must not cross.</summary>
    public double Limit
    {
        get
        {
            double limit = ahead.TryPeek(out _, out double next) ? Math.Min(next, horizon) : horizon;
            if (undecided is { } breakpoint && breakpoints.Length > 0)
            {
                return Math.Min(limit, breakpoint.Plus(breakpoints[0]).Value);
            }

            return limit;
        }
    }

    /// <summary>To be called when the solution has reached the limit. Says whether a breakpoint is there.</summary>
    public bool Arrive(double allowed)
    {
        if (undecided is { } last && !solution.DropLastBreakpointIfSmooth(allowed))
        {
            EnqueueDescendants(last);
        }

        undecided = null;
        while (ahead.TryPeek(out CompensatedSum breakpoint, out double time) && time <= solution.End + Instants.Snap(solution.End))
        {
            ahead.Dequeue();
            undecided ??= breakpoint;
            solution.AddBreakpoint();
        }

        undecidedAt = undecided is null ? double.NaN : solution.End;
        return undecided is not null;
    }

    /// <summary>Makes the solution's present end a breakpoint.</summary>
    public void AddHere(double allowed)
    {
        if (undecidedAt != solution.End && solution.End > 0)
        {
            Enqueue(new CompensatedSum(solution.End));
            Arrive(allowed);
        }
    }

    private void Enqueue(CompensatedSum breakpoint) => ahead.Enqueue(breakpoint, breakpoint.Value);

    private void EnqueueDescendants(CompensatedSum breakpoint)
    {
        foreach (double own in breakpoints)
        {
            CompensatedSum descendant = breakpoint.Plus(own);
            if (descendant.Value >= horizon)
            {
                return;
            }

            Enqueue(descendant);
        }
    }
}
