namespace Bestand.Studies;

/// <summary>The numbers that an option takes.</summary>
public sealed record NumberRange
{
    internal static readonly NumberRange Any = new(double.NegativeInfinity, double.PositiveInfinity);
    internal static readonly NumberRange NotNegative = new(0, double.PositiveInfinity);
    internal static readonly NumberRange Positive = Above(0);

    internal NumberRange(double lowest, double highest)
    {
        Lowest = lowest;
        Highest = highest;
    }

    /// <summary>The lower bound; it may be infinite.</summary>
    public double Lowest { get; }

    /// <summary>The upper bound; it may be infinite.</summary>
    public double Highest { get; }

    /// <summary>Whether the lower bound itself is refused.</summary>
    public bool ExcludesLowest { get; internal init; }

    /// <summary>Whether only whole numbers are taken.</summary>
    public bool IsWhole { get; private init; }

    internal static NumberRange Above(double bound) => new(bound, double.PositiveInfinity) { ExcludesLowest = true };

    internal static NumberRange Whole(long least, long most) => new(least, most) { IsWhole = true };

    /// <summary>The value, or an error that says what the named thing must be.</summary>
    internal double Check(double value, Phrase name)
    {
        if (IsWhole && !(double.IsInteger(value) && value >= Lowest && value <= Highest))
        {
            throw Require.Bad("bad-value", $"{name} must be a whole number from {Lowest} to {Highest}, not {value}.");
        }

        if (ExcludesLowest && !(value > Lowest))
        {
            throw Require.Bad("out-of-range", $"{name} must be greater than {Lowest}, not {value}.");
        }

        if (double.IsFinite(value) && value >= Lowest && value <= Highest)
        {
            return value;
        }

        string range = this == NotNegative ? "0 or more" : $"between {Lowest} and {Highest}";
        throw Require.Bad("out-of-range", $"{name} must be {(double.IsFinite(value) ? range : "a finite number")}, not {value}.");
    }
}
