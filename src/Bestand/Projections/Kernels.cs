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

    public static Signal Exits(Lifetime life, int cause) => Signal.Of(t => life.Exits(cause, t), life.Seams(), life.Reach);

    /// <summary>Survival while the age is at least <paramref name="low"/> and below <paramref name="high"/>.</summary>
    public static Signal InBand(Lifetime life, double low, double high)
    {
        double from = Instants.Between(life.EntryAge, low),
            to = Instants.Between(life.EntryAge, high);
        return to <= 0 || from >= life.Limit
            ? Signal.Zero
            : Signal.Of(
                t => t >= from && t < to ? life.Survival(t) : 0,
                Instants.Distinct([from, to, .. life.Seams().Where(seam => seam > from && seam < to)]),
                to
            );
    }
}
