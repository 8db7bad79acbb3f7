using Bestand.Numerics;

namespace Bestand.Renewals;

/// <summary>
/// The times ahead where the solution may not be smooth. A seam of the solution comes back after every breakpoint of the life,
/// weaker each time; once a polynomial can span it, it has no more descendants.
/// </summary>
internal sealed class SeamQueue
{
    private readonly Curve solution;
    private readonly double[] lags;
    private readonly double horizon;

    /// <summary>Each time is kept with what rounding took from it, or the sums would drift over a million generations.</summary>
    private readonly PriorityQueue<double, double> ahead = new();

    /// <summary>The last seam, while too little of the solution after it is known to judge it.</summary>
    private (double Time, double Lost)? undecided;

    public SeamQueue(Curve solution, Curve life, IEnumerable<double> given, double horizon)
    {
        (this.solution, lags, this.horizon) = (solution, [.. life.Seams[1..]], horizon);
        foreach (double seam in given)
        {
            if (seam > 0)
            {
                ahead.Enqueue(0, seam);
            }
        }

        Spread(0, 0);
    }

    /// <summary>The time that the next panel must not cross.</summary>
    public double Limit =>
        Math.Min(
            ahead.TryPeek(out _, out double next) ? Math.Min(next, horizon) : horizon,
            undecided is { } last && lags.Length > 0 ? last.Time + lags[0] : horizon
        );

    /// <summary>To be called when the solution has reached the limit. Says whether a seam is there.</summary>
    public bool Arrive(double allowed)
    {
        if (undecided is { } last && !solution.DropLastSeamIfSmooth(allowed))
        {
            Spread(last.Time, last.Lost);
        }

        undecided = null;
        while (ahead.TryPeek(out double lost, out double time) && time <= solution.End + Instants.Snap(solution.End))
        {
            ahead.Dequeue();
            undecided ??= (solution.End, lost + (time - solution.End));
            solution.AddSeam();
        }

        return undecided is not null;
    }

    /// <summary>Makes the solution's present end a seam.</summary>
    public void AddHere(double allowed)
    {
        if (undecided?.Time != solution.End && solution.End > 0)
        {
            ahead.Enqueue(0, solution.End);
            Arrive(allowed);
        }
    }

    private void Spread(double seam, double lost)
    {
        foreach (double lag in lags)
        {
            // Knuth's two-sum.
            double sum = seam + lag,
                part = sum - seam,
                error = seam - (sum - part) + (lag - part) + lost,
                time = sum + error;
            if (time >= horizon)
            {
                break;
            }

            ahead.Enqueue(error - (time - sum), time);
        }
    }
}
