using static Bestand.Numerics.PanelKernels;

namespace Bestand.Numerics;

/// <summary>
/// The sum of many signals whose breakpoints lie at different times, as those of members with different birthdays do. Fitting the sum
/// itself
/// would sample every term between every two breakpoints of all. Here each birthday is fitted alone, and the curves are added a few at a
/// time,
/// so the work is little more than that of the terms' own panels.
/// </summary>
internal static class CurveSum
{
    /// <summary>More breakpoints than one birthday has in a long life.</summary>
    private const int ManyBreaks = 200;

    /// <summary>Breaks whose parts of a unit of time agree to so many decimals go together.</summary>
    private const int PhaseDecimals = 9;

    /// <summary>Each round of adding makes all panels anew, and each curve in it is evaluated on all of them.</summary>
    private const int AddedAtOnce = 8;

    /// <summary>The sum up to a horizon; null if its breakpoints are few enough to fit it as it is.</summary>
    public static Curve? IfWorthIt(IEnumerable<(Signal Signal, double Weight)> terms, Signal sum, double horizon)
    {
        if (Instants.Floor(sum.Breaks, horizon) < ManyBreaks)
        {
            return null;
        }

        Signal[] birthdays =
        [
            .. terms.GroupBy(term => Math.Round(term.Signal.Breaks.FirstOrDefault() % 1, PhaseDecimals)).Select(Signal.Sum),
        ];
        Curve[] curves = Batch.Map(birthdays.Length, i => FitOwnSize(birthdays[i], horizon));
        while (curves.Length > 1)
        {
            Curve[][] sets = [.. curves.Chunk(AddedAtOnce)];
            curves = new Curve[sets.Length];
            Batch.For(sets.Length, i => curves[i] = Add(sets[i]));
        }

        return curves[0];
    }

    /// <summary>The errors of the parts add up, so each is held to its own size. Its error is then an absolute one.</summary>
    private static Curve FitOwnSize(Signal part, double horizon)
    {
        double size = Math.Max(Math.Abs(part.At(0)), Math.Abs(part.At(Math.Min(part.End, horizon))));
        Curve curve = part.Fit(horizon, size: size > 0 ? (_, _) => size : null);
        curve.Error *= size > 0 ? size : 1;
        return curve;
    }

    private static Curve Add(Curve[] curves)
    {
        var ends = new List<double>();
        var breaks = new List<double>();
        foreach (Curve curve in curves)
        {
            breaks.AddRange(curve.Breaks);
            foreach (Panel panel in curve.Panels)
            {
                ends.Add(panel.End);
            }
        }

        double[] distinctBreaks = Instants.Distinct(breaks);
        var sum = new Curve { Error = curves.Sum(curve => curve.Error), Final = curves.Sum(curve => curve.Final) };
        sum.AddJump(curves.Sum(curve => curve.JumpAt(0)));
        var places = new int[curves.Length];
        int nextBreakpoint = 0;
        foreach (double end in Instants.Distinct(ends))
        {
            sum.Add(PanelOfSum(curves, places, sum.End, end));
            if (nextBreakpoint < distinctBreaks.Length && distinctBreaks[nextBreakpoint] <= end + Instants.Snap(end))
            {
                nextBreakpoint++;
                sum.AddBreakpoint();
                sum.AddJump(JumpOfSum(curves, end));
            }
        }

        return sum;
    }

    private static double JumpOfSum(Curve[] curves, double t)
    {
        double jump = 0;
        foreach (Curve curve in curves)
        {
            jump += curve.JumpAt(t);
        }

        return jump;
    }

    /// <summary>The sum between two times that no edge separates. The places, one in each curve's panels, move on to there.</summary>
    private static Panel PanelOfSum(Curve[] curves, int[] places, double start, double end)
    {
        Span<double> samples = stackalloc double[Size + 1];
        Span<double> points = stackalloc double[Size];
        double middle = (start + end) / 2;
        double constant = 0;
        for (int i = 0; i < curves.Length; i++)
        {
            if (middle >= curves[i].End)
            {
                constant += curves[i].Final;
                continue;
            }

            while (curves[i].Panels[places[i]].End <= middle)
            {
                places[i]++;
            }

            Panel panel = curves[i].Panels[places[i]];
            double from = panel.X(start);
            double span = panel.X(end) - from;
            for (int k = 0; k < Size; k++)
            {
                points[k] = from + span * Chebyshev.Fractions[k + 1];
            }

            Evaluate(panel.Values, points);
            samples[0] += Chebyshev.At(panel.Values, from);
            Vectors.AddScaled(points, 1, samples[1..]);
        }

        double[] series = Chebyshev.Interpolate(samples);
        series[0] += constant;
        return new Panel(start, end, series);
    }
}
