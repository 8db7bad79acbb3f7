using Bestand.Numerics;

namespace Bestand;

/// <summary>A life as the solver takes it: as checked functions of time, and the times at which they have fallen to a level.</summary>
internal static class SurvivalSignals
{
    /// <summary>Times are searched between the inverse of this and this.</summary>
    private const double LongestTime = 1e300;

    /// <summary>P(t). A complete signal keeps the far tail, which a moment or a shrinking stock may still feel.</summary>
    public static Signal SurvivalSignal(this Lifetime life, bool complete = false) =>
        Signal.Of(life.CheckedSurvival, life.Breaks(), complete ? life.Limit : life.Reach);

    /// <summary>The probability to have left by a cause.</summary>
    public static Signal ExitsSignal(this Lifetime life, int cause) =>
        Signal.Of(t => life.Exits(cause, t), life.Breaks(), life.Reach);

    public static double CheckedSurvival(this Lifetime life, double t)
    {
        if (t >= life.Limit)
        {
            return 0;
        }

        double present = life.Survival(t);
        return present is >= 0 and <= Lifetime.LargestSurvival
            ? present
            : throw Require.Bad("bad-life", $"Survival at time {t} is {present}, which is no probability.");
    }

    /// <summary>Within 1 % above the time where log-survival falls to a level; infinity if it never does.</summary>
    public static double TimeUntil(this Lifetime life, double level)
    {
        bool Above(double t) => t < life.Limit && life.LogSurvival(t) > level;
        double high = 1;
        while (high < LongestTime && Above(high))
        {
            high *= 4;
        }

        while (high > 1 / LongestTime && !Above(high / 4))
        {
            high /= 4;
        }

        return high >= LongestTime ? life.Limit : Math.Min(life.Limit, Instants.Bisect(Above, high / 4, high, halvings: 8));
    }
}
