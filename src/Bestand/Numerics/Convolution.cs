using System.Runtime.CompilerServices;

namespace Bestand.Numerics;

/// <summary>The convolution (K * dE)(t) = ∫ K(t − s) dE(s) over [0, t], exact for two curves up to rounding.</summary>
internal static class Convolution
{
    /// <summary>
    /// So many early breakpoints of a curve are paired with every breakpoint of the other. Later ones are weak, unless they jump.
    /// </summary>
    private const int EarlyBreaks = 400;

    /// <summary>A lag so many snaps from an edge is on one side of it, however it was rounded.</summary>
    private const double ClearOfEdge = 4;

    /// <summary>Up to so many panels within one of the kernel, as at a cusp or a long life's end, aligned runs are the quicker.</summary>
    private const int LongRun = 4 * LongRuns.Shortest;

    /// <summary>A kernel with no more terms, as a table's is, is quicker to evaluate apart from the measure.</summary>
    private const int FewTerms = 6;

    public static double At(Curve kernel, Curve measure, double t, bool fromLeft = false) => At(kernel, measure, t, 0, fromLeft);

    /// <summary>At t = origin + offset. Kept apart, the two give exact lags even a million lives from the start.</summary>
    public static double At(Curve kernel, Curve measure, double origin, double offset, bool fromLeft) =>
        WithoutJumps(kernel, measure, origin, offset) + OfJumps(kernel, measure, origin, offset, fromLeft);

    public static Signal Of(Curve kernel, Curve measure, double horizon) =>
        new((t, fromLeft) => At(kernel, measure, t, fromLeft), SumsOfBreaks(kernel, measure, horizon), kernel.End + measure.End);

    /// <summary>
    /// That of a curve without jumps with itself, in half the work. Of two times that add up to at most t, one is at most t/2, so it is
    /// 2·∫ F(t − s) dF(s) up to t/2, less F(t/2)². It rounds a little more, which a long chain of squares would show.
    /// </summary>
    public static Signal Square(Curve curve, double horizon)
    {
        double Sample(double t, bool fromLeft)
        {
            double atHalf = curve.At(t / 2);
            return 2 * WithoutJumps(curve, curve, t, 0, leastLag: t / 2) - atHalf * atHalf;
        }

        return new Signal(Sample, SumsOfBreaks(curve, curve, horizon), 2 * curve.End);
    }

    /// <summary>
    /// The part that the measure's jumps leave out. It walks both curves by rising lag u = t − s, so the kernel forwards and the
    /// measure backwards, and takes a whole run of panels at once where the other curve is one polynomial.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WithoutJumps(Curve kernel, Curve measure, double origin, double offset, double leastLag = 0)
    {
        ReadOnlySpan<Panel> functions = kernel.Panels;
        ReadOnlySpan<Panel> masses = measure.Panels;
        double pastEnd = origin - measure.End + offset;
        double lag = Math.Max(leastLag, pastEnd);
        double sum = 0;

        // The rules of long runs gather rounding piece by piece, which a variance after a million smooth lives would feel.
        bool hasLongRuns = measure.Breaks.Length > LongRun;
        int i = pastEnd > leastLag ? masses.Length - 1 : measure.Locate(origin + offset - leastLag);
        int j = lag >= kernel.End ? functions.Length : kernel.Locate(lag);
        while (i >= 0 && j < functions.Length)
        {
            Panel mass = masses[i];
            Panel function = functions[j];

            // The measure's panel covers the lags from near to far.
            double near = origin - mass.End + offset;
            double far = origin - mass.Start + offset;
            if (hasLongRuns && lag <= near && i >= LongRun && origin - masses[i - LongRun].Start + offset <= function.End)
            {
                int first = FirstWithin(measure, origin, offset, function.End);
                sum += measure.RunsOfPanels.Weigh(function, origin, offset, first, i);
                lag = origin - masses[first].Start + offset;
                i = first - 1;
            }
            else if (far <= function.End && lag <= near)
            {
                int level = LevelBackFrom(masses, i, origin, offset, function.End);
                i -= 1 << level;
                lag = origin - masses[i + 1].Start + offset;
                sum += OverRunOfMasses(function, near, lag, Blocks.Rule(masses, i + 1, level, Blocks.Increments));
            }
            else if (far > function.End && lag <= function.Start)
            {
                int level = Blocks.LevelFrom(functions, j, far);
                double[] rule = Blocks.Rule(functions, j, level, Blocks.Values);
                j += 1 << level;
                lag = functions[j - 1].End;
                sum += OverRunOfFunctions(mass, near, far, function.Start, lag, rule);
            }
            else
            {
                double stop = Math.Min(far, function.End);
                if (stop > lag)
                {
                    sum += OverOverlap(function, mass, near, far, lag, stop);
                    lag = stop;
                }

                if (far <= function.End)
                {
                    i--;
                }
                else
                {
                    j++;
                }
            }
        }

        if (i < 0 || kernel.Final == 0)
        {
            return sum;
        }

        // The rest of the measure meets the kernel where that is constant.
        double rest = masses[i].At(origin - lag + offset) - masses[i].JumpsSoFar;
        return sum + kernel.Final * rest;
    }

