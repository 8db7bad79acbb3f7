using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>The exits by a cause that are still to come. Unlike the exits so far they die away, as a steady start needs.</summary>
internal static class ExitsToCome
{
    /// <summary>The fall of the log-survival over one stage: about one digit is lost to cancellation.</summary>
    private const double LogFallOfStage = -3;

    /// <summary>By the time since entry.</summary>
    /// <param name="life">The life.</param>
    /// <param name="cause">The cause.</param>
    /// <param name="growth">The logarithmic growth of the stock. If it shrinks, the few who stay long come from very many entrants.</param>
    public static Signal Of(Lifetime life, int cause, double growth)
    {
        if (life.Causes.Count == 1)
        {
            return life.SurvivalSignal(complete: true);
        }

        // All exits less those so far has no digits where few are left, so for a shrinking stock the life is entered anew in stages.
        double[] starts = growth < 0 ? StartsOfStages(life, growth) : [0];
        Signal[] stages = Array.ConvertAll(starts, start => FromStart(life.From(life.EntryAge + start), cause));
        double Sample(double t, bool fromLeft)
        {
            int stage = Instants.Floor(starts, t);
            double since = stages[stage].Snapped(t - starts[stage], Instants.Snap(life.EntryAge + t));
            return life.Survival(starts[stage]) * stages[stage].Sample(since, fromLeft && since > 0);
        }

        return stages is [Signal only] ? only : new Signal(Sample, life.Breaks(), Math.Min(life.Limit, starts[^1] + stages[^1].End));
    }

    private static Signal FromStart(Lifetime life, int cause)
    {
        double reach = life.FiniteReach;
        double all = life.Exits(cause, reach);
        return Signal.Of(t => Math.Clamp(all - life.Exits(cause, t), 0, life.Survival(t)), life.Breaks(), reach);
    }

    /// <summary>Stages go on for as long as the members who have stayed that long are a part of the stock worth counting.</summary>
    private static double[] StartsOfStages(Lifetime life, double growth)
    {
        List<double> starts = [0];
        double[] breaks = life.Breaks();
        for (double level = LogFallOfStage; level > Lifetime.LogSmallest; level += LogFallOfStage)
        {
            double start = life.TimeUntil(level);
            if (!(start < life.Limit) || life.LogSurvival(start) < Lifetime.LogSmallest || level - growth * start < Lifetime.LogNegligible)
            {
                break;
            }

            bool isAtBreakpoint = Array.Exists(breaks, breakpoint =>
                Instants.HasReached(start, breakpoint) && Instants.HasReached(breakpoint, start)
            );
            if (start > starts[^1] && !isAtBreakpoint && life.Covers(life.EntryAge + start))
            {
                starts.Add(Instants.Between(life.EntryAge, life.EntryAge + start));
            }
        }

        return [.. starts];
    }
}
