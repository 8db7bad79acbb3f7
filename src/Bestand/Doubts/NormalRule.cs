using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Bestand.Doubts;

/// <summary>
/// Points and weights for an average over independent standard normals. The result changes most along one direction. There the points
/// lie evenly and close, so that narrow distributions merge into a smooth one; across it a few of Gauss and Hermite's are enough.
/// </summary>
internal static class NormalRule
{
    private const double Reach = 6;

    /// <summary>Even steps of this length average a smooth function to 1e-8.</summary>
    public const double LongestStep = 1;

    /// <summary>Each point costs a solution.</summary>
    private const int MostPoints = 600;

    private const double LeastWeight = 1e-9;

    private static readonly (double Place, double Weight)[] ThreePoints = [(-Math.Sqrt(3), 1.0 / 6), (0, 2.0 / 3), (Math.Sqrt(3), 1.0 / 6)];

    private static readonly (double Place, double Weight)[] FivePoints =
    [
        (0, 8.0 / 15),
        .. from sign in new[] { -1, 1 }
        from root in new[] { -Math.Sqrt(10), Math.Sqrt(10) }
        select (sign * Math.Sqrt(5 + root), (7 - 2 * root) / 60),
    ];

    /// <summary>The rule for a result with this gradient, and this standard deviation at any one point.</summary>
    public static (double[] Point, double Weight)[] For(double[] gradient, double deviation, double longestStep)
    {
        var direction = Vector<double>.Build.DenseOfArray(gradient);
        double slope = direction.L2Norm();

        // The first column of Q points along the gradient, and the others are across it.
        Matrix<double> axes =
            slope > 0 ? direction.ToColumnMatrix().QR(QRMethod.Full).Q : Matrix<double>.Build.DenseIdentity(gradient.Length);
        (double[] Point, double Weight)[] across = Across(gradient.Length - 1);
        double finest = 2 * Reach * across.Length / MostPoints;
        double wanted = slope > 0 ? deviation / double.Hypot(deviation, slope) : LongestStep;
        double step = Math.Min(LongestStep, Math.Max(finest, Math.Min(wanted, longestStep)));
        int half = (int)(Reach / step);
        return
        [
            .. from z in Enumerable.Range(-half, 2 * half + 1).Select(k => k * step)
            from side in across
            let weight = side.Weight * step * Math.Exp(Numerics.Special.LogNormalDensity(z))
            where weight > LeastWeight
            select ((axes * Vector<double>.Build.DenseOfArray([z, .. side.Point])).ToArray(), weight),
        ];
    }

    /// <summary>Exact up to the degree 9 in one dimension, 5 in two, and 3 in more.</summary>
    private static (double[] Point, double Weight)[] Across(int dimensions) =>
        dimensions switch
        {
            0 => [([], 1)],
            1 => [.. FivePoints.Select(point => (new[] { point.Place }, point.Weight))],
            2 => [.. from x in ThreePoints from y in ThreePoints select (new[] { x.Place, y.Place }, x.Weight * y.Weight)],
            _ => [.. Enumerable.Range(0, 2 * dimensions).Select(k => (OnAxis(k, dimensions), 0.5 / dimensions))],
        };

    private static double[] OnAxis(int k, int dimensions)
    {
        var point = new double[dimensions];
        point[k / 2] = (k % 2 == 0 ? 1 : -1) * Math.Sqrt(dimensions);
        return point;
    }
}
