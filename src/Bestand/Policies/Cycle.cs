using Bestand.Numerics;

namespace Bestand.Policies;

/// <summary>The cost rate of a cycle of some length, and its derivative by that length.</summary>
internal readonly record struct CostPoint(double Rate, double Slope);

/// <summary>
/// One cycle of a policy, which a planned replacement ends at the time T. With W the probability that it is still running and G its
/// expected failures, the cost rate is (planned·e^(−δT)·W(T) + failure·∫ e^(−δt) dG) / ∫ e^(−δt)·W dt.
/// </summary>
internal abstract class Cycle(Lifetime life, ReplacementCosts costs)
{
    /// <summary>Where discounting has left e^−this, nothing later counts.</summary>
    private const double LogNegligibleDiscount = -Lifetime.LogNegligible;

    private RunningIntegral? discountedFailures;

    /// <summary>G as far as a plan could matter. Its panels show where the cost rate can turn.</summary>
    public Curve Shape { get; private set; } = null!;

    /// <summary>The last time at which a plan could matter.</summary>
    public double End { get; private set; }

    /// <summary>What the cost rate tends to if no replacement is ever planned.</summary>
    public abstract double RateWithoutPlan { get; }

    /// <summary>The undiscounted cost rate if each failure brings a new unit, and nothing else does.</summary>
    public double LongRunRateWithoutPlan => costs.Failure / life.Mean;

    /// <summary>The time by which every unit has failed.</summary>
    public double Limit => life.Limit;

    protected Lifetime Life => life;

    protected ReplacementCosts Costs => costs;

    protected double Delta { get; } = costs.ForceOfInterest;

    protected double Median { get; } = life.Median;

    /// <summary>The time from which discounting leaves nothing of a cost; infinity without interest.</summary>
    protected double Discounted => Delta > 0 ? Median + LogNegligibleDiscount / Delta : double.PositiveInfinity;

    private double CostRatio => Math.Min(1, costs.Planned / costs.Failure);

    /// <summary>
    /// Failures count from where they cost as much as a planned replacement, or as the discounted failures of a whole life.
    /// </summary>
    private double FewestFailures => CostRatio * Math.Exp(-Delta * Median);

    /// <summary>Whether G could be solved for up to this time.</summary>
    public virtual bool IsKnownAt(double t) => true;

    /// <summary>G(t).</summary>
    public abstract double Failures(double t);

    /// <summary>The failures per unit of time just after t, while the cycle runs.</summary>
    public abstract double Intensity(double t);

    /// <summary>The share of the units that fail, in cycles of this length.</summary>
    public virtual double FailureShare(double t) => -Special.Expm1(LogSurvival(t));

    /// <summary>The relative error of the cost rate at t.</summary>
    public virtual double Error(double t)
    {
        double ofFailures = Shape.PanelAfter(Optimum.JustBefore(t))?.Error ?? 0;

        // Failures that cost less than the planned replacement pass on only that share of their error.
        return ofFailures / Math.Max(costs.Planned / costs.Failure, Failures(t));
    }

    /// <summary>The present value of one cycle's failures up to t, at a cost of 1 each.</summary>
    public double DiscountedFailures(double t)
    {
        if (discountedFailures is null)
        {
            return Failures(t);
        }

        // G itself has more digits than its curve, where it is small and past the curve's end.
        return discountedFailures.At(t) + (Failures(t) - Shape.At(t)) * Math.Exp(-Delta * t);
    }

    /// <summary>The present value of a flow of 1 up to t.</summary>
    public double Annuity(double t) => Delta > 0 ? -Special.Expm1(-Delta * t) / Delta : t;

    public CostPoint At(double t)
    {
        double running = Running(t) * Math.Exp(-Delta * t);
        double duration = DiscountedDuration(t);
        double failures = DiscountedFailures(t);
        if (!double.IsFinite(failures))
        {
            // No repair takes a unit past the end of its life, however little it costs.
            return new CostPoint(double.PositiveInfinity, 0);
        }

        double rate = (costs.Planned * running + costs.Failure * failures) / duration;

        // The rate falls while waiting costs less than it.
        return new CostPoint(rate, running > 0 ? (CostOfWaiting(t) - rate) * running / duration : 0);
    }

    /// <summary>The undiscounted cost of a cycle over its mean length.</summary>
    public double LongRunRate(double t) => (costs.Planned * Running(t) + costs.Failure * Failures(t)) / MeanLength(t);

    /// <summary>For each unit of time: the failures that waiting risks, less the interest that it earns.</summary>
    public double CostOfWaiting(double t) => ExtraCostOfFailure * Intensity(t) - Delta * costs.Planned;

    /// <summary>What a failure adds to the cost of the cycle.</summary>
    protected virtual double ExtraCostOfFailure => costs.Failure;

    /// <summary>W(t).</summary>
    protected virtual double Running(double t) => 1;

    /// <summary>∫ W(u) du up to t.</summary>
    protected virtual double MeanLength(double t) => t;

    /// <summary>∫ e^(−δu)·W(u) du up to t.</summary>
    protected virtual double DiscountedDuration(double t) => Annuity(t);

    protected double LogSurvival(double t) => t >= life.Limit ? double.NegativeInfinity : life.LogSurvival(t);

    /// <summary>Fits G up to an end. No panel spans more than a doubling of time, so that each has digits for its own size.</summary>
    protected void FitFailures(double end)
    {
        var breaks = new List<double>(life.Breaks());
        for (double t = Median * Math.Sqrt(CostRatio) / 4; t < end; t *= 2)
        {
            breaks.Add(t);
        }

        var failures = Signal.Of(Failures, Instants.Distinct(breaks), end);
        Take(failures.Fit(end, size: (_, panel) => Math.Max(FewestFailures, panel.At(panel.Start))), end);
    }

    protected void Take(Curve failures, double end)
    {
        Shape = failures;
        End = end;
        if (Delta > 0)
        {
            var discount = Signal.Of(t => Math.Exp(-Delta * t), [], failures.End);
            discountedFailures = new RunningIntegral(
                discount.Fit(failures.End, size: (_, panel) => Math.Exp(-Delta * panel.End)),
                failures
            );
        }
    }
}
