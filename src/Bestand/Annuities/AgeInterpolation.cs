using System.Collections.Concurrent;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// Survival to every payment date as a polynomial in the age within one year of age. Where that fails its check, halves of the year
/// are tried, since an improved life jumps at the age whose rate rounds to 1.
/// </summary>
/// <param name="exact">The survival from an age.</param>
internal sealed class AgeInterpolation(Func<double, double[]> exact)
{
    private const int Nodes = 8;
    private const int MostHalvings = 3;
    private const double Tolerance = 1e-13;

    /// <summary>Next to both ends, which a jump between the nodes and an end would show at.</summary>
    private static readonly double[] Checked = [1e-9, 1 - 1e-9];

    private static readonly ChebyshevNodes Grid = new(Nodes);

    /// <summary>By the first age and the width. Null where the check has failed.</summary>
    private readonly ConcurrentDictionary<(double, double), Lazy<double[][]?>> pieces = [];

    /// <summary>Empty if the age has no polynomial, or the room is too small.</summary>
    public Span<double> From(double age, Span<double> room)
    {
        for (int halvings = 0; halvings <= MostHalvings; halvings++)
        {
            double width = Math.ScaleB(1, -halvings);
            double first = Math.Floor(age / width) * width;
            if (pieces.GetOrAdd((first, width), key => new(() => Piece(key.Item1, key.Item2))).Value is { } nodes)
            {
                return nodes[0].Length <= room.Length ? Combined(nodes, (age - first) / width, room) : [];
            }
        }

        return [];
    }

    /// <summary>The barycentric formula.</summary>
    private static Span<double> Combined(double[][] nodes, double place, Span<double> room)
    {
        Span<double> weights = stackalloc double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            weights[node] = Grid.Term(node, place);
        }

        Vectors.Combine(nodes, 0, weights, 1 / Grid.Total(place), room[..nodes[0].Length]);
        room[0] = 1;
        return room[..nodes[0].Length];
    }

    private double[][]? Piece(double first, double width)
    {
        double[][] all = [.. Grid.Places.Concat(Checked).Select(place => exact(first + width * place))];
        int dates = all.Max(survival => survival.Length);
        for (int i = 0; i < all.Length; i++)
        {
            Array.Resize(ref all[i], dates);
        }

        bool Holds(double place, double[] wanted)
        {
            var found = new double[dates];
            Combined(all[..Nodes], place, found);
            System.Numerics.Tensors.TensorPrimitives.Subtract<double>(found, wanted, found);
            return Math.Abs(System.Numerics.Tensors.TensorPrimitives.MaxMagnitude<double>(found)) <= Tolerance;
        }

        return Checked.Zip(all[Nodes..], Holds).All(holds => holds) ? all[..Nodes] : null;
    }
}
