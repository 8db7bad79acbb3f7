namespace Bestand.Expressions;

/// <summary>A step function of one key or two. Each key holds up to the next, and the first also below it.</summary>
/// <param name="Down">The first keys, rising.</param>
/// <param name="Across">The second keys, rising; a single one if there is no second.</param>
/// <param name="Values">Row by row; NaN for a blank.</param>
internal sealed record Lookup(double[] Down, double[] Across, double[] Values)
{
    public static Lookup OfOneKey(double[] keys, double[] values) => new(keys, [0], values);

    /// <summary>The place of the key that holds at a value. Rows that follow each other mostly have the same, which is tried first.</summary>
    public static int PlaceOf(double[] keys, double value, int guess)
    {
        bool holds = (guess == 0 || keys[guess] <= value) && (guess + 1 == keys.Length || value < keys[guess + 1]);
        return holds ? guess : Math.Max(0, Numerics.Instants.Floor(keys, value));
    }
}
