namespace Bestand.Numerics;

/// <summary>The roots of a Chebyshev polynomial, moved to between 0 and 1, for interpolation by the barycentric formula.</summary>
internal sealed class ChebyshevNodes(int count)
{
    /// <summary>Stands in for a distance of 0 from a node, which then gets all the weight.</summary>
    private const double NoDistance = 1e-100;

    private readonly double[] weights = [.. Enumerable.Range(0, count).Select(i => double.CosPi(i) * double.SinPi((i + 0.5) / count))];

    public double[] Places { get; } = [.. Enumerable.Range(0, count).Select(i => (1 - double.CosPi((i + 0.5) / count)) / 2)];

    /// <summary>A node's weight at a place, times the <see cref="Total"/> there.</summary>
    public double Term(int node, double place) => weights[node] / (place == Places[node] ? NoDistance : place - Places[node]);

    public double Total(double place)
    {
        double total = 0;
        for (int node = 0; node < count; node++)
        {
            total += Term(node, place);
        }

        return total;
    }
}
