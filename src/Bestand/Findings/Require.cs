using System.Runtime.CompilerServices;

namespace Bestand;

/// <summary>Argument checks that reject NaN and name the argument.</summary>
internal static class Require
{
    /// <summary>No time is longer, so that squares and cubes of times stay within the range of numbers.</summary>
    public const double LongestHorizon = 1e100;

    /// <summary>A level nearer than this to 0 or 1 would be lost in the error of the probabilities.</summary>
    private const double LevelMargin = 1e-9;

    public static BadInputException Bad(string code, Phrase message, Exception? cause = null) =>
        BadInputException.Of(new Finding(code, Severity.Error, message), cause);

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Bad("out-of-range", $"{name} must be a finite number, not {value}.");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") => Above(value, 0, name);

    public static double Above(double value, double bound, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) > bound ? value : throw Bad("out-of-range", $"{name} must be greater than {bound}, not {value}.");

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) >= 0 ? value : throw Bad("out-of-range", $"{name} must be 0 or more, not {value}.");

    public static double Within(double value, double low, double high, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= low && value <= high ? value : throw Outside(value, low, high, name);

    public static double Level(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= LevelMargin and <= 1 - LevelMargin
            ? value
            : throw Bad("out-of-range", $"{name} must be above 0 and below 1, such as 0.95, not {value}.");

    /// <summary>Apart from the check, so that the check is small enough to be inlined.</summary>
    private static BadInputException Outside(double value, double low, double high, string name) =>
        Bad("out-of-range", $"{name} must be between {low} and {high}, not {value}.");
}
