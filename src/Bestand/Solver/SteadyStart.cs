using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// A population that has been entered since for ever, at the rate b·e^(growth·t), and has one member at time 0.
/// Whatever one entrant contributes after a time u, the kernel K(u), those who entered before 0 contribute b·∫ e^(−growth·a)·K(a + t) da.
/// </summary>
internal sealed class SteadyStart
{
    private readonly Membership members;
    private readonly double growth;

    public SteadyStart(Membership members, double growth)
    {
        (this.members, this.growth) = (members, growth);
        EntryRate = 1 / Total(members.Survival(complete: true), 0);
        if (!(EntryRate > 0))
        {
            throw NoSteadyState();
        }
    }

    /// <summary>b, the entrants per member and unit of time.</summary>
    public double EntryRate { get; }

    public static BadInputException NoSteadyState() =>
        Require.Bad(
            $"There is no steady state to start from: the life has no finite mean, or the stock shrinks faster than its oldest members leave."
        );

    /// <summary>What the starting members contribute at each time; null if it is infinite.</summary>
    public Signal? Carry(Signal kernel, double horizon)
    {
        double end = Math.Min(kernel.End, horizon),
            beyond = Total(kernel, end);
        if (!double.IsFinite(beyond))
        {
            return null;
        }

        // In a shrinking stock, the far end of the kernel meets the many entrants of long ago, so it must keep its own digits.
        Curve fitted = growth < 0 ? kernel.Fit(end, size: (_, panel) => Math.Exp(growth * panel.End)) : kernel.FitKernel(end);

        // Summed backwards over stretches short enough for Gauss's rule to follow the discount.
        var edges = new List<double>();
        foreach (Panel panel in fitted.Panels)
        {
            int parts = (int)Math.Min(1e4, Math.Ceiling(Math.Abs(growth) * panel.Width / 4 + 1e-9));
            edges.AddRange(Enumerable.Range(0, parts).Select(part => panel.Start + panel.Width * part / parts));
        }

        double[] knots = [.. edges, end],
            later = new double[knots.Length];
        double From(double t, int i)
        {
            Span<double> terms = stackalloc double[PanelKernels.Size];
            Panel panel = fitted.Panels[fitted.Locate(knots[i])];
            double stop = knots[i + 1],
                length = stop - t,
                sum = Math.Exp(-growth * length) * later[i + 1];
            PanelKernels.GaussTerms(panel.Values, (panel.X(t) + panel.X(stop)) / 2, length / panel.Width, length / 2, terms);
            for (int q = 0; q < terms.Length; q++)
            {
                sum += terms[q] * Math.Exp(-growth * length * (1 + PanelKernels.GaussNodes[q]) / 2);
            }

            return sum;
        }

        later[^1] = beyond;
        for (int i = knots.Length - 2; i >= 0; i--)
        {
            later[i] = From(knots[i], i);
        }

        return new Signal((t, _) => EntryRate * (t >= end ? beyond : From(t, Instants.Floor(knots, t))), kernel.Seams, end);
    }

    /// <summary>The starting members who are still there.</summary>
    public Stayers Survivors(double horizon)
    {
        Signal survival = members.Survival(complete: true),
            present = Carry(survival, horizon) ?? throw NoSteadyState();
        return new Stayers(present, t => EntryRate * survival.At(t) - growth * present.At(t));
    }

    private double Total(Signal kernel, double from) => Quadrature.Tail(kernel, from, growth, Math.Max(members.Median, from / 4));
}
