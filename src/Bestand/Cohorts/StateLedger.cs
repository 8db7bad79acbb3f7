namespace Bestand.Cohorts;

/// <summary>One state's numbers at every point of the lattice. Flows are those of the period that ends there.</summary>
internal sealed class StateLedger(int points, int causes, int moves, int amounts)
{
    public double[] Present { get; } = new double[points];

    /// <summary>The sum of the ages of those present.</summary>
    public double[] AgeSum { get; } = new double[points];

    /// <summary>Those who came from outside.</summary>
    public double[] Entrants { get; } = new double[points];

    /// <summary>By cause, whether or not a move took them.</summary>
    public double[][] Exits { get; } = Columns(causes, points);

    /// <summary>By the state's moves, those who arrived at the other end.</summary>
    public double[][] Moved { get; } = Columns(moves, points);

    /// <summary>Those who were taken from another state to fill vacancies.</summary>
    public double[] Filled { get; } = new double[points];

    /// <summary>The points at which that state had too few.</summary>
    public List<int> Shortages { get; } = [];

    /// <summary>By amount, its sum over those present.</summary>
    public double[][] Amounts { get; } = Columns(amounts, points);

    /// <summary>By cause and then by amount, its sum over those who left.</summary>
    public double[][][] AmountsLeaving { get; } = [.. Enumerable.Range(0, causes).Select(_ => Columns(amounts, points))];

    /// <summary>The points at which the stock would have exceeded its target.</summary>
    public List<int> Surpluses { get; } = [];

    public void RecordExits(int point, int cause, double count, double[] amountsOfEach)
    {
        Exits[cause][point] += count;
        for (int k = 0; k < amountsOfEach.Length; k++)
        {
            AmountsLeaving[cause][k][point] += count * amountsOfEach[k];
        }
    }

    public void RecordPresent(int point, Cohort cohort)
    {
        Present[point] += cohort.Count;
        AgeSum[point] += cohort.Count * cohort.Age;
        for (int k = 0; k < cohort.Amounts.Length; k++)
        {
            Amounts[k][point] += cohort.Count * cohort.Amounts[k];
        }
    }

    private static double[][] Columns(int count, int points) => [.. Enumerable.Range(0, count).Select(_ => new double[points])];
}
