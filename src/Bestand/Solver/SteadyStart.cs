using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// A population that has been entered since for ever, at the rate b·e^(growth·t), and has one member at time 0.
/// If one entrant contributes K(u) after a time u, those who entered before 0 contribute b·∫ e^(−growth·a)·K(a + t) da.
/// </summary>
internal sealed class SteadyStart
{
    /// <summary>Gauss's rule follows the discount to every digit while that changes by no more than e^this.</summary>
    private const double LogDiscountOfStretch = 4;

    /// <summary>Past so many stretches of one panel, the discount has long left the range of numbers.</summary>
    private const double MostStretches = 1e4;

    /// <summary>Lifts a count of stretches that is 0, as it is without growth, to 1.</summary>
    private const double StretchRounding = 1e-9;

    /// <summary>A far tail changes over about this share of the time so far, and no longer over a median stay.</summary>
    private const double TailScale = 0.25;

    private readonly Membership members;
    private readonly double growth;

    public SteadyStart(Membership members, double growth)
    {
        this.members = members;
        this.growth = growth;
        EntryRate = 1 / Total(members.Survival(complete: true), 0);
        if (!(EntryRate > 0))
        {
            throw NoSteadyState();
        }
    }

    /// <summary>b, the entrants per member and unit of time.</summary>
    public double EntryRate { get; }

    public static BadInputException NoSteadyState()
    {
        const string Reasons = "the life has no finite mean, or the stock shrinks faster than its oldest members leave";
        return Require.Bad("bad-start", $"There is no steady state to start from: {Reasons}.");
    }

    /// <summary>What the starting members contribute at each time; null if it is infinite.</summary>
    public Signal? Carry(Signal kernel, double horizon)
    {
        double end = Math.Min(kernel.End, horizon);
        double beyond = Total(kernel, end);
        if (!double.IsFinite(beyond))
        {
            return null;
        }

        // In a shrinking stock, the far end of the kernel meets the many entrants of long ago, so it must keep its own digits.
        Curve fitted = growth < 0 ? kernel.Fit(end, size: (_, panel) => Math.Exp(growth * panel.End)) : kernel.FitKernel(end);

        // later[i] is the discounted integral from knot i on, summed backwards.
        double[] knots = Knots(fitted, end);
        var later = new double[knots.Length];
        double From(double t, int i) => Discounted(fitted.Panels[fitted.Locate(knots[i])], t, knots[i + 1], later[i + 1]);
        later[^1] = beyond;
        for (int i = knots.Length - 2; i >= 0; i--)
        {
            later[i] = From(knots[i], i);
        }

        double Carried(double t) => t >= end ? beyond : From(t, Instants.Floor(knots, t));
        return new Signal((t, _) => EntryRate * Carried(t), kernel.Breaks, end);
    }

    /// <summary>The starting members who are still there.</summary>
    public Stayers Survivors(double horizon)
    {
        Signal survival = members.Survival(complete: true);
        Signal present = Carry(survival, horizon) ?? throw NoSteadyState();
        return new Stayers(present, t => EntryRate * survival.At(t) - growth * present.At(t));
    }

    private double Total(Signal kernel, double from) => Quadrature.Tail(kernel, from, growth, Math.Max(members.Median, TailScale * from));

    /// <summary>The edges of stretches that lie within one panel, and are short enough for Gauss's rule to follow the discount.</summary>
    private double[] Knots(Curve kernel, double end)
    {
        var knots = new List<double>();
        foreach (Panel panel in kernel.Panels)
        {
            double needed = Math.Ceiling(Math.Abs(growth) * panel.Width / LogDiscountOfStretch + StretchRounding);
            int stretches = (int)Math.Min(MostStretches, needed);
            for (int stretch = 0; stretch < stretches; stretch++)
            {
                knots.Add(panel.Start + panel.Width * stretch / stretches);
            }
        }

        knots.Add(end);
        return [.. knots];
    }

    /// <summary>The integral of a panel from one time to another, and a value at the second, both discounted to the first.</summary>
    private double Discounted(Panel panel, double from, double to, double later)
    {
        double length = to - from;
        Span<double> terms = stackalloc double[PanelKernels.Size];
        PanelKernels.GaussTerms(panel.Values, panel.Centre(from, to), length / panel.Width, length / 2, terms);
        double sum = Math.Exp(-growth * length) * later;
        for (int q = 0; q < terms.Length; q++)
        {
            sum += terms[q] * Math.Exp(-growth * length * (1 + PanelKernels.GaussNodes[q]) / 2);
        }

        return sum;
    }
}
