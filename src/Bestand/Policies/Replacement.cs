using Bestand.Numerics;
using Bestand.Policies;

namespace Bestand;

/// <summary>
/// The best age for a planned replacement, over an endless horizon. Every exit of the life is a failure. A cost rate is the level flow
/// with the policy's present value, which is the rate over ln(1 + interest); without interest it is the long-run mean. The unit in place
/// at the start is not paid for. Ages are those of a unit that was new at the life's entry age.
/// </summary>
public sealed class Replacement
{
    /// <summary>A plan must save this share of the cost to be told from none.</summary>
    internal const double LeastSaving = 1e-10;

    private const double NearShare = 0.01;

    /// <summary>Two quadratures that differ by less agree in all digits that a report shows.</summary>
    internal const double SameAnswer = 1e-4;

    private readonly Lifetime life;
    private readonly (Lifetime Life, double Weight)[] lives;
    private readonly ReplacementCosts costs;
    private readonly double? bestTime;
    private CostCurve curve;

    private Replacement(
        Lifetime life,
        (Lifetime Life, double Weight)[] lives,
        ReplacementCosts costs,
        ReplacementPolicy policy,
        CancellationToken cancellation
    )
    {
        this.life = life;
        this.lives = lives;
        this.costs = costs;
        Policy = policy;

        (curve, Optimum optimum) = Search(cancellation);
        double withoutPlan = curve.Average(cycle => cycle.RateWithoutPlan);
        CostRateWithoutPlan = policy == ReplacementPolicy.MinimalRepair ? null : withoutPlan;
        CostRate = withoutPlan;
        if (optimum.Time is not { } time || !(optimum.Rate < withoutPlan * (1 - LeastSaving)))
        {
            Reason = NoPlanReason.Of(policy, costs, optimum, withoutPlan, curve.Likeliest, life.EntryAge);
            return;
        }

        bestTime = time;
        CostRate = optimum.Rate;
        FailureShare = curve.Average(cycle => cycle.FailureShare(time));
        Error = curve.Likeliest.Error(time);
        double bound = (1 + NearShare) * optimum.Rate;
        (double from, double? to) = optimum.Below(bound);
        if (to is null && withoutPlan > bound)
        {
            to = LastBelow(bound, cancellation);
        }

        NearBest = (AgeAt(from), to is { } last ? AgeAt(last) : null);
    }

    /// <summary>The policy.</summary>
    public ReplacementPolicy Policy { get; }

    /// <summary>The best of all ages; null if none beats having no plan. At a lump of failures, it is just before that.</summary>
    public double? BestAge => bestTime is { } time ? AgeAt(time) : null;

    /// <summary>The cost for each unit of time at the best age, or else without a plan.</summary>
    public double CostRate { get; }

    /// <summary>The cost rate of running to failure; null for minimal repair, in which no failure brings a new unit.</summary>
    public double? CostRateWithoutPlan { get; }

    /// <summary>
    /// What is spent for each unit of time in the long run, at the best age and without discounting. Every unit is paid for here, so
    /// with interest it is more than <see cref="CostRate"/>. Null if units are repaired for ever and there is interest.
    /// </summary>
    public double? LongRunCostRate
    {
        get
        {
            if (costs.Interest == 0)
            {
                return CostRate;
            }

            return bestTime is { } time ? field ??= curve.Average(cycle => cycle.LongRunRate(time)) : LongRunCostRateWithoutPlan;
        }
    }

    /// <summary>The same for running to failure; null for minimal repair.</summary>
    public double? LongRunCostRateWithoutPlan =>
        Policy == ReplacementPolicy.MinimalRepair ? null : field ??= curve.Average(cycle => cycle.LongRunRateWithoutPlan);

    /// <summary>The ages around the best that cost at most 1 % more. They have no end if every later age does.</summary>
    public (double From, double? To)? NearBest { get; }

    /// <summary>The share of the units that fail before they are replaced; under minimal repair, at least once.</summary>
    public double FailureShare { get; } = 1;

    /// <summary>Why no age beats having no plan, as a sentence; null if one does.</summary>
    public string? Reason { get; }

    /// <summary>The estimated relative error of <see cref="CostRate"/>.</summary>
    public double Error { get; }

    /// <summary>A sentence if the average over doubtful parameters has fewer than four digits; else null.</summary>
    public string? Roughness { get; internal set; }

    /// <summary>The life from its entry on.</summary>
    internal Lifetime Life => life;

    /// <summary>Finds the best age of a policy.</summary>
    public static Replacement Of(
        Lifetime life,
        ReplacementCosts costs,
        ReplacementPolicy policy = ReplacementPolicy.Age,
        CancellationToken cancellation = default
    ) => new(ReplacementChecks.Checked(life.Entered(), costs, policy), [(life, 1)], costs, policy, cancellation);

    /// <summary>Finds the age with the least expected cost, where the life's parameters are only estimates.</summary>
    public static Replacement InDoubt(
        Doubt doubt,
        ReplacementCosts costs,
        ReplacementPolicy policy = ReplacementPolicy.Age,
        CancellationToken cancellation = default
    )
    {
        Lifetime life = ReplacementChecks.Checked(doubt.Estimate.Entered(), costs, policy);
        return ExpectedCosts.Best(doubt, drawn => new Replacement(life, drawn, costs, policy, cancellation));
    }

