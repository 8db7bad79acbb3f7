namespace Bestand.Numerics;

/// <summary>Turns a <see cref="Signal"/> into a <see cref="Curve"/>, with panels as wide as the tolerance allows.</summary>
internal static class CurveFit
{
    /// <summary>The tolerance for curves whose error should not count: a few roundings.</summary>
    public const double Tight = 2e-14;

    /// <summary>Fits up to the horizon.</summary>
    /// <param name="signal">What to fit.</param>
    /// <param name="horizon">The time up to which the curve is valid.</param>
    /// <param name="tolerance">The error allowed, relative to the size.</param>
    /// <param name="size">What a panel's error is measured against; by default the largest value so far, and at least 1.</param>
    /// <param name="prune">Whether seams across which the signal is smooth after all are left out.</param>
    public static Curve Fit(
        this Signal signal,
        double horizon,
        double tolerance = Tight,
        Func<Curve, Panel, double>? size = null,
        bool prune = false
    )
    {
        var curve = new Curve();
        double end = Math.Min(signal.End, horizon),
            largest = 1,
            value = signal.Sample(0, false);
        var widths = new PanelWidths(end, tolerance);
        Span<double> samples = stackalloc double[PanelKernels.Size + 1];
        curve.AddJump(value);
        for (int next = 0; curve.End < end;)
        {
            double start = curve.End;
            while (next < signal.Seams.Length && signal.Seams[next] <= start + Instants.Snap(start))
            {
                next++;
            }

            bool seamAhead = next < signal.Seams.Length && signal.Seams[next] <= end + Instants.Snap(end);
            double limit = seamAhead ? signal.Seams[next] : end,
                stop = widths.EndFrom(start, limit);
            samples[0] = value;
            double peak = Math.Abs(value);
            for (int i = 1; i < samples.Length; i++)
            {
                double t = i == PanelKernels.Size ? stop : start + (stop - start) * Chebyshev.Fractions[i];
                samples[i] = Checked(signal.Sample(t, seamAhead && t >= limit - Instants.Snap(limit)), t);
                peak = Math.Max(peak, Math.Abs(samples[i]));
            }

            var panel = new Panel(start, stop, Chebyshev.Interpolate(samples));
            double scale = Math.Max(size?.Invoke(curve, panel) ?? Math.Max(largest, peak), 1e-300);
            double allowed = widths.Tolerance * scale,
                error = panel.Error;

            // Rounding of the values, and of the times they were taken at.
            double noise = 4 * Instants.Epsilon * (peak + stop * Math.Abs(samples[^1] - value) / panel.Width);
            if (!widths.Accept(panel, error, allowed + noise, stop == limit))
            {
                continue;
            }

            curve.Add(panel);
            curve.Error = Math.Max(curve.Error, Lasting(error, allowed, panel) / scale);
            (value, largest) = (samples[^1], Math.Max(largest, peak));
            if (stop == limit && prune)
            {
                curve.DropLastSeamIfSmooth(allowed);
            }

            if (stop == limit && seamAhead)
            {
                value = Checked(signal.Sample(stop, false), stop);
                curve.AddSeam();
                curve.AddJump(Math.Abs(value - samples[^1]) > 4 * Instants.Epsilon * peak + allowed / 16 ? value - samples[^1] : 0);
            }
        }

        curve.Final = Math.Abs(value) < 1e-20 ? 0 : value;
        return curve;
    }

    /// <summary>
    /// Fits what one entrant adds to a quantity. An error far out meets many entrants, so it is measured against the mean so far,
    /// which falls as the kernel dies away. One that starts at 0 is measured against 1 at first.
    /// </summary>
    public static Curve FitKernel(this Signal kernel, double horizon, double tolerance = Tight)
    {
        double least = kernel.Sample(0, false) == 0 ? 1 : 0;
        return kernel.Fit(horizon, tolerance, (curve, panel) => Math.Max(least, (curve.Area + Math.Abs(panel.Area)) / panel.End));
    }

    /// <summary>What an error means for later times: a sliver at a cusp may miss the tolerance, but it is too thin to matter beyond itself.</summary>
    public static double Lasting(double error, double allowed, Panel panel) =>
        Math.Min(error, allowed + error * Math.Min(1, 100 * panel.Width / panel.End * (panel.Start == 0 && panel.End < 1e-280 ? 0 : 1)));

    private static double Checked(double value, double t) =>
        double.IsFinite(value)
            ? value
            : throw Require.Bad($"The result at time {t} is beyond the range of numbers: check the parameters, or shorten the horizon.");
}
