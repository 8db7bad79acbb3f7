using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Bestand.Calibration;

/// <summary>How well the data determine the numbers at a minimum.</summary>
internal static class FitErrors
{
    /// <summary>A direction in which the residuals change by less than this share of the steepest is one in which they do not.</summary>
    private const double Flat = 1e-6;

    /// <summary>A number takes part in such a direction from this component on.</summary>
    private const double TakesPart = 1e-3;

    public static FittedNumber[] Of(UnitBox box, Trial best)
    {
        double[][] slopes = box.Jacobian(best, isCentral: true);
        double[] norms = Array.ConvertAll(slopes, column => TensorPrimitives.Norm<double>(column));
        int[] inside = [.. Enumerable.Range(0, box.Size).Where(number => best.Point[number] is > 0 and < 1 && norms[number] > 0)];

        // The eigenvectors of JᵀJ with its columns scaled to 1.
        var scaled = Matrix<double>.Build.Dense(best.Residuals.Length, Math.Max(1, inside.Length), (row, i) =>
            inside.Length == 0 ? 1 : slopes[inside[i]][row] / norms[inside[i]]);
        var directions = scaled.TransposeThisAndMultiply(scaled).Evd(Symmetricity.Symmetric);
        double[] curvatures = [.. directions.EigenValues.Select(value => value.Real)];
        bool IsFlat(int direction) => curvatures[direction] < Flat * Flat * curvatures.Max();
        int freedom = best.Residuals.Length - box.Size + Enumerable.Range(0, inside.Length).Count(IsFlat);

        FittedNumber Number(int number)
        {
            double value = box.ValueOf(number, best.Point[number]);
            int i = Array.IndexOf(inside, number);
            if (i < 0)
            {
                return new FittedNumber(value, StandardError: null, IsOnBound: best.Point[number] is 0 or 1,
                    IsDetermined: norms[number] > 0);
            }

            ILookup<bool, int> byFlatness = Enumerable.Range(0, inside.Length).ToLookup(IsFlat);
            bool isDetermined = byFlatness[true].All(direction => Math.Abs(directions.EigenVectors[i, direction]) < TakesPart);
            double inverse = byFlatness[false].Sum(direction => Math.Pow(directions.EigenVectors[i, direction], 2) / curvatures[direction]);
            double error = Math.Sqrt(best.Squares / freedom * inverse) / norms[number] * box.Stretch(number, best.Point[number]);
            return new FittedNumber(value, isDetermined && freedom > 0 ? error : null, IsOnBound: false, isDetermined);
        }

        return [.. Enumerable.Range(0, box.Size).Select(Number)];
    }
}
