using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>Finds where a run of panels first turns back by more than the noise.</summary>
internal static class Turns
{
    /// <summary>Three probes for each term of a panel's series, so that no swing fits between two.</summary>
    private const int Probes = 3 * PanelKernels.Size;

    /// <summary>Evenly spaced times after a panel's start, up to its end.</summary>
    public static IEnumerable<double> ProbesOf(Panel panel) =>
        Enumerable.Range(1, Probes).Select(i => panel.Start + panel.Width * i / Probes);

    /// <summary>Null if the panels never fall.</summary>
    public static double? FirstPeak(Panel[] panels, double noise) => FirstPeak(panels, sign: 1, noise);

    /// <summary>Null if the panels never rise.</summary>
    public static double? FirstTrough(Panel[] panels, double noise) => FirstPeak(panels, sign: -1, noise);

    /// <summary>The first peak of the panels times a sign.</summary>
    private static double? FirstPeak(Panel[] panels, int sign, double noise)
    {
        double Slope(double t) => sign * (Array.FindLast(panels, panel => panel.Start <= t) ?? panels[0]).Slope(t);
        bool Rises(double t) => Slope(t) > 0;

        // The highest probe so far, and the probes on either side of it.
        double start = panels[0].Start;
        double highest = sign * panels[0].At(start);
        double peak = start;
        double beforePeak = start;
        double afterPeak = start;
        double previous = start;
        foreach (Panel panel in panels)
        {
            foreach (double t in ProbesOf(panel))
            {
                if (peak == previous)
                {
                    afterPeak = t;
                }

                double value = sign * panel.At(t);
                if (value >= highest)
                {
                    highest = value;
                    beforePeak = previous;
                    peak = t;
                }
                else if (value < highest - noise)
                {
                    return Rises(beforePeak) ? Instants.Bisect(Rises, beforePeak, afterPeak) : beforePeak;
                }

                previous = t;
            }
        }

        // A fall that begins between the last two probes shows in the slope only.
        bool fallsAtEnd = peak == previous && Slope(peak) * (peak - beforePeak) < -noise;
        return fallsAtEnd && Rises(beforePeak) ? Instants.Bisect(Rises, beforePeak, peak) : null;
    }
}
