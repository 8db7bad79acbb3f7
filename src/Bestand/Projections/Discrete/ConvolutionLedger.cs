using System.Numerics.Tensors;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A discrete projection in which all entrants fare alike, so that each quantity is one convolution, made when it is asked for.</summary>
internal sealed class ConvolutionLedger : ILedger
{
    private readonly Plan plan;
    private readonly Lattice lattice;
    private readonly double[] survival;
    private readonly double[]?[] exits;

    /// <summary>The entrants at time 0 of a steady start; otherwise 0.</summary>
    private readonly double steadyEntrants;

    private double[]? members;

    private ConvolutionLedger(Plan plan, Lattice lattice)
    {
        (this.plan, this.lattice, exits) = (plan, lattice, new double[plan.Members.Causes.Count][]);
        if (plan.Members.IsSteady)
        {
            steadyEntrants =
                plan.StartingStock
                * (
                    lattice.SteadyEntrants(plan.Members, plan.Target.LogGrowth) is > 0 and var rate
                        ? rate
                        : throw SteadyStart.NoSteadyState()
                );
        }

        survival = lattice.Survival(plan.Members.Entrants);
        bool startsNew = plan.Members.Start == Start.New;
        double[] staying = startsNew ? survival : OfStarters(lattice.Survival, life => life.SurvivalSignal(complete: true));
        double[] given = plan.Target.On(lattice.Period, lattice.Count);
        if (plan.Target.GivesEntrants)
        {
            (Entrants, members, Error) = (given, Series.Multiply(given, survival, lattice.Count), 0);
            Vectors.AddScaled(staying, startsNew ? 0 : 1, members);
            return;
        }

        double[] demand = given;
        Vectors.AddScaled(staying, startsNew ? -plan.StartingStock : -1, demand);
        demand[0] = Math.Abs(demand[0]) < 1e-13 * plan.Unit ? 0 : demand[0];
        (Entrants, Error) = lattice.Solve(survival, demand, plan.Unit, plan.Target.LogGrowth, plan.Options.Tolerance, plan.Cancellation);
    }

    public double[] Entrants { get; }

    public double Error { get; }

    public IReadOnlyList<int> Surpluses => [];

    public double[] AgeSum =>
        field ??= Convolved(
            plan.Members.Entrants is [(Lifetime only, _)] ? Aged(only, survival) : Lattice.Sum(plan.Members.Entrants, Aged),
            plan.Members.Start == Start.New ? [] : OfStarters(Aged, life => Kernels.AgeSum(life, complete: true))
        );

    /// <summary>The ledger, unless its entrants turn negative where they must not.</summary>
    public static ConvolutionLedger? IfLinear(Plan plan, Lattice lattice)
    {
        var ledger = new ConvolutionLedger(plan, lattice);
        bool IsNegative(int k) => ledger.Entrants[k] < -1e-13 * ledger.Present(Stock.Members)[Math.Max(0, k - 1)];
        if (plan.MayExceedTarget && Enumerable.Range(0, lattice.Count).Any(IsNegative))
        {
            return null;
        }

        // What is still negative is rounding.
        TensorPrimitives.Max(ledger.Entrants, plan.Options.Surplus == Surplus.Allow ? double.NegativeInfinity : 0, ledger.Entrants);
        return ledger;
    }

    public double[] Present(Stock stock) => stock == Stock.Members ? members ??= plan.Target.On(lattice.Period, lattice.Count) : [];

    public double[] Exits(int cause) => exits[cause] ??= MakeExits(cause);

    private double[] MakeExits(int cause)
    {
        double[] PerPeriod(Lifetime life) => Vectors.Differences(lattice.Sample(Kernels.Exits(life, cause)));
        double[] own = OfStarters(PerPeriod, life => ExitsToCome.Of(life, cause, plan.Target.LogGrowth));
        if (plan.Members.IsSteady)
        {
            own = [0, .. Vectors.Differences(own).Skip(1).Select(change => -change)];
        }

        return Convolved(Lattice.Sum(plan.Members.Entrants, PerPeriod), own);
    }

    private double[] Aged(Lifetime life) => Aged(life, lattice.Survival(life));

    private double[] Aged(Lifetime life, double[] present)
    {
        var ages = new double[present.Length];
        Vectors.Ramp(life.EntryAge, lattice.Period, ages);
        TensorPrimitives.Multiply(ages, present, ages);
        return ages;
    }

    private double[] OfStarters(Func<Lifetime, double[]> quantity, Func<Lifetime, Signal> fading) =>
        plan.Members.IsSteady
            ? lattice.Carry(Membership.Sum(plan.Members.Entrants, fading), plan.Target.LogGrowth, steadyEntrants)
            : Lattice.Sum(plan.Starters, quantity);

    private double[] Convolved(double[] ofEntrant, double[] ofStarters)
    {
        double[] sum = Series.Multiply(Entrants, ofEntrant, lattice.Count, plan.Target.LogGrowth * lattice.Period);
        bool startsNew = plan.Members.Start == Start.New;
        Vectors.AddScaled(startsNew ? ofEntrant : ofStarters, startsNew ? plan.StartingStock : 1, sum);
        return sum;
    }
}
