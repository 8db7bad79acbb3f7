using System.Numerics.Tensors;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>
/// A discrete projection in which all entrants fare alike, so that each quantity is one convolution, made when it is asked for.
/// </summary>
internal sealed class ConvolutionLedger : ILedger
{
    /// <summary>Entrants of this share of the stock are the rounding of the sums that they come from.</summary>
    private const double StockRounding = 1e-13;

    private readonly Plan plan;
    private readonly Lattice lattice;
    private readonly double[] survival;
    private readonly double[]?[] exits;

    /// <summary>The entrants at time 0 of a steady start; otherwise 0.</summary>
    private readonly double steadyEntrants;

    private ConvolutionLedger(Plan plan, Lattice lattice, CancellationToken cancellation)
    {
        this.plan = plan;
        this.lattice = lattice;
        exits = new double[plan.Members.Causes.Count][];
        steadyEntrants = plan.Members.IsSteady ? plan.StartingStock * SteadyEntrantsPerMember() : 0;
        survival = lattice.Survival(plan.Members.Entrants);

        // The starting members who are still there are so many times these.
        double[] staying = StartsNew ? survival : OfStarters(lattice.Survival, life => life.SurvivalSignal(complete: true));
        double copies = StartsNew ? plan.StartingStock : 1;
        double[] given = plan.Target.On(lattice.Period, lattice.Count);
        if (plan.Target.GivesEntrants)
        {
            Entrants = given;
            Members = Series.Multiply(given, survival, lattice.Count);
            Vectors.AddScaled(staying, copies, Members);
            return;
        }

        double[] demand = given;
        Vectors.AddScaled(staying, -copies, demand);
        if (Math.Abs(demand[0]) < StockRounding * plan.Unit)
        {
            demand[0] = 0;
        }

        (Entrants, Error) = lattice.Solve(survival, demand, plan.Unit, plan.Target.LogGrowth, plan.Options.Tolerance, cancellation);
    }

    /// <summary>The target, unless the entrants are given.</summary>
    public double[] Members
    {
        get => field ??= plan.Target.On(lattice.Period, lattice.Count);
        private init;
    }

    public double[] Entrants { get; }

    public double Error { get; }

    public IReadOnlyList<int> Surpluses => [];

    public double[] AgeSum => field ??= MakeAgeSum();

    private bool StartsNew => plan.Members.Start == Start.New;

    /// <summary>The ledger, unless its entrants turn negative where they must not.</summary>
    public static ConvolutionLedger? IfLinear(Plan plan, Lattice lattice, CancellationToken cancellation)
    {
        var ledger = new ConvolutionLedger(plan, lattice, cancellation);
        bool IsNegative(int k) => ledger.Entrants[k] < -StockRounding * ledger.Members[Math.Max(0, k - 1)];
        if (plan.MayExceedTarget && Enumerable.Range(0, lattice.Count).Any(IsNegative))
        {
            return null;
        }

        if (plan.Options.Surplus != Surplus.Allow)
        {
            // What is still negative is rounding.
            TensorPrimitives.Max(ledger.Entrants, 0, ledger.Entrants);
        }

        return ledger;
    }

    public double[] Present(Follower stock) => throw new InvalidOperationException("Followers are walked cohort by cohort.");

    public double[] Exits(int cause) => exits[cause] ??= MakeExits(cause);

    private double SteadyEntrantsPerMember()
    {
        double entrants = lattice.SteadyEntrants(plan.Members, plan.Target.LogGrowth);
        return entrants > 0 ? entrants : throw SteadyStart.NoSteadyState();
    }

    private double[] MakeAgeSum()
    {
        double[] Aged(Lifetime life) => TimesAge(life, lattice.Survival(life));
        double[] ofEntrant = plan.Members.Entrants is [(Lifetime only, _)]
            ? TimesAge(only, survival)
            : Lattice.Sum(plan.Members.Entrants, Aged);
        return Convolved(ofEntrant, () => OfStarters(Aged, life => Kernels.AgeSum(life, complete: true)));
    }

    private double[] MakeExits(int cause)
    {
        double[] PerPeriod(Lifetime life) => Vectors.Differences(lattice.Sample(life.ExitsSignal(cause)));
        double[] OfStartingMembers()
        {
            double[] own = OfStarters(PerPeriod, life => ExitsToCome.Of(life, cause, plan.Target.LogGrowth));

            // A steady start gives the exits still to come, and those of a period are their fall.
            return plan.Members.IsSteady ? [0, .. Vectors.Differences(own).Skip(1).Select(change => -change)] : own;
        }

        return Convolved(Lattice.Sum(plan.Members.Entrants, PerPeriod), OfStartingMembers);
    }

    private double[] TimesAge(Lifetime life, double[] present)
    {
        var ages = new double[present.Length];
        Vectors.Ramp(life.EntryAge, lattice.Period, ages);
        TensorPrimitives.Multiply(ages, present, ages);
        return ages;
    }

    /// <summary>The starting members' share of a quantity. A steady start needs the quantity in a form that dies away.</summary>
    private double[] OfStarters(Func<Lifetime, double[]> quantity, Func<Lifetime, Signal> fading) =>
        plan.Members.IsSteady
            ? lattice.Carry(Membership.Sum(plan.Members.Entrants, fading), plan.Target.LogGrowth, steadyEntrants)
            : Lattice.Sum(plan.Starters, quantity);

    /// <summary>The entrants convolved with what one of them adds, plus the starting members' share.</summary>
    private double[] Convolved(double[] ofEntrant, Func<double[]> ofStarters)
    {
        double[] sum = Series.Multiply(Entrants, ofEntrant, lattice.Count, plan.Target.LogGrowth * lattice.Period);
        if (StartsNew)
        {
            Vectors.AddScaled(ofEntrant, plan.StartingStock, sum);
        }
        else
        {
            Vectors.AddScaled(ofStarters(), 1, sum);
        }

        return sum;
    }
}
