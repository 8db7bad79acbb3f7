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

    /// <summary>A panel keeps a rule of each kind for itself, and after these a rule of each kind for a run.</summary>
    private const int Kinds = 2;

    /// <summary>The level of the longest aligned run from <paramref name="first"/> that ends by <paramref name="limit"/>.</summary>
    public static int LevelFrom(ReadOnlySpan<Panel> panels, int first, double limit)
    {
        int level = 0;
        int count = 2;
        while (IsMultiple(first, count) && first + count <= panels.Length && panels[first + count - 1].End <= limit)
        {
            level++;
            count *= 2;
        }

        return level;
    }

    /// <summary>Whether a run of this many panels, a power of two, can begin at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMultiple(int index, int count) => (index & (count - 1)) == 0;

    /// <summary>The weights at the Gauss nodes of the run of 2^level panels from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double[] Rule(ReadOnlySpan<Panel> panels, int first, int level, int kind)
    {
        // No two runs share their middle panel, so a run's rule is kept there.
        int slot = level == 0 ? kind : Kinds + kind;
        ref double[]? kept = ref panels[Middle(first, level)].Weights[slot];
        kept ??= level == 0 ? RuleOfPanel(panels[first], kind) : RuleOfHalves(panels, first, level, kind);
        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Middle(int first, int level) => first + ((1 << level) >> 1);

    private static double[] RuleOfPanel(Panel panel, int kind)
    {
        var weights = new double[PanelKernels.Size];
        if (kind == Values)
        {
            PanelKernels.GaussTerms(panel.Values, centre: 0, radius: 1, factor: panel.Width / 2, weights);
        }
        else
        {
            PanelKernels.GaussTerms(panel.Slopes, centre: 0, radius: 1, factor: 1, weights);
        }

        return weights;
    }

    /// <summary>The rule that has the moments of the rules of the run's two halves together.</summary>
    private static double[] RuleOfHalves(ReadOnlySpan<Panel> panels, int first, int level, int kind)
    {
        int middle = Middle(first, level);
        double start = panels[first].Start;
        double end = panels[first + (1 << level) - 1].End;
        double firstShare = (panels[middle].Start - start) / (end - start);
        Span<double> moments = stackalloc double[PanelKernels.Size];
        PanelKernels.AddMoments(Rule(panels, first, level - 1, kind), centre: firstShare - 1, radius: firstShare, moments);
        PanelKernels.AddMoments(Rule(panels, middle, level - 1, kind), centre: firstShare, radius: 1 - firstShare, moments);
        var weights = new double[PanelKernels.Size];
        Chebyshev.WeightsWith(moments, weights);
        return weights;
    }

    [InlineArray(2 * Kinds)]
    internal struct Cache
    {
        private double[]? rule;
    }
}
