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

    private static readonly Numerics.ChebyshevNodes Grid = new(Count);

    public double HalfWidth => (most - least) / 2;

    /// <summary>Each node with every record's share of it. The list is used again for the next node.</summary>
    public IEnumerable<(double Value, List<ExitRecord> Records)> Weighted(List<ExitRecord> records)
    {
        double[] places = [.. records.Select(record => (record.Covariates![0] - least) / (most - least))];
        double[] totals = Array.ConvertAll(places, Grid.Total);
        List<ExitRecord> shares = [.. records];
        for (int node = 0; node < Count; node++)
        {
            for (int i = 0; i < shares.Count; i++)
            {
                shares[i] = records[i] with { Count = records[i].Count * Grid.Term(node, places[i]) / totals[i] };
            }

            yield return (least + (most - least) * Grid.Places[node], shares);
        }
    }
}
