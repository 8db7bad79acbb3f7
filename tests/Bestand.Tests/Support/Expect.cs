using CsCheck;

namespace Bestand.Tests.Support;

internal static class Expect
{
    /// <summary>|error| / max(1, |expected|) within the tolerance, as the product measures it.</summary>
    public static void Near(double expected, double? found, double tolerance = 1e-10) =>
        Assert.True(
            Math.Abs(expected - (found ?? double.NaN)) <= tolerance * Math.Max(1, Math.Abs(expected)),
            $"Expected {expected:R}, found {found:R}."
        );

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

    /// <summary>Checks a property on the same random cases in every run. A failure names its case.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
        {
            T value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i}: {Check.Print(value)}", failure);
            }
        }
    }
}
