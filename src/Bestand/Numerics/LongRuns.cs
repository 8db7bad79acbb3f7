using System.Numerics;
using static Bestand.Numerics.PanelKernels;

namespace Bestand.Numerics;

/// <summary>
/// Integrates a polynomial against any long run of a measure's pieces in three steps, however many they are. A run is the end of one
/// aligned block, perhaps a whole one, and the beginning of the next; each beginning and end has a rule of 16 nodes, made from the one that
/// is a piece shorter. Threads that race to make a rule write the same numbers.
/// </summary>
internal abstract class LongRuns
{
    /// <summary>Shorter runs are quicker piece by piece, or by <see cref="Blocks"/>.</summary>
    public const int Shortest = 16;

    private const int Levels = 32;

    /// <summary>By the logarithm of their length, and then by their place.</summary>
    private readonly Block?[]?[] blocks = new Block?[Levels][];

    /// <summary>∫ function(t − s) d measure(s) over the pieces from a first to a last, with t = origin + offset.</summary>
    public double Weigh(Panel function, double origin, double offset, int first, int last)
    {
        int level = BitOperations.Log2((uint)(last - first + 1));
        int length = 1 << level;
        double sum = 0;
        for (int from = first; from <= last; from = (from | (length - 1)) + 1)
        {
            int to = Math.Min(last, from | (length - 1));
            Block block = BlockAt(level, from >> level);
            ReadOnlySpan<double> rule = Blocks.IsMultiple(from, length) ? block.Beginning(to) : block.End(from);
            double near = origin - EndOf(to) + offset;
            double far = origin - StartOf(from) + offset;
            double centre = (near - function.Start + (far - function.End)) / function.Width;
            sum += PanelKernels.Weigh(function.Significant, centre, (near - far) / function.Width, rule);
        }

        return sum;
    }

    protected abstract double StartOf(int piece);

    protected abstract double EndOf(int piece);

    /// <summary>The weights of one piece, at the Gauss nodes between its start and its end.</summary>
    protected abstract void RuleOf(int piece, Span<double> weights);

    private Block BlockAt(int level, int place)
    {
        Block?[] known = blocks[level] ?? [];
        if (place >= known.Length)
        {
            Array.Resize(ref known, 2 * place + 1);
            blocks[level] = known;
        }

        return known[place] ??= new Block(this, place << level, 1 << level);
    }

    /// <summary>The rule for a run, from that of the same run without one of its outer pieces.</summary>
    private void Extend(ReadOnlySpan<double> shorter, int piece, int first, int last, Span<double> rule)
    {
        Span<double> own = stackalloc double[Size];
        RuleOf(piece, own);
        if (first == last)
        {
            own.CopyTo(rule);
            return;
        }

        double start = StartOf(first);
        double end = EndOf(last);
        Span<double> moments = stackalloc double[Size];
        void Add(ReadOnlySpan<double> weights, double from, double to, Span<double> into) =>
            AddMoments(weights, centre: (from - start + (to - end)) / (end - start), radius: (to - from) / (end - start), into);
        Add(own, StartOf(piece), EndOf(piece), moments);
        Add(shorter, piece == first ? StartOf(first + 1) : start, piece == last ? EndOf(last - 1) : end, moments);
        Chebyshev.WeightsWith(moments, rule);
    }

    /// <summary>Its last pieces may be yet to come, so beginnings are made only as far as they are asked for.</summary>
    private sealed class Block(LongRuns runs, int first, int length)
    {
        private readonly double[] beginnings = new double[length * Size];
        private volatile int begun;
        private double[]? ends;

        public ReadOnlySpan<double> Beginning(int last)
        {
            for (int i = begun; i <= last - first; i++)
            {
                runs.Extend(RuleAt(beginnings, Math.Max(0, i - 1)), first + i, first, first + i, RuleAt(beginnings, i));
                begun = Math.Max(begun, i + 1);
            }

            return RuleAt(beginnings, last - first);
        }

        public ReadOnlySpan<double> End(int from) => RuleAt(ends ??= MakeEnds(), from - first);

        private static Span<double> RuleAt(double[] rules, int place) => rules.AsSpan(place * Size, Size);

        private double[] MakeEnds()
        {
            var rules = new double[length * Size];
            for (int i = length - 1; i > 0; i--)
            {
                runs.Extend(RuleAt(rules, Math.Min(length - 1, i + 1)), first + i, first + i, first + length - 1, RuleAt(rules, i));
            }

            return rules;
        }
    }
}

/// <summary>Runs of a curve's panels, without the jumps between them.</summary>
internal sealed class RunsOfPanels(Curve curve) : LongRuns
{
    protected override double StartOf(int piece) => curve.Panels[piece].Start;

    protected override double EndOf(int piece) => curve.Panels[piece].End;

    protected override void RuleOf(int piece, Span<double> weights) =>
        GaussTerms(curve.Panels[piece].Slopes, centre: 0, radius: 1, factor: 1, weights);
}

/// <summary>Runs of a curve's jumps.</summary>
internal sealed class RunsOfJumps(Curve curve) : LongRuns
{
    protected override double StartOf(int piece) => curve.JumpTimes[piece];

    protected override double EndOf(int piece) => curve.JumpTimes[piece];

    /// <summary>All nodes of a jump lie at one time.</summary>
    protected override void RuleOf(int piece, Span<double> weights)
    {
        weights.Clear();
        weights[0] = curve.JumpSizes[piece];
    }
}
