using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>The exposure and the exits in cells of age of one width. An exit on a boundary belongs to the cell that it ends.</summary>
internal sealed class Tally
{
    /// <summary>Times in a unit so small that they need more whole ages call for a law, not a table.</summary>
    private const int MostWholeAges = 100_000;

    /// <summary>The exposure of the records that span whole cells, as its change from one cell to the next.</summary>
    private readonly double[] spanning;

    /// <summary>The same as a number of records, which tells a cell without anybody from one with rounding in it.</summary>
    private readonly int[] spanners;

    /// <summary>Tallies the records.</summary>
    /// <param name="experience">The records.</param>
    /// <param name="first">Where the first cell begins.</param>
    /// <param name="width">The width of a cell.</param>
    /// <param name="count">The number of cells, which must cover the records.</param>
    /// <param name="effects">If given, each record's exposure is multiplied by its relative risk under these β.</param>
    public Tally(Experience experience, double first, double width, int count, double[]? effects = null)
    {
        First = first;
        Width = width;
        Exposure = new double[count];
        Exits = experience.Causes.ToDictionary(cause => cause, _ => new double[count]);
        spanning = new double[count + 1];
        spanners = new int[count + 1];
        foreach (ExitRecord record in experience.Records)
        {
            double risk = effects is [_, ..] ? Math.Exp(effects.Zip(record.Covariates!, (effect, value) => effect * value).Sum()) : 1;
            Add(record, risk);
        }

        foreach (AgeExposure row in experience.Exposures)
        {
            int cell = (int)((row.Age - first) / width);
            Exposure[cell] += row.Exposure;
            if (row.Deaths > 0)
            {
                Exits[Experience.Death][cell] += row.Deaths;
            }
        }

        AddSpanning();
    }

    public double First { get; }

    public double Width { get; }

    public double[] Exposure { get; }

    public Dictionary<string, double[]> Exits { get; }

    public static Tally ByWholeAge(Experience experience)
    {
        double first = Math.Floor(Ties.Whole(experience.FirstAge));
        double count = Math.Max(1, Math.Ceiling(Ties.Whole(experience.LastAge)) - first);
        if (count > MostWholeAges || experience.LastAge > int.MaxValue)
        {
            throw Require.Bad(
                "too-much-work",
                $"A table up to the age {experience.LastAge} would be too long. Give the times in a longer unit, or fit a law."
            );
        }

        return new Tally(experience, first, width: 1, (int)count);
    }

    private void Add(ExitRecord record, double risk)
    {
        double from = Math.Max(0, Ties.Whole(record.Entry) - First) / Width;
        double to = Math.Max(0, Ties.Whole(record.Middle) - First) / Width;

        // An exit at the instant of entry has no time before it, and belongs to the cell that it begins.
        int last = Math.Clamp(to > from ? (int)Math.Ceiling(to) - 1 : (int)to, 0, Exposure.Length - 1);
        int first = Math.Min((int)from, last);
        double perCell = record.Count * risk * Width;
        if (record.Cause is { } cause)
        {
            Exits[cause][last] += record.Count;
        }

        if (first == last)
        {
            Exposure[first] += perCell * (to - from);
            return;
        }

        Exposure[first] += perCell * (first + 1 - from);
        Exposure[last] += perCell * (to - last);
        spanning[first + 1] += perCell;
        spanning[last] -= perCell;
        spanners[first + 1]++;
        spanners[last]--;
    }

    private void AddSpanning()
    {
        double[] sums = Vectors.Cumulative(spanning);
        int records = 0;
        for (int cell = 0; cell < Exposure.Length; cell++)
        {
            records += spanners[cell];
            Exposure[cell] += records > 0 ? sums[cell] : 0;
        }
    }
}
