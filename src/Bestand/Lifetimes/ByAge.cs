using Bestand.Numerics;

namespace Bestand;

/// <summary>A number that depends on age. Each value holds from its age to the next one given, and the first also below its age.</summary>
public sealed class ByAge
{
    private ByAge(double[] ages, double[] values)
    {
        Ages = ages;
        Values = values;
    }

    internal double[] Ages { get; }

    internal double[] Values { get; }

    /// <summary>The same value at every age.</summary>
    public static ByAge Constant(double value) => new([0], [Require.Finite(value)]);

    /// <summary>The values from these ages on.</summary>
    public static ByAge From(IEnumerable<(double Age, double Value)> rows)
    {
        (double Age, double Value)[] sorted = [.. rows.OrderBy(row => Require.NotNegative(row.Age, "An age"))];
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i].Age == sorted[i - 1].Age)
            {
                throw Require.Bad("bad-table", $"The age {sorted[i].Age} occurs twice.");
            }
        }

        if (sorted.Length == 0)
        {
            throw Require.Bad("bad-table", "A value is needed for at least one age.");
        }

        return new ByAge(Array.ConvertAll(sorted, row => row.Age), Array.ConvertAll(sorted, row => Require.Finite(row.Value, "A value")));
    }

    /// <summary>The value at an age.</summary>
    public double At(double age) => Values[Math.Max(0, Instants.LastReached(Ages, age))];
}
