namespace Bestand.Fitting;

/// <summary>Times that differ by rounding alone are the same time, as 0.1 + 0.2 and 0.3 are.</summary>
internal static class Ties
{
    /// <summary>A difference of two calendar times keeps about eleven digits, and no clock of ours tells more apart.</summary>
    private const double Rounding = 1e-10;

    /// <summary>Whether a time is at or past a mark.</summary>
    public static bool Reaches(double time, double mark) => time >= Earliest(mark);

    /// <summary>The earliest time that ties with this one.</summary>
    public static double Earliest(double time) => time * (1 - Rounding);

    /// <summary>The latest.</summary>
    public static double Latest(double time) => time * (1 + Rounding);

    /// <summary>The whole number that a time ties with, or else the time.</summary>
    public static double Whole(double time) => Math.Abs(time - Math.Round(time)) <= Rounding * time ? Math.Round(time) : time;
}
