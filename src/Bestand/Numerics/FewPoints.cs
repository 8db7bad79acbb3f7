using static Bestand.Numerics.PanelKernels;

namespace Bestand.Numerics;

/// <summary>Between two close breakpoints a function is so tame that every fourth of a panel's 17 points gives the others.</summary>
internal static class FewPoints
{
    public const int Stride = 4;

    /// <summary>Row i: what the five values add to the value at point i, by Lagrange's formula.</summary>
    private static readonly double[] Weights = MakeWeights();

    /// <summary>Fills in the other samples, unless the term of degree 4 shows that the five are not enough.</summary>
    public static bool TryFillIn(Span<double> samples, double allowed)
    {
        double ends = (samples[0] + samples[Size]) / 2;
        double lastTerm = (ends - samples[Stride] + samples[2 * Stride] - samples[3 * Stride]) / 4;
        if (!(Math.Abs(lastTerm) <= allowed))
        {
            return false;
        }

        for (int i = 1; i < Size; i++)
        {
            double rise = 0;
            for (int j = 1; j <= Stride; j++)
            {
                rise += Weights[i * (Stride + 1) + j] * (samples[j * Stride] - samples[0]);
            }

            samples[i] = i % Stride == 0 ? samples[i] : samples[0] + rise;
        }

        return true;
    }

    private static double[] MakeWeights()
    {
        double[] x = Chebyshev.Fractions;
        int[] known = [.. Enumerable.Range(0, Stride + 1).Select(j => j * Stride)];
        double Weight(int point, int own) =>
            known.Where(other => other != own).Aggregate(1.0, (product, other) => product * (x[point] - x[other]) / (x[own] - x[other]));
        return [.. from point in Enumerable.Range(0, Size + 1) from own in known select Weight(point, own)];
    }
}