    /// <summary>The cost rate if the planned replacement is at this age; infinity at the entry age.</summary>
    public double CostRateAt(double age)
    {
        double time = TimeAt(age);
        if (time == 0)
        {
            return double.PositiveInfinity;
        }

        return CurveReaching(time, CancellationToken.None).At(time).Rate;
    }

    /// <summary>The time until a unit of this age is due: 0 if it is past the best age, and null without a plan.</summary>
    public double? ReplaceIn(double age)
    {
        double served = TimeAt(age);
        if (bestTime is { } time)
        {
            return Math.Max(0, time - served);
        }

        return life.Covers(age)
            ? null
            : throw Require.Bad("bad-replacement", $"Nobody is present at age {age}: by this life, it has failed before.");
    }

    /// <summary>
    /// Under the age policy, the present value of all costs to come for the position of a unit of this age; null without interest.
    /// </summary>
    public double? PresentCost(double age) => PresentCost(age, bestTime);

    /// <summary>The same if every unit runs to failure. One that has outlived the life fails at once.</summary>
    public double? PresentCostWithoutPlan(double age) =>
        life.Covers(age) ? PresentCost(age, planned: null) : costs.Failure + PresentCost(life.EntryAge, planned: null);

    /// <summary>Whether a unit is past the best age, but so safe again that keeping it costs less than the cost rate.</summary>
    internal bool IsCheaperToKeep(double age)
    {
        double served = TimeAt(age);
        if (!(served > bestTime) || !life.Covers(age))
        {
            return false;
        }

        return curve.Average(cycle => cycle.CostOfWaiting(served)) < CostRate * (1 - SameAnswer);
    }

    /// <summary>The expected failures of one position up to a time, if it starts new and its cycles have one length.</summary>
    internal double FailuresInCycles(double t)
    {
        double length = bestTime!.Value;
        double whole = Math.Floor(t / length);
        return curve.Average(cycle => whole * cycle.Failures(length) + cycle.Failures(Math.Max(0, t - whole * length)));
    }

    private double? PresentCost(double age, double? planned)
    {
        if (Policy != ReplacementPolicy.Age)
        {
            throw Require.Bad("bad-replacement", "Only under the age policy does a unit's cost follow from its age.");
        }

        double served = TimeAt(age);
        double length = planned ?? double.PositiveInfinity;
        double RateOf(Cycle cycle) => planned is null ? cycle.RateWithoutPlan : cycle.At(length).Rate;
        return costs.Interest > 0 ? curve.Average(cycle => ((AgeCycle)cycle).PresentCost(served, length, RateOf(cycle))) : null;
    }

    private double AgeAt(double time) => life.EntryAge + time;

    private double TimeAt(double age)
    {
        if (age < life.EntryAge)
        {
            throw Require.Bad("bad-replacement", $"The age {age} is less than that of a new unit, which is {life.EntryAge}.");
        }

        return Instants.Between(life.EntryAge, Require.Within(age, life.EntryAge, Require.LongestHorizon, "An age"));
    }

    private (CostCurve, Optimum) Search(CancellationToken cancellation)
    {
        if (Policy == ReplacementPolicy.Block)
        {
            return new BlockSearch(life, costs, horizon => CurveUpTo(horizon, cancellation), AgePolicyPays, cancellation).Run();
        }

        CostCurve costsByTime = CurveUpTo(horizon: 0, cancellation);
        return (costsByTime, new Optimum(costsByTime, cancellation));

        bool AgePolicyPays() => new Replacement(life, lives, costs, ReplacementPolicy.Age, cancellation).BestAge is not null;
    }

    /// <summary>Where the rate passes a bound beyond the times that were searched, as it must if having no plan costs more.</summary>
    private double? LastBelow(double bound, CancellationToken cancellation)
    {
        bool IsBelow(double t) => CurveReaching(t, cancellation).At(t).Rate <= bound;
        for (double t = curve.Likeliest.End; t < Require.LongestHorizon; t *= 2)
        {
            if (!IsBelow(2 * t))
            {
                return Instants.Bisect(IsBelow, t, 2 * t);
            }
        }

        return null;
    }

    private CostCurve CurveReaching(double time, CancellationToken cancellation)
    {
        CostCurve known = curve;
        if (Policy == ReplacementPolicy.Block && time > known.Likeliest.End)
        {
            known = CurveUpTo(2 * time, cancellation);
            curve = known;
        }

        return known;
    }

    /// <summary>Only block replacement needs a horizon.</summary>
    private CostCurve CurveUpTo(double horizon, CancellationToken cancellation)
    {
        Cycle CycleOf(Lifetime own) =>
            Policy switch
            {
                ReplacementPolicy.Age => new AgeCycle(own, costs),
                ReplacementPolicy.Block => new BlockCycle(own, costs, horizon, cancellation),
                _ => new RepairCycle(own, costs),
            };
        var parts = new (Cycle Cycle, double Weight)[lives.Length];
        Batch.For(lives.Length, i => parts[i] = (CycleOf(lives[i].Life.Entered()), lives[i].Weight));
        return new CostCurve(lives.Length == 1 ? parts[0].Cycle : CycleOf(life), parts);
    }
}
