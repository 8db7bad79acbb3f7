namespace Bestand.Studies;

/// <summary>What a conversion of probabilities says, in words, figures and charts.</summary>
internal sealed class DecrementsSummary(DecrementTable source, DecrementTable converted, DecrementMethod method)
{
    private const string AgeLabel = "Age (years)";

    /// <summary>Probabilities that add up to within this of 1 leave nobody.</summary>
    private const double SumRounding = 1e-12;

    private DecrementTable Dependent => source.Kind == DecrementKind.Dependent ? source : converted;

    private DecrementTable Independent => source.Kind == DecrementKind.Dependent ? converted : source;

    private IEnumerable<int> Ages => Enumerable.Range(source.FirstAge, source.LastAge - source.FirstAge + 1);

    /// <summary>
    /// Where everybody leaves, the two kinds and the methods differ by convention, not by accuracy, so those ages are left out.
    /// </summary>
    private int[] OpenAges => field ??= [.. Ages.Where(IsOpen).DefaultIfEmpty(source.FirstAge)];

    public Summary Make()
    {
        IEnumerable<(int Age, string Cause)> cells = OpenAges.SelectMany(age => source.Causes.Select(cause => (age, cause)));
        (int age, string cause) = cells.MaxBy(cell => Independent[cell.Age, cell.Cause] - Dependent[cell.Age, cell.Cause]);
        DecrementTable exact = source.Convert().Table;
        Trace[] gaps = Array.ConvertAll(RivalMethod.For(source), rival => GapsOf(rival, exact));
        double uniformGap = Array.Find(gaps, gap => gap.Name == "uniform")!.Points.Max(point => point.Y);
        return new Summary($"{converted.Kind} probabilities of exit")
        {
            Sentences =
            [
                $"The probabilities of {string.Join(", ", source.Causes)} at ages {source.FirstAge} to {source.LastAge} were converted "
                    + $"by the method {RivalMethod.Option.WordFor(method)}.",
                $"The two kinds differ most for {cause} at age {age}: {Dependent[age, cause]:G6} with all causes at work, "
                    + $"and {Independent[age, cause]:G6} alone.",
                $"The usual assumption of evenly spread exits differs by up to {Prose.Text(uniformGap)} from Spangenberg's differences.",
            ],
            Figures =
            [
                new("Causes", source.Causes.Count) { Id = "causes" },
                new("Largest gap between the two kinds", Independent[age, cause] - Dependent[age, cause]) { Id = "largest_gap" },
                new("Largest gap of the usual formula", uniformGap) { Id = "largest_gap_uniform" },
            ],
            Charts = () => [BothKinds(), Excess(), Methods(gaps)],
        };
    }

    private static Trace ByAge(string name, IEnumerable<int> ages, Func<int, double?> value, Mark mark = Mark.Line) =>
        Trace.Of(name, ages.Select(age => (double)age), age => value((int)age), mark);

    private static Chart Methods(Trace[] gaps) =>
        new("How the methods differ", AgeLabel, "Gap in the probability", gaps)
        {
            LogScale = true,
            Caption =
                "The largest gap over the causes between each method and the differences of automatic order. "
                    + "Gaps below 1e-12 are not drawn.",
        };

    private bool IsOpen(int age) =>
        source.Causes.All(cause => Independent[age, cause] < 1) && source.Causes.Sum(cause => Dependent[age, cause]) < 1 - SumRounding;

    private Trace GapsOf(RivalMethod rival, DecrementTable exact)
    {
        double? Gap(int age, string cause) => rival.Rate(age, cause) is { } rate ? Math.Abs(rate - exact[age, cause]) : null;
        return ByAge(rival.Name.Replace('_', ' '), OpenAges, age => source.Causes.Max(cause => Gap(age, cause)));
    }

    private Chart BothKinds()
    {
        var traces = new List<Trace>();
        foreach ((int colour, string cause) in source.Causes.Index())
        {
            traces.Add(ByAge(cause, Ages, age => Dependent[age, cause]) with { Colour = colour });
            traces.Add(ByAge("", OpenAges, age => Independent[age, cause], Mark.Reference) with { Colour = colour });
        }

        return new Chart("Both kinds by age", AgeLabel, "Yearly probability", [.. traces])
        {
            LogScale = true,
            Caption = "Solid: dependent, with all causes at work. Dashed: independent, each cause alone.",
        };
    }

    private Chart Excess()
    {
        Trace Of(string cause) => ByAge(cause, OpenAges, age => 100 * (Independent[age, cause] / Dependent[age, cause] - 1));
        return new Chart(
            "Independent over dependent",
            AgeLabel,
            "Excess of the independent probability (%)",
            [.. source.Causes.Select(Of)]
        );
    }
}
