using CsCheck;

namespace Bestand.Tests.Support;

internal static class Expect
{
    private const int MostFailures = 4;

    /// <summary>Whether this is the long run of .ci/run.</summary>
    public static bool IsThorough => Cases(1) > 1;

    /// <summary>|error| / max(1, |expected|) within the tolerance, as the product measures it.</summary>
    public static void Near(double expected, double? found, double tolerance = 1e-10) =>
        Assert.True(
            Math.Abs(expected - (found ?? double.NaN)) <= tolerance * Math.Max(1, Math.Abs(expected)),
            $"Expected {expected:R}, found {found:R}."
        );

    public static void Near(double[] expected, double[] found, double tolerance = 1e-10)
    {
        Assert.Equal(expected.Length, found.Length);
        Assert.All(expected.Zip(found), pair => Near(pair.First, pair.Second, tolerance));
    }

    public static void NearRelative(double expected, double? found, double tolerance) =>
        Assert.True(
            Math.Abs(expected - (found ?? double.NaN)) <= tolerance * Math.Abs(expected),
            $"Expected {expected:R}, found {found:R}."
        );

    public static void Refused(Func<object?> action, params string[] words)
    {
        string message = Assert.Throws<BadInputException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    /// <summary>How many random cases to draw. BESTAND_THOROUGH multiplies it, as the long run of .ci/run does.</summary>
    public static int Cases(int quick) => quick * int.Parse(Environment.GetEnvironmentVariable("BESTAND_THOROUGH") ?? "1");

    /// <summary>Checks a property on the same random cases in every run. A failure names its case.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 2026);
        var failures = new List<Exception>();
        for (int i = 0; i < count && failures.Count < MostFailures; i++)
        {
            T value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                failures.Add(new InvalidOperationException($"Case {i}: {Check.Print(value)}", failure));
            }
        }

        if (failures.Count > 0)
        {
            throw new AggregateException("The property does not hold.", failures);
        }
    }
}
