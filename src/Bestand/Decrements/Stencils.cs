using Bestand.Numerics;

namespace Bestand.Decrements;

/// <summary>Weights on the points 0, 1, … count − 1, from Lagrange's polynomials.</summary>
internal static class Stencils
{
    /// <summary>For the derivative at one of the points.</summary>
    public static double[] Derivative(int count, int at)
    {
        var weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            weights[i] = i == at ? 0 : Lagrange(count, i, at, skipped: at) / (i - at);
        }

        weights[at] = -weights.Sum();
        return weights;
    }

    /// <summary>For the integral from one point to the next.</summary>
    public static double[] Integral(int count, int from)
    {
        var weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            for (int q = 0; q < PanelKernels.Size; q++)
            {
                double x = from + (1 + PanelKernels.GaussNodes[q]) / 2;
                weights[i] += PanelKernels.GaussWeights[q] / 2 * Lagrange(count, i, x, skipped: i);
            }
        }

        return weights;
    }

    /// <summary>Π (x − k)/(i − k) over the points k other than i and a skipped one.</summary>
    private static double Lagrange(int count, int i, double x, int skipped)
    {
        double product = 1;
        for (int k = 0; k < count; k++)
        {
            if (k != i && k != skipped)
            {
                product *= (x - k) / (i - k);
            }
        }

        return product;
    }
}
