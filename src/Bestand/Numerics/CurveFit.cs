namespace Bestand.Numerics;

/// <summary>Turns a <see cref="Signal"/> into a <see cref="Curve"/>, with panels as wide as the tolerance allows.</summary>
internal static class CurveFit
{
    /// <summary>The tolerance for curves whose error should not count: a few roundings.</summary>
    public const double Tight = 2e-14;

    /// <summary>A last value below this is what is left of a signal that has died away.</summary>
    private const double Vanished = 1e-20;

    /// <summary>A step at a breakpoint below this share of the error allowed is not worth a jump.</summary>
    private const double SmallestJumpShare = 1.0 / 16;

    /// <summary>An error lasts in full once its panel is wider than the time so far over this.</summary>
    private const double SliversPerTime = 100;

    /// <summary>A first panel that ends before this is near the narrowest there can be, and nothing later feels it.</summary>
    private const double FirstSliver = 1e-280;

    /// <summary>Between breakpoints that are closer than this share of the whole, and as many, few points are tried first.</summary>
    private const double NarrowShare = 1e-3;

    /// <summary>Few points serve if their last term is so many times below the tolerance.</summary>
    private const double FewPointsMargin = 10;

    /// <summary>Fits up to the horizon.</summary>
    /// <param name="signal">What to fit.</param>
    /// <param name="horizon">The time up to which the curve is valid.</param>
    /// <param name="tolerance">The error allowed, relative to the size.</param>
    /// <param name="size">What a panel's error is measured against; by default the largest value so far, and at least 1.</param>
    /// <param name="prune">Whether breaks across which the signal is smooth after all are left out.</param>
    /// <param name="firstWidth">The width that the first panel tries, if one is known to be likelier than the whole.</param>
    public static Curve Fit(
        this Signal signal,
        double horizon,
        double tolerance = Tight,
        Func<Curve, Panel, double>? size = null,
        bool prune = false,
        double firstWidth = double.PositiveInfinity
    )
    {
        var curve = new Curve();
        double end = Math.Min(signal.End, horizon);
        double largest = 1;
        double value = signal.Sample(0, false);
        var widths = new PanelWidths(Math.Min(firstWidth, end), tolerance);
        Span<double> samples = stackalloc double[PanelKernels.Size + 1];
        int nextBreakpoint = 0;
        curve.AddJump(value);
        while (curve.End < end)
        {
            double start = curve.End;
            nextBreakpoint = FirstBreakpointAfter(signal.Breaks, nextBreakpoint, start);
            bool breakpointAhead = nextBreakpoint < signal.Breaks.Length && signal.Breaks[nextBreakpoint] <= end + Instants.Snap(end);
            double limit = breakpointAhead ? signal.Breaks[nextBreakpoint] : end;
            double stop = widths.EndFrom(start, limit);
            double fromLeftAfter = breakpointAhead ? limit - Instants.Snap(limit) : double.PositiveInfinity;
            samples[0] = value;
            bool isNarrow = stop == limit && stop - start < NarrowShare * end && signal.Breaks.Length > 1 / NarrowShare;
            double peak = SampleRest(signal, start, stop, fromLeftAfter, isNarrow ? tolerance / FewPointsMargin : null, samples);

            var panel = new Panel(start, stop, Chebyshev.Interpolate(samples));
            double scale = Math.Max(size?.Invoke(curve, panel) ?? Math.Max(largest, peak), Doubles.Tiny);
            double allowed = widths.Tolerance * scale;

            // Rounding of the values, and of the times they were taken at.
            double noise = Doubles.FewRoundings * (peak + stop * Math.Abs(samples[^1] - value) / panel.Width);
            double error = panel.Error;
            if (!widths.Accept(panel, error, allowed + noise, stop == limit))
            {
                continue;
            }

            curve.Add(panel);
            curve.Error = Math.Max(curve.Error, Lasting(error, allowed, panel) / scale);
            value = samples[^1];
            largest = Math.Max(largest, peak);
            if (stop == limit && prune)
            {
                curve.DropLastBreakpointIfSmooth(allowed);
            }

            if (stop == limit && breakpointAhead)
            {
                double smallestJump = Doubles.FewRoundings * peak + SmallestJumpShare * allowed;
                value = CrossBreakpoint(signal, curve, value, smallestJump);
            }
        }

        curve.Final = Math.Abs(value) < Vanished ? 0 : value;
        return curve;
    }

    /// <summary>
    /// Fits what one entrant adds to a quantity. An error far out meets many entrants, so it is measured against the mean so far,
    /// which falls as the kernel dies away. One that starts at 0 is measured against 1 at first.
    /// </summary>
    public static Curve FitKernel(this Signal kernel, double horizon, double tolerance = Tight)
    {
        double least = kernel.Sample(0, false) == 0 ? 1 : 0;
        return kernel.Fit(horizon, tolerance, (curve, panel) => Math.Max(least, MeanSoFar(curve, panel)));
    }

    /// <summary>The mean of a curve up to the end of the panel that is to come next.</summary>
    public static double MeanSoFar(Curve curve, Panel next) => (curve.Area + Math.Abs(next.Area)) / next.End;

    /// <summary>
    /// What an error means for later times: a sliver at a cusp may miss the tolerance, but it is too thin to matter beyond itself.
    /// </summary>
    public static double Lasting(double error, double allowed, Panel panel)
    {
        bool isFirstSliver = panel.Start == 0 && panel.End < FirstSliver;
        double lastingShare = isFirstSliver ? 0 : Math.Min(1, SliversPerTime * panel.Width / panel.End);
        return Math.Min(error, allowed + error * lastingShare);
    }

    private static int FirstBreakpointAfter(double[] breaks, int from, double t)
    {
        int next = from;
        while (next < breaks.Length && breaks[next] <= t + Instants.Snap(t))
        {
            next++;
        }

        return next;
    }

    /// <summary>
    /// Fills in a panel's samples after the first, from a few if those hold a relative tolerance, and gives the largest size.
    /// </summary>
    private static double SampleRest(Signal signal, double start, double stop, double fromLeftAfter, double? ofFew, Span<double> samples)
    {
        double At(int point)
        {
            double t = Chebyshev.Point(point, start, stop);
            return Checked(signal.Sample(t, fromLeft: t >= fromLeftAfter), t);
        }

        for (int i = FewPoints.Stride; ofFew is not null && i < samples.Length; i += FewPoints.Stride)
        {
            samples[i] = At(i);
        }

        bool fewServe = ofFew is { } share && FewPoints.TryFillIn(samples, share * Math.Abs(samples[0]));
        double peak = Math.Abs(samples[0]);
        for (int i = 1; i < samples.Length; i++)
        {
            samples[i] = fewServe ? samples[i] : At(i);
            peak = Math.Max(peak, Math.Abs(samples[i]));
        }

        return peak;
    }

    /// <summary>Records the breakpoint at the curve's end with its jump, and gives the value after it.</summary>
    private static double CrossBreakpoint(Signal signal, Curve curve, double before, double smallestJump)
    {
        double after = Checked(signal.Sample(curve.End, fromLeft: false), curve.End);
        curve.AddBreakpoint();
        if (Math.Abs(after - before) > smallestJump)
        {
            curve.AddJump(after - before);
        }

        return after;
    }

    private static double Checked(double value, double t) =>
        double.IsFinite(value)
            ? value
            : throw Require.Bad(
                "too-rough",
                $"The result at time {t} is beyond the range of numbers: check the parameters, or shorten the horizon."
            );
}
