using Bestand.Numerics;
using Bestand.Renewals;
using Bestand.Solver;

namespace Bestand.Policies;

/// <summary>Block replacement: failed units are replaced within the cycle, so G is the renewal function M.</summary>
internal sealed class BlockCycle : Cycle
{
    /// <summary>The best interval is where the slope of M meets the cost rate, and a slope has fewer digits than M.</summary>
    private const double Tolerance = 1e-12;

    /// <summary>Below so many renewals, the solver's absolute error would show beside them.</summary>
    private const double FewRenewals = 0.01;

    /// <summary>A larger error means that the solver has given up.</summary>
    private const double LargestError = 1e-6;

    private readonly Inflow renewals;
    private readonly Curve failed;

    public BlockCycle(Lifetime life, ReplacementCosts costs, double horizon, CancellationToken cancellation)
        : base(life, costs)
    {
        renewals = ContinuousRenewals.OnePosition(new Membership(life, RenewalOptions.Default), horizon).Solve(Tolerance, cancellation);
        failed = renewals.Life.Complement();
        Take(renewals.Entrants, horizon);
    }

    /// <summary>Without planned replacements the two policies are one.</summary>
    public override double RateWithoutPlan => Delta > 0 ? new AgeCycle(Life, Costs).RateWithoutPlan : LongRunRateWithoutPlan;

    /// <summary>M = F + F∗M, whose second term is small enough to carry the solver's error.</summary>
    public override double Failures(double t) =>
        Shape.At(t) is >= FewRenewals and double many ? many : base.FailureShare(t) + Convolution.At(failed, Shape, t);

    public override double Intensity(double t) => Shape.At(t) >= FewRenewals ? Shape.Slope(t) : renewals.Rate(t);

    /// <summary>Each cycle uses one unit more than fail in it.</summary>
    public override double FailureShare(double t) => Failures(t) / (Failures(t) + 1);

    public override bool IsKnownAt(double t) => renewals.Error(t) <= LargestError;

    public override double Error(double t) => renewals.Error(t) / Math.Max(FewRenewals, Shape.At(t));
}
