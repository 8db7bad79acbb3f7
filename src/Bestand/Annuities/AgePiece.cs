using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand;

/// <summary>Survival to every payment date as a polynomial in the age, over a short stretch of ages.</summary>
internal sealed class AgePiece
{
    public const int Nodes = 8;

    /// <summary>The polynomial is checked this share of the stretch from each end, where a jump beyond the nodes would show.</summary>
    private const double Edge = 1e-9;

    private const double Tolerance = 1e-13;

    private static readonly ChebyshevNodes Grid = new(Nodes);

    private readonly double first;
    private readonly double width;

    private AgePiece(double first, double width, double[][] survivals) => (this.first, this.width, Survivals) = (first, width, survivals);

    /// <summary>From the age of each node, all to the same date.</summary>
    public double[][] Survivals { get; }

    /// <summary>Null if no polynomial holds the tolerance.</summary>
    /// <param name="first">The first age.</param>
    /// <param name="width">The length of the stretch.</param>
    /// <param name="exact">The survival from an age.</param>
    public static AgePiece? Of(double first, double width, Func<double, double[]> exact)
    {
        double[] ages = [.. Grid.Places.Append(Edge).Append(1 - Edge).Select(place => first + width * place)];
        double[][] all = Array.ConvertAll(ages, age => exact(age));
        int dates = all.Max(survival => survival.Length);
        for (int i = 0; i < all.Length; i++)
        {
            Array.Resize(ref all[i], dates);
        }

        var piece = new AgePiece(first, width, all[..Nodes]);
        bool Holds(int check)
        {
            Span<double> found = piece.From(ages[check], new double[dates]);
            TensorPrimitives.Subtract(found, all[check], found);
            return Math.Abs(TensorPrimitives.MaxMagnitude<double>(found)) <= Tolerance;
        }

        return Holds(Nodes) && Holds(Nodes + 1) ? piece : null;
    }

    /// <summary>Whether an age lies between the checks, or is the whole age at which the stretch begins.</summary>
    public bool Covers(double age) => (age - first) / width is >= Edge and <= 1 - Edge || (age == first && double.IsInteger(age));

    /// <summary>The share of each node in an age, by the barycentric formula.</summary>
    public void Weigh(double age, Span<double> weights)
    {
        for (int node = 0; node < Nodes; node++)
        {
            weights[node] = Grid.Term(node, (age - first) / width);
        }

        TensorPrimitives.Divide(weights, TensorPrimitives.Sum<double>(weights), weights);
    }

    /// <summary>Empty if the room is too small.</summary>
    public Span<double> From(double age, Span<double> room)
    {
        if (room.Length < Survivals[0].Length)
        {
            return [];
        }

        Span<double> weights = stackalloc double[Nodes];
        Span<double> survival = room[..Survivals[0].Length];
        Weigh(age, weights);
        Vectors.Combine(Survivals, 0, weights, 1, survival);
        survival[0] = 1;
        return survival;
    }
}
