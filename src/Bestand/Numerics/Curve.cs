using System.Runtime.InteropServices;

namespace Bestand.Numerics;

/// <summary>
/// A function of time from 0 on: polynomial panels, jumps between them, and a constant after the last. It is continuous from the
/// right and 0 before time 0, so it also stands for the measure of its increments. It grows while it is built and is only read after.
/// </summary>
internal sealed class Curve
{
    /// <summary>The last terms of a slope's series are so many times those of the values': twice the degree.</summary>
    private const double SlopeTailFactor = 2 * PanelKernels.Size;

    /// <summary>A breakpoint that is forgotten may cost this share of the error allowed; the panels need the rest.</summary>
    private const double BreakpointShare = 1.0 / 8;

    private readonly List<Panel> panels = [];
    private readonly List<double> starts = [];
    private readonly List<double> breaks = [0];
    private readonly List<double> jumpTimes = [];
    private readonly List<double> jumpSizes = [];
    private readonly List<double> jumpTotals = [];

    public ReadOnlySpan<Panel> Panels => CollectionsMarshal.AsSpan(panels);

    /// <summary>The times where the curve is not smooth, 0 among them.</summary>
    public ReadOnlySpan<double> Breaks => CollectionsMarshal.AsSpan(breaks);

    public ReadOnlySpan<double> JumpTimes => CollectionsMarshal.AsSpan(jumpTimes);

    public ReadOnlySpan<double> JumpSizes => CollectionsMarshal.AsSpan(jumpSizes);

    public LongRuns RunsOfPanels => field ??= new RunsOfPanels(this);

    public LongRuns RunsOfJumps => field ??= new RunsOfJumps(this);

    public double End { get; private set; }

    /// <summary>The value from <see cref="End"/> on.</summary>
    public double Final { get; set; }

    /// <summary>The integral up to <see cref="End"/>.</summary>
    public double Area { get; private set; }

    /// <summary>The estimated error of the fit, relative to the size it was measured against.</summary>
    public double Error { get; set; }

    public static Curve Constant(double value)
    {
        var curve = new Curve { Final = value };
        curve.AddJump(value);
        return curve;
    }

    public void Add(Panel panel)
    {
        panel.JumpsSoFar = JumpTotal(jumpTimes.Count - 1);
        panels.Add(panel);
        starts.Add(panel.Start);
        End = panel.End;
        Area += panel.Area;
    }

    /// <summary>Records a jump at the present end.</summary>
    public void AddJump(double size)
    {
        if (size != 0)
        {
            jumpTotals.Add(JumpTotal(jumpTimes.Count - 1) + size);
            jumpTimes.Add(End);
            jumpSizes.Add(size);
        }
    }

    /// <summary>Adds to a measure that has nothing but lumps, by rising time.</summary>
    public void AddLump(double t, double size)
    {
        if (jumpTimes.Count > 0 && jumpTimes[^1] == t)
        {
            jumpSizes[^1] += size;
            jumpTotals[^1] += size;
            return;
        }

        End = t;
        AddJump(size);
    }

    /// <summary>Marks the present end as a breakpoint.</summary>
    public void AddBreakpoint()
    {
        if (breaks[^1] < End)
        {
            breaks.Add(End);
        }
    }

    /// <summary>Forgets the last breakpoint if it has no jump and one polynomial spans it within the error allowed.</summary>
    public bool DropLastBreakpointIfSmooth(double allowed)
    {
        double breakpoint = breaks[^1];
        if (breakpoint == 0 || JumpAt(breakpoint) != 0)
        {
            return false;
        }

        // Slopes are tested since they carry none of the rounding of a large running total.
        double radius = Math.Min(breakpoint - breaks[^2], End - breakpoint) / 2;
        double error = Panel.Through(Slope, breakpoint - radius, breakpoint + radius).Error * radius / SlopeTailFactor;
        double noise = Doubles.FewRoundings * breakpoint * Math.Abs(Slope(breakpoint + radius / 2));
        if (!(error <= BreakpointShare * allowed + noise))
        {
            return false;
        }

        breaks.RemoveAt(breaks.Count - 1);
        return true;
    }

    public int Locate(double t) => Instants.Floor(CollectionsMarshal.AsSpan(starts), t);

    /// <summary>The sum of the jumps up to and including the one with this index.</summary>
    public double JumpTotal(int index) => index < 0 ? 0 : jumpTotals[index];

