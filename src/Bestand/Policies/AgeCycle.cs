using Bestand.Numerics;

namespace Bestand.Policies;

/// <summary>Age replacement: a failure ends the cycle, so W is the survival S, and G is 1 − S.</summary>
internal sealed class AgeCycle : Cycle
{
    /// <summary>Where less of a new unit's present value is left, differences of the cycle's integrals lose too many digits.</summary>
    private const double LeastLeft = 1e-3;

    private readonly RunningIntegral duration;

    public AgeCycle(Lifetime life, ReplacementCosts costs)
        : base(life, costs)
    {
        FitFailures(Math.Min(life.FiniteReach, Discounted));
        Curve survival = life.SurvivalSignal().FitKernel(End);
        duration = new RunningIntegral(survival, Signal.Of(Annuity, [], End).Fit(End, size: (_, panel) => Annuity(panel.End)));
    }

    public override double RateWithoutPlan =>
        Delta > 0 ? Costs.Failure * DiscountedFailures(End) / DiscountedDuration(End) : LongRunRateWithoutPlan;

    protected override double ExtraCostOfFailure => Costs.Failure - Costs.Planned;

    public override double Failures(double t) => FailureShare(t);

    public override double Intensity(double t) => Life.Force(t);

    /// <summary>
    /// The present value of all costs to come, for a unit that has served so long, under cycles of a length that may be infinite.
    /// </summary>
    public double PresentCost(double served, double length, double rate)
    {
        double ofNewUnit = rate / Delta;
        if (served >= length)
        {
            return Costs.Planned + ofNewUnit;
        }

        double left = Running(served) * Math.Exp(-Delta * served);
        if (left < LeastLeft && served > 0)
        {
            return new AgeCycle(Life.From(Instants.After(Life.EntryAge, served)), Costs).PresentCost(0, length - served, rate);
        }

        double end = Math.Min(length, End);
        double planned = length > End ? 0 : Running(end) * Math.Exp(-Delta * end);
        double failed = DiscountedFailures(end) - DiscountedFailures(served);
        return ((Costs.Planned + ofNewUnit) * planned + (Costs.Failure + ofNewUnit) * failed) / left;
    }

    protected override double Running(double t) => Math.Exp(LogSurvival(t));

    protected override double MeanLength(double t) =>
        Quadrature.Tail(Signal.Of(Life.CheckedSurvival, Life.Breaks(), t), 0, 0, Math.Min(t, Median));

    protected override double DiscountedDuration(double t) => duration.At(t);
}
