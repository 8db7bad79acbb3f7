using System.Collections.Concurrent;

namespace Bestand.Calibration;

/// <summary>Points that cover the unit box evenly (Halton's sequence), each with its nearest neighbours.</summary>
internal sealed class Halton
{
    private const int PointsPerNumber = 20;

    private static readonly int[] Primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];
    private static readonly ConcurrentDictionary<int, Halton> BySize = new();

    private Halton(int size)
    {
        double[] PointOf(int index) => Array.ConvertAll(Primes[..size], prime => RadicalInverse(index, prime));
        Points = [.. Enumerable.Range(1, PointsPerNumber * Math.Max(2, size)).Select(PointOf)];
        int[] NearestTo(double[] point) =>
            [.. Enumerable.Range(0, Points.Length).OrderBy(other => UnitBox.Distance(point, Points[other])).Skip(1).Take(2 * size)];
        Neighbours = Array.ConvertAll(Points, NearestTo);
    }

    /// <summary>They are shared, and must not be changed.</summary>
    public double[][] Points { get; }

    public int[][] Neighbours { get; }

    public static Halton Of(int size) => BySize.GetOrAdd(size, _ => new Halton(size));

    private static double RadicalInverse(int index, int radix) =>
        index == 0 ? 0 : (index % radix + RadicalInverse(index / radix, radix)) / radix;
}
