namespace Bestand.Fitting;

/// <summary>
/// Many values of a covariate as a few. The likelihood has x only in β·x and e^(β·x), which is a polynomial to rounding, so each record
/// may be shared among Chebyshev nodes with the weights of interpolation.
/// </summary>
internal sealed class CovariateNodes(double least, double most)
{
    public const int Count = 24;

    /// <summary>Up to this β times half the range, e^(β·x) keeps twelve digits everywhere in the range.</summary>
    public const double LargestEffect = 4;

    /// <summary>Stands in for a distance of 0 from a node, which then gets all the weight.</summary>
    private const double NoDistance = 1e-100;

    private static readonly double[] Places = [.. Enumerable.Range(0, Count).Select(node => double.CosPi((node + 0.5) / Count))];
    private static readonly double[] Weights =
        [.. Enumerable.Range(0, Count).Select(node => double.CosPi(node) * double.SinPi((node + 0.5) / Count))];

    public double HalfWidth => (most - least) / 2;

    /// <summary>Each node with every record's share of it. The list is used again for the next node.</summary>
    public IEnumerable<(double Value, List<ExitRecord> Records)> Weighted(List<ExitRecord> records)
    {
        double[] places = [.. records.Select(record => (record.Covariates![0] - least) / HalfWidth - 1)];
        double[] totals = Array.ConvertAll(places, TotalAt);
        List<ExitRecord> shares = [.. records];
        for (int node = 0; node < Count; node++)
        {
            for (int i = 0; i < shares.Count; i++)
            {
                shares[i] = records[i] with { Count = records[i].Count * Term(node, places[i]) / totals[i] };
            }

            yield return (least + HalfWidth * (Places[node] + 1), shares);
        }
    }

    private static double Term(int node, double place) => Weights[node] / (place == Places[node] ? NoDistance : place - Places[node]);

    private static double TotalAt(double place)
    {
        double total = 0;
        for (int node = 0; node < Count; node++)
        {
            total += Term(node, place);
        }

        return total;
    }
}
