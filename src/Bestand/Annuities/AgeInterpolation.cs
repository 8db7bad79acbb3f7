using System.Collections.Concurrent;

namespace Bestand;

/// <summary>The <see cref="AgePiece"/>s of a life. Where one fails its check, its halves are tried.</summary>
/// <param name="exact">The survival from an age.</param>
/// <param name="edges">The rising parts of a year of age at which that is not smooth, from 0 to 1.</param>
internal sealed class AgeInterpolation(Func<double, double[]> exact, double[] edges)
{
    private const int MostHalvings = 2;

    /// <summary>By the first age and the width. Null where the check has failed.</summary>
    private readonly ConcurrentDictionary<(double, double), Lazy<AgePiece?>> pieces = [];

    /// <summary>Whether a year of age has so few pieces that many couples share a pair of them.</summary>
    public bool HasWidePieces => edges.Length <= 3;

    /// <summary>Null if the age has no polynomial.</summary>
    public AgePiece? At(double age)
    {
        double year = Math.Floor(age);
        int part = Numerics.Instants.Floor(edges, age - year);
        double first = year + edges[part];
        double width = edges[part + 1] - edges[part];
        for (int halvings = 0; halvings <= MostHalvings; halvings++)
        {
            if (PieceOf(first, width) is { } piece)
            {
                return piece.Covers(age) ? piece : null;
            }

            width /= 2;
            first += age >= first + width ? width : 0;
        }

        return null;
    }

    private AgePiece? PieceOf(double first, double width) =>
        pieces.GetOrAdd((first, width), static (key, from) => new(() => AgePiece.Of(key.Item1, key.Item2, from)), exact).Value;
}
