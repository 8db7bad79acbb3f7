using System.Runtime.CompilerServices;

namespace Bestand.Numerics;

/// <summary>
/// Quadrature rules of 16 nodes for aligned runs of 2^level panels. Such a rule integrates any polynomial of degree 15 against
/// the whole run, so fifty graded panels at a cusp, or a century of a life table seen from far away, cost as much as one panel.
/// </summary>
internal static class Blocks
{
    /// <summary>A rule for ∫ g·curve dt.</summary>
    public const int Values = 0;

    /// <summary>A rule for ∫ g·d(curve), jumps left out.</summary>
    public const int Increments = 1;

    /// <summary>The level of the longest aligned run from <paramref name="first"/> that ends by <paramref name="limit"/>.</summary>
    public static int LevelFrom(ReadOnlySpan<Panel> panels, int first, double limit)
    {
        int level = 0;
        for (
            int count = 2;
            (first & (count - 1)) == 0 && first + count <= panels.Length && panels[first + count - 1].End <= limit;
            count *= 2
        )
        {
            level++;
        }

        return level;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double[] Rule(ReadOnlySpan<Panel> panels, int first, int level, int kind)
    {
        // No two runs share their middle panel, so a run's rule is kept there.
        ref double[]? kept = ref panels[first + (1 << level >> 1)].Weights[(level == 0 ? 0 : 2) + kind];
        return kept ??= Make(panels, first, level, kind);
    }

    private static double[] Make(ReadOnlySpan<Panel> panels, int first, int level, int kind)
    {
        if (level == 0)
        {
            Panel panel = panels[first];
            var weights = new double[PanelKernels.Size];
            PanelKernels.GaussTerms(kind == Values ? panel.Values : panel.Slopes, 0, 1, kind == Values ? panel.Width / 2 : 1, weights);
            return weights;
        }

        int middle = first + (1 << level >> 1);
        double start = panels[first].Start,
            share = (panels[middle].Start - start) / (panels[first + (1 << level) - 1].End - start);
        Span<double> moments = stackalloc double[PanelKernels.Size];
        PanelKernels.AddMoments(Rule(panels, first, level - 1, kind), share - 1, share, moments);
        PanelKernels.AddMoments(Rule(panels, middle, level - 1, kind), share, 1 - share, moments);
        return Chebyshev.WeightsWith(moments);
    }

    [InlineArray(4)]
    internal struct Cache
    {
        private double[]? rule;
    }
}