    public double JumpAt(double t) => JumpAt(t, Instants.Snap(t));

    public double JumpAt(double t, double snap)
    {
        int index = Instants.Floor(JumpTimes, t + snap);
        return index >= 0 && jumpTimes[index] >= t - snap ? jumpSizes[index] : 0;
    }

    /// <summary>The breakpoint that t stands for, or else t.</summary>
    public double Snapped(double t, double snap) => Instants.Snapped(Breaks, t, snap);

    public double At(double t) => At(t, false, Instants.Snap(t));

    public double At(double t, bool fromLeft) => At(t, fromLeft, Instants.Snap(t));

    public double At(double t, bool fromLeft, double snap)
    {
        t = Snapped(t, snap);
        double side = fromLeft ? Math.BitDecrement(t) : t;
        if (side < 0)
        {
            return 0;
        }

        if (side >= End)
        {
            return Final;
        }

        if (t == 0)
        {
            return JumpAt(0, 0);
        }

        Panel panel = panels[Locate(side)];
        return Chebyshev.At(panel.Significant, panel.X(t));
    }

    /// <summary>The values at many times; runs of times within one panel are evaluated together.</summary>
    public void At(ReadOnlySpan<double> times, Span<double> values)
    {
        Span<double> points = stackalloc double[PanelKernels.Size];
        int done = 0;
        while (done < times.Length)
        {
            int count = AtRun(times[done..], points);
            if (count > 0)
            {
                points[..count].CopyTo(values[done..]);
                done += count;
            }
            else
            {
                values[done] = At(times[done]);
                done++;
            }
        }
    }

    /// <summary>The panel that holds the instant just after t.</summary>
    public Panel? PanelAfter(double t)
    {
        t = Snapped(t, Instants.Snap(t));
        return t < 0 || t >= End ? null : panels[Locate(t)];
    }

    public double Slope(double t) => PanelAfter(t)?.Slope(t) ?? 0;

    /// <summary>The increment over (from, to]. Within one panel it is free of the rounding of a large running total.</summary>
    public double Rise(double from, double to)
    {
        if (PanelAfter(from) is { } panel && to < panel.End - Instants.Snap(to))
        {
            return panel.Weigh(_ => 1, from, to);
        }

        return At(to) - At(from);
    }

    /// <summary>1 minus this curve.</summary>
    public Curve Complement()
    {
        Curve result = Map(ComplementSeries, t => t == 0 ? 1 - JumpAt(t) : -JumpAt(t));
        result.Final = 1 - Final;
        return result;
    }

    /// <summary>The slope, to be read as a function only.</summary>
    public Curve Derivative() => Map(DerivativeSeries, t => t == 0 ? Slope(0) : 0);

    public Signal AsSignal() => new(At, [.. breaks], End);

    private static double[] ComplementSeries(Panel panel)
    {
        double[] values = Array.ConvertAll(panel.Values, term => -term);
        values[0] += 1;
        return values;
    }

    /// <summary>The slope by time, with a last term of 0 so that it has as many as any panel's values.</summary>
    private static double[] DerivativeSeries(Panel panel) => [.. Array.ConvertAll(panel.Slopes, term => term * 2 / panel.Width), 0];

    /// <summary>Evaluates the leading times that lie inside one panel, clear of its edges, and says how many they are.</summary>
    private int AtRun(ReadOnlySpan<double> times, Span<double> points)
    {
        if (!(times[0] > 0 && times[0] < End))
        {
            return 0;
        }

        Panel panel = panels[Locate(times[0])];
        double margin = Instants.Snap(panel.End);
        double low = panel.Start + margin;
        double high = panel.End - margin;
        double scale = 2 / panel.Width;
        int count = 0;
        while (count < points.Length && count < times.Length && times[count] > low && times[count] < high)
        {
            points[count] = (times[count] - panel.Start) * scale - 1;
            count++;
        }

        PanelKernels.Evaluate(panel.Values, points);
        return count;
    }

    private Curve Map(Func<Panel, double[]> values, Func<double, double> jump)
    {
        var result = new Curve { Error = Error };
        result.breaks.AddRange(Breaks[1..]);
        foreach (Panel panel in panels)
        {
            result.AddJump(jump(panel.Start));
            result.Add(new Panel(panel.Start, panel.End, values(panel)));
        }

        result.AddJump(jump(End));
        return result;
    }
}
