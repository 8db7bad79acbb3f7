using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A second walk that gives the ages at a point. It is kept between questions, which mostly come by rising time.</summary>
internal sealed class AgeWalk(Plan[] plans, Lattice lattice)
{
    private readonly Lock walking = new();
    private WalkLedger[]? ledgers;

    /// <summary>One plan's members in each band of ages.</summary>
    public SortedDictionary<long, double> Bands(Plan plan, int point, double width)
    {
        lock (walking)
        {
            if (ledgers is null || ledgers[0].Point > point)
            {
                ledgers = WalkLedger.Together(plans, lattice, CancellationToken.None);
            }

            ledgers[0].WalkTo(point, CancellationToken.None);
            var bands = new SortedDictionary<long, double>();
            foreach ((double age, double count) in ledgers[Array.IndexOf(plans, plan)].Ages())
            {
                long band = Kernels.BandOf(age, width);
                bands[band] = bands.GetValueOrDefault(band) + count;
            }

            return bands;
        }
    }
}
