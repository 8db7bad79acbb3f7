namespace Bestand.Studies;

/// <summary>Numbers as a sentence would have them.</summary>
internal static class Prose
{
    /// <summary>Four digits, or the whole number.</summary>
    public static string Text(double value) =>
        Math.Abs(value) switch
        {
            double.NaN or double.PositiveInfinity => "infinite",
            >= 1e15 => $"{value:0.###e0}",
            >= 1e9 => $"{value / 1e9:#,0.00} billion",
            >= 1e7 => $"{value / 1e6:0.0} million",
            >= 1000 => $"{value:N0}",
            >= 1e-4 or 0 => $"{value:G4}",
            _ => $"{value:0.#e0}",
        };

    /// <summary>A time or an age, which may be a calendar year and then has no separator.</summary>
    public static string Time(double t) => Math.Abs(t) is >= 1000 and < 10_000 ? $"{t:0.#}" : Text(t);

    public static string Capitalised(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Percent(double share) => $"{100 * share:G6} %";

    /// <summary>A result as a percentage: one decimal, and two below 10 %, where a tenth of a point is much.</summary>
    public static string RoundedPercent(double share) => Math.Abs(share) < 0.1 ? $"{100 * share:0.00} %" : $"{100 * share:#,0.0} %";
}
