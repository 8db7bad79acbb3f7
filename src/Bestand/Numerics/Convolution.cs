using System.Runtime.CompilerServices;

namespace Bestand.Numerics;

/// <summary>The convolution (K * dE)(t) = ∫ K(t − s) dE(s) over [0, t], exact for two curves up to rounding.</summary>
internal static class Convolution
{
    public static double At(Curve kernel, Curve measure, double t, bool fromLeft = false) => At(kernel, measure, t, 0, fromLeft);

    /// <summary>At t = origin + offset. Kept apart, the two give exact lags even a million lives from the start.</summary>
    public static double At(Curve kernel, Curve measure, double origin, double offset, bool fromLeft) =>
        WithoutJumps(kernel, measure, origin, offset) + OfJumps(kernel, measure, origin, offset, fromLeft);

    public static Signal Of(Curve kernel, Curve measure, double horizon) =>
        new((t, fromLeft) => At(kernel, measure, t, fromLeft), SumsOfSeams(kernel, measure, horizon), kernel.End + measure.End);

    /// <summary>Walks both curves by rising lag u = t − s, and takes a whole run of panels at once where the other curve is one polynomial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WithoutJumps(Curve kernel, Curve measure, double origin, double offset)
    {
        ReadOnlySpan<Panel> functions = kernel.Panels,
            masses = measure.Panels;
        double lag = Math.Max(0, origin - measure.End + offset),
            sum = 0;
        int i = lag > 0 ? masses.Length - 1 : measure.Locate(origin + offset);
        int j = lag >= kernel.End ? functions.Length : kernel.Locate(lag);
        while (i >= 0 && j < functions.Length)
        {
            Panel mass = masses[i],
                function = functions[j];
            double near = origin - mass.End + offset,
                far = origin - mass.Start + offset,
                perLag = 1 / function.Width;
            if (far <= function.End && lag <= near)
            {
                int level = 0;
                for (
                    int count = 2;
                    ((i + 1) & (count - 1)) == 0 && origin - masses[i + 1 - count].Start + offset <= function.End;
                    count *= 2
                )
                {
                    level++;
                }

                i -= 1 << level;
                lag = origin - masses[i + 1].Start + offset;
                double centre = (near - function.Start + (lag - function.End)) * perLag;
                sum += PanelKernels.Weigh(
                    function.Values,
                    centre,
                    (near - lag) * perLag,
                    Blocks.Rule(masses, i + 1, level, Blocks.Increments)
                );
            }
            else if (far > function.End && lag <= function.Start)
            {
                int level = Blocks.LevelFrom(functions, j, far);
                double[] rule = Blocks.Rule(functions, j, level, Blocks.Values);
                j += 1 << level;
                lag = functions[j - 1].End;
                double perMass = 1 / (far - near),
                    centre = (far - lag + (near - function.Start)) * perMass;
                sum += 2 * perMass * PanelKernels.Weigh(mass.Slopes, centre, (function.Start - lag) * perMass, rule);
            }
            else
            {
                double stop = Math.Min(far, function.End),
                    length = stop - lag;
                if (length > 0)
                {
                    double perMass = 1 / (far - near),
                        centre = (lag - function.Start + (stop - function.End)) * perLag;
                    sum +=
                        length
                        * perMass
                        * PanelKernels.Product(
                            function.Values,
                            centre,
                            length * perLag,
                            mass.Slopes,
                            (far - stop + (near - lag)) * perMass,
                            -length * perMass
                        );
                    lag = stop;
                }

                i -= far <= function.End ? 1 : 0;
                j += far <= function.End ? 0 : 1;
            }
        }

        return i < 0 || kernel.Final == 0 ? sum : sum + kernel.Final * (masses[i].At(origin - lag + offset) - masses[i].JumpsSoFar);
    }

    private static double OfJumps(Curve kernel, Curve measure, double origin, double offset, bool fromLeft)
    {
        ReadOnlySpan<double> times = measure.JumpTimes;
        double snap = Instants.Snap(origin + offset),
            sum = 0;
        int i = Instants.Floor(times, origin + offset + snap);
        for (; i >= 0 && origin - times[i] + offset <= kernel.End + snap; i--)
        {
            sum += measure.JumpSizes[i] * kernel.At(origin - times[i] + offset, fromLeft, snap);
        }

        return sum + kernel.Final * measure.JumpTotal(i);
    }

    /// <summary>Where the convolution may not be smooth. Of very many pairs, those of two late kinks are left to the fit to find.</summary>
    private static double[] SumsOfSeams(Curve first, Curve second, double horizon)
    {
        const int Early = 400;
        var sums = new HashSet<double>();
        ReadOnlySpan<double> left = first.Seams,
            right = second.Seams;
        for (int i = 0; i < left.Length; i++)
        {
            ReadOnlySpan<double> partners = i < Early || first.JumpAt(left[i]) != 0 ? right : right[..Math.Min(right.Length, Early)];
            for (int j = 0; j < partners.Length && left[i] + partners[j] <= horizon; j++)
            {
                sums.Add(left[i] + partners[j]);
            }

            foreach (double jump in second.JumpTimes)
            {
                sums.Add(left[i] + jump);
            }
        }

        return Instants.Distinct(sums);
    }
}
