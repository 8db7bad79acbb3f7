using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A projection's numbers at every point of the lattice.</summary>
internal interface ILedger
{
    double[] Entrants { get; }

    double[] AgeSum { get; }

    /// <summary>The error of the cumulative entrants, relative to the larger of them and the stock.</summary>
    double Error { get; }

    /// <summary>The points at which the stock would have exceeded its target.</summary>
    IReadOnlyList<int> Surpluses { get; }

    double[] Present(Stock stock);

    double[] Exits(int cause);
}

/// <summary>A projection in discrete time. Between two points everything stays as it was at the earlier.</summary>
internal sealed class DiscretePopulation(Plan plan, Lattice lattice, ILedger ledger) : IPopulation
{
    private readonly Lock walking = new();
    private double[]? cumulative;

    /// <summary>Kept between questions for the age structure, which mostly come by rising time.</summary>
    private CohortWalk? walk;

    public IReadOnlyList<(double From, double To)> Surpluses => field ??= Runs();

    public double[] EntrantsByPeriod => ledger.Entrants;

    public static DiscretePopulation Of(Plan plan, double period)
    {
        var lattice = new Lattice(period, plan.Horizon);
        ILedger? ledger = plan.ChangesWithTime || plan.HasFollowers ? null : ConvolutionLedger.IfLinear(plan, lattice);
        return new DiscretePopulation(plan, lattice, ledger ?? new CohortWalk(plan, lattice).To(lattice.Count - 1));
    }

    public double Present(Stock stock, double t) => ledger.Present(stock) is { Length: > 0 } present ? present[lattice.Index(t)] : 0;

    public double AgeSum(double t) => ledger.AgeSum[lattice.Index(t)];

    public double EntryRate(double t) => ledger.Entrants[lattice.Index(t)] / lattice.Period;

    public double Entrants(double from, double to) =>
        from < 0 ? (cumulative ??= Vectors.Cumulative(ledger.Entrants))[lattice.Index(to)] : Total(ledger.Entrants, from, to);

    public double Exits(int cause, double from, double to) => Total(ledger.Exits(cause), from, to);

    public double Error(double t) => ledger.Error * (Math.Max(plan.Unit, Present(Stock.Members, t)) + Math.Abs(Entrants(-1, t)));

    public SortedDictionary<long, double> AgeBands(double t, double width)
    {
        lock (walking)
        {
            walk = walk is null || walk.Point > lattice.Index(t) ? new CohortWalk(plan, lattice) : walk;
            var bands = new SortedDictionary<long, double>();
            foreach ((double age, double count) in walk.To(lattice.Index(t)).Ages())
            {
                long band = (long)Math.Floor(age / width + 1e-9);
                bands[band] = bands.GetValueOrDefault(band) + count;
            }

            return bands;
        }
    }

    /// <summary>A period's member-time counts at its beginning, when payments in advance are made, and is reported at its end.</summary>
    public Func<double, double> WeightedTime(Stock stock, double rate)
    {
        double[] totals = Vectors.Cumulative(Vectors.Tilted(ledger.Present(stock), rate * lattice.Period));
        return t => totals.Length == 0 || lattice.Index(t) == 0 ? 0 : totals[lattice.Index(t) - 1] * lattice.Period;
    }

    public Func<double, double> WeightedFlow(int? cause, double rate)
    {
        double[] totals = Vectors.Cumulative(Vectors.Tilted(cause is { } j ? ledger.Exits(j) : ledger.Entrants, rate * lattice.Period));
        return t => totals[lattice.Index(t)];
    }

    private double Total(double[] flows, double from, double to)
    {
        double total = 0;
        for (int k = from < 0 ? 0 : lattice.Index(from) + 1, last = lattice.Index(to); k <= last; k++)
        {
            total += flows[k];
        }

        return total;
    }

    private List<(double From, double To)> Runs()
    {
        var runs = new List<(double From, double To)>();
        for (int i = 0; i < ledger.Surpluses.Count; i++)
        {
            double t = ledger.Surpluses[i] * lattice.Period;
            if (i > 0 && ledger.Surpluses[i] == ledger.Surpluses[i - 1] + 1)
            {
                runs[^1] = (runs[^1].From, t);
            }
            else
            {
                runs.Add((t, t));
            }
        }

        return runs;
    }
}