    /// <summary>The first of the measure's panels that lies wholly within a lag.</summary>
    private static int FirstWithin(Curve measure, double origin, double offset, double longestLag)
    {
        // The search is by a rounded time, so the lags themselves have the last word.
        int first = Math.Max(0, measure.Locate(origin + offset - longestLag) - 1);
        while (origin - measure.Panels[first].Start + offset > longestLag)
        {
            first++;
        }

        return first;
    }

    /// <summary>The level of the longest aligned run that ends with the panel <paramref name="last"/> and stays within a lag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LevelBackFrom(ReadOnlySpan<Panel> masses, int last, double origin, double offset, double longestLag)
    {
        int level = 0;
        int count = 2;
        while (Blocks.IsMultiple(last + 1, count) && origin - masses[last + 1 - count].Start + offset <= longestLag)
        {
            level++;
            count *= 2;
        }

        return level;
    }

    /// <summary>One panel of the kernel against the rule of a run of the measure's, which covers the lags from one to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OverRunOfMasses(Panel function, double from, double to, double[] rule)
    {
        double perLag = 1 / function.Width;
        double centre = (from - function.Start + (to - function.End)) * perLag;
        double radius = (from - to) * perLag;
        return PanelKernels.Weigh(function.Significant, centre, radius, rule);
    }

    /// <summary>One panel of the measure against the rule of a run of the kernel's, which covers the lags from one to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OverRunOfFunctions(Panel mass, double near, double far, double from, double to, double[] rule)
    {
        double perMass = 1 / (far - near);
        double centre = (far - to + (near - from)) * perMass;
        double radius = (from - to) * perMass;
        return 2 * perMass * PanelKernels.Weigh(mass.Slopes, centre, radius, rule);
    }

    /// <summary>A panel of each curve, over lags that both cover.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OverOverlap(Panel function, Panel mass, double near, double far, double from, double to)
    {
        double length = to - from;
        double perLag = 1 / function.Width;
        double perMass = 1 / (far - near);
        double centre = (from - function.Start + (to - function.End)) * perLag;
        double massCentre = (far - to + (near - from)) * perMass;
        double massShare = length * perMass;
        if (function.Significant.Length > FewTerms)
        {
            return massShare * PanelKernels.Product(function.Values, centre, length * perLag, mass.Slopes, massCentre, -massShare);
        }

        Span<double> terms = stackalloc double[PanelKernels.Size];
        PanelKernels.GaussTerms(mass.Slopes, massCentre, -massShare, massShare, terms);
        return PanelKernels.Weigh(function.Significant, centre, length * perLag, terms);
    }

    /// <summary>The part of the measure's jumps.</summary>
    public static double OfJumps(Curve kernel, Curve measure, double origin, double offset, bool fromLeft)
    {
        ReadOnlySpan<double> times = measure.JumpTimes;
        double snap = Instants.Snap(origin + offset);
        double sum = 0;
        int i = Instants.Floor(times, origin + offset + snap);
        while (i >= 0 && origin - times[i] + offset <= kernel.End + snap)
        {
            double lag = origin - times[i] + offset;
            if (i >= LongRuns.Shortest && PanelOfRun(kernel, lag, lag + (times[i] - times[i - LongRuns.Shortest]), snap) is { } function)
            {
                int first = Math.Min(i, Instants.Floor(times, origin + offset - function.End + ClearOfEdge * snap) + 1);
                sum += measure.RunsOfJumps.Weigh(function, origin, offset, first, i);
                i = first - 1;
                continue;
            }

            sum += measure.JumpSizes[i] * kernel.At(lag, fromLeft, snap);
            i--;
        }

        // The earlier jumps meet the kernel where that is constant.
        return sum + kernel.Final * measure.JumpTotal(i);
    }

    /// <summary>
    /// The kernel's panel that holds two lags clear of its edges, where the side of a jump would matter; null if none does.
    /// </summary>
    private static Panel? PanelOfRun(Curve kernel, double near, double far, double snap)
    {
        Panel? panel = near > 0 && far < kernel.End ? kernel.Panels[kernel.Locate(near)] : null;
        return near > panel?.Start + ClearOfEdge * snap && far < panel!.End - ClearOfEdge * snap ? panel : null;
    }

    /// <summary>Where the convolution may not be smooth. Of very many pairs, those of two late kinks are left to the fit to find.</summary>
    private static double[] SumsOfBreaks(Curve first, Curve second, double horizon)
    {
        var sums = new HashSet<double>();
        ReadOnlySpan<double> left = first.Breaks;
        ReadOnlySpan<double> right = second.Breaks;
        for (int i = 0; i < left.Length; i++)
        {
            bool isStrong = i < EarlyBreaks || first.JumpAt(left[i]) != 0;
            int partners = isStrong ? right.Length : Math.Min(right.Length, EarlyBreaks);
            for (int j = 0; j < partners && left[i] + right[j] <= horizon; j++)
            {
                sums.Add(left[i] + right[j]);
            }

            foreach (double jump in second.JumpTimes)
            {
                sums.Add(left[i] + jump);
            }
        }

        return Instants.Distinct(sums);
    }
}
