using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>What one member adds to a quantity of the population, by the time since the member's life is counted.</summary>
internal static class Kernels
{
    public static Signal AgeSum(Lifetime life, bool complete)
    {
        Signal survival = life.SurvivalSignal(complete);
        return survival with { Sample = (t, fromLeft) => (life.EntryAge + t) * survival.Sample(t, fromLeft) };
    }

    /// <summary>The number of the band of ages [i·width, (i + 1)·width) that holds an age.</summary>
    public static long BandOf(double age, double width)
    {
        long band = (long)Math.Floor(age / width);
        return Instants.HasReached(age, (band + 1) * width) ? band + 1 : band;
    }

    /// <summary>Survival while the age is at least <paramref name="low"/> and below <paramref name="high"/>.</summary>
    public static Signal InBand(Lifetime life, double low, double high)
    {
        double from = Instants.Between(life.EntryAge, low);
        double to = Instants.Between(life.EntryAge, high);
        if (to <= 0 || from >= life.Limit)
        {
            return Signal.Zero;
        }

        double[] breaks = Instants.Distinct([from, to, .. life.Breaks().Where(breakpoint => breakpoint > from && breakpoint < to)]);
        return Signal.Of(t => t >= from && t < to ? life.Survival(t) : 0, breaks, to);
    }
}
