using System.Runtime.CompilerServices;
using Bestand.Numerics;
using Bestand.Renewals;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>Functions of discrete time, by their values at the points.</summary>
internal sealed class FunctionsOnLattice(Plan plan, Lattice lattice) : ITimeFunctions<double[]>
{
    /// <summary>Two digits more than the default, since the cumulants are differences of powers of the renewal function.</summary>
    private const double RenewalTolerance = 1e-12;

    private readonly ConditionalWeakTable<double[], double[]> increments = [];

    public double[] Renewals()
    {
        double[] survival = lattice.Survival(plan.Members.Entrants);
        return Vectors.Cumulative(DiscreteRenewals.FromNew(lattice, survival, RenewalTolerance, CancellationToken.None));
    }

    public double[] Stay(Group[]? holder) =>
        DiscreteRenewals.Gone(holder is null ? SteadySurvival() : lattice.Survival(holder), lattice.Count);

    public double[] Opened(Signal positions) => AtPoints(positions.At);

    public double At(double[] function, double t) => function[lattice.Index(t)];

    public double ConvolveAt(double[] function, double[] measure, double t) => Series.Term(function, Increments(measure), lattice.Index(t));

    public double[] Convolve(double[] function, double[] measure) =>
        Vectors.Cumulative(Series.Multiply(Increments(function), Increments(measure), lattice.Count));

    public double[] Tabulate(Func<double, double> function, double[] like, Func<double, double> size) => AtPoints(function);

    private double[] SteadySurvival()
    {
        double growth = plan.Target.LogGrowth;
        return lattice.Carry(plan.Members.Survival(complete: true), growth, lattice.SteadyEntrants(plan.Members, growth));
    }

    private double[] AtPoints(Func<double, double> function) =>
        [.. Enumerable.Range(0, lattice.Count).Select(k => function(k * lattice.Period))];

    private double[] Increments(double[] totals) => increments.GetValue(totals, key => Vectors.Differences(key));
}
