using Bestand.Solver;

namespace Bestand.Studies;

/// <summary>A projection's members by age and time, as a heat map.</summary>
internal static class AgeChart
{
    private const int Times = 50;
    private const int Bands = 60;

    /// <summary>The bands are sized for ages of up to so many median stays, since few get further.</summary>
    private const double UsualStays = 5;

    // Beyond these the chart is too much work.
    private const double MostStays = 200;
    private const double MostPeriods = 5000;

    /// <summary>Ages at which no band ever has this share of the fullest are left off the axis.</summary>
    private const double Visible = 1.0 / 500;

    /// <summary>Null where the ages or the periods are too many.</summary>
    public static Chart? Of(Projection projection, TimeAxis axis, Vocabulary words)
    {
        double[] times = axis.Times(Times);
        double range = RangeOfAges(projection.Plan.Members, axis.End - axis.Start);
        double median = projection.Plan.Members.Life.Median;
        if (projection.Population is Projections.IFleet { KeepsAges: false } || range > MostStays * median || times.Length < 2
            || (axis.End - axis.Start) / axis.Period > MostPeriods)
        {
            return null;
        }

        double width = Math.Max(axis.Period ?? 0, TimeAxis.Round(Math.Min(range, UsualStays * median) / Bands));
        Trace meanAge = Trace.Of("Mean age", times, projection.MeanAge) with { Colour = Trace.OnHeatMap };
        return new Chart("Age structure over time", axis.Label, $"Age ({axis.Units})", [meanAge])
        {
            HeatMap = Map(Prose.Capitalised(words.Many), projection, times, width),
            Caption = $"{Prose.Capitalised(words.Many)} by age, in steps of {Prose.Text(width)}. A cohort moves up and to the right.",
            CutsLumps = true,
        };
    }

    private static double RangeOfAges(Membership members, double duration)
    {
        double youngest = members.Entrants[0].Life.EntryAge;
        double oldestAtStart = members.Start.Groups.Select(group => group.Age).Append(youngest).Max();
        double oldestEver = members.Entrants.Max(group => group.Life.EntryAge + group.Life.Reach);
        double oldest = members.IsSteady ? oldestEver : Math.Min(Math.Max(oldestEver, oldestAtStart), oldestAtStart + duration);
        return oldest - youngest;
    }

    private static HeatMap Map(string label, Projection projection, double[] times, double width)
    {
        IReadOnlyList<AgeGroup>[] structures = projection.AtEach(times, t => projection.AgeStructure(t, width));
        AgeGroup[] all = [.. structures.SelectMany(groups => groups).DefaultIfEmpty()];
        double fullest = all.Max(group => group.Count);
        double[] seen = [.. all.Where(group => group.Count > Visible * fullest).Select(group => group.Age).DefaultIfEmpty(0)];
        double lowest = seen.Min();
        double highest = seen.Max();
        int BandOf(double age) => (int)Math.Round((age - lowest) / width);

        var counts = new double[times.Length, BandOf(highest) + 1];
        for (int i = 0; i < times.Length; i++)
        {
            foreach (AgeGroup group in structures[i].Where(group => group.Age >= lowest && group.Age <= highest))
            {
                counts[i, BandOf(group.Age)] = group.Count;
            }
        }

        double[] centres = [.. Enumerable.Range(0, counts.GetLength(1)).Select(band => lowest + (band + 0.5) * width)];
        return new HeatMap(label, times, centres, counts);
    }
}
