using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The command <c>widow factors</c>.</summary>
internal sealed class WidowFactorsStudy : Study
{
    private const int GridDecimals = 4;

    /// <summary>The age that the report speaks of, if it is among those asked for.</summary>
    private const string TypicalAge = "Age 65";

    private static readonly SwitchOption Details = new("details", "Adds the annuities on the member, on the spouse, and on both jointly.");

    public override string Name => "widow factors";

    public override string Purpose => "The spouse's annuity and the widow's annuity factor, by age and age difference.";

    private protected override string ExampleLine => "--life sult --spouse sult --interest 0.025 --ages 60..65";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [
            .. BasisOptions.All,
            BasisOptions.Ages,
            BasisOptions.Differences,
            Details,
            MeierFormulaOptions.Constants,
            .. MeierFormulaOptions.OfReading,
        ];

    internal override Job Prepare(Settings settings)
    {
        double[] ages = settings.Listed(BasisOptions.Ages);
        double[] differences = settings.Listed(BasisOptions.Differences);
        if ((double)ages.Length * differences.Length > TimeOptions.MostRows)
        {
            throw Require.Bad(
                "option-conflict",
                $"{BasisOptions.Ages} and {BasisOptions.Differences} make more than {TimeOptions.MostRows:N0} pairs."
            );
        }

        return settings.MeierConstants() is { } constants
            ? ByFormula(settings, constants, ages, differences)
            : Exact(settings, ages, differences);
    }

    private static Job Exact(Settings settings, double[] ages, double[] differences)
    {
        Annuities basis = settings.Basis();
        bool withDetails = settings.IsOn(Details);
        string[] plain = ["age", "difference", "annuity", "factor"];
        string[] columns = withDetails ? [.. plain, "member_annuity", "spouse_annuity", "joint_annuity"] : plain;
        return new Job(columns, Solve);

        Result Solve()
        {
            var rows = new List<ResultValue[]>();
            foreach (double age in ages)
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                rows.AddRange(differences.Where(gap => basis.Covers(age, age - gap)).Select(gap => Row(basis, age, gap, withDetails)));
            }

            NoticeGaps(settings.Log, rows, ages.Length * differences.Length);
            return Tabled(columns, rows) with { Pivot = withDetails ? null : new Pivot(GridDecimals, "annuity", "factor") };
        }
    }

    private static ResultValue[] Row(Annuities basis, double age, double difference, bool withDetails)
    {
        double spouseAge = age - difference;
        double? factor = basis.HasFactors(age) ? basis.Factor(age, difference) : null;
        ResultValue[] row = [age, difference, basis.Reversionary(age, spouseAge), factor];
        return withDetails ? [.. row, basis.OnMember(age), basis.OnSpouse(spouseAge), basis.Joint(age, spouseAge)] : row;
    }

    private static void NoticeGaps(RunLog log, List<ResultValue[]> rows, int pairs)
    {
        const int FactorColumn = 3;
        if (rows.Count == 0)
        {
            throw Require.Bad("option-conflict", $"No pair of {BasisOptions.Ages} and {BasisOptions.Differences} lies within both lives.");
        }

        if (rows.Count < pairs)
        {
            log.Notice("pairs-left-out", $"{pairs - rows.Count:N0} pairs of ages lie outside the tables and are left out.");
        }

        if (rows.Exists(row => row[FactorColumn].Number is null))
        {
            log.Notice("factors-empty", "Some factors are empty: at those ages there is no annuity for a difference of 3 to divide by.");
        }
    }

    private static Job ByFormula(Settings settings, IReadOnlyList<MeierConstants> constants, double[] ages, double[] differences)
    {
        settings.Refuse($"has no effect with {MeierFormulaOptions.Constants}", [.. BasisOptions.All, Details]);
        MeierOptions options = settings.Reading();
        foreach (double difference in differences)
        {
            settings.NoticeFormulaRange(difference);
        }

        MeierConstants OfAge(double age) =>
            constants.FirstOrDefault(own => own.Age == age)
            ?? throw Require.Bad("option-conflict", $"{BasisOptions.Ages}: the constants have no row for age {age}.");
        List<ResultValue[]> rows =
        [
            .. from own in settings.Has(BasisOptions.Ages) ? ages.Select(OfAge) : constants
            from difference in differences
            select new ResultValue[]
            {
                own.Age,
                difference,
                own.Factor(difference, options),
                own.FactorWithRemarriage(difference, options),
            },
        ];
        string[] columns = ["age", "difference", "factor", "factor_remarriage"];
        return new Job(columns, () => Tabled(columns, rows) with { Pivot = new Pivot(GridDecimals, "factor", "factor_remarriage") });
    }

    private static Result Tabled(string[] columns, List<ResultValue[]> rows) =>
        new(rows, () => Summarise(rows, Array.IndexOf(columns, "factor")));

    private static Summary Summarise(List<ResultValue[]> rows, int factor)
    {
        Trace[] ages =
        [
            .. from row in rows
            where row[factor].Number is not null
            group (row[1].Number!.Value, row[factor].Number!.Value) by row[0].Number into age
            select new Trace($"Age {age.Key}", [.. age]),
        ];
        Trace typical = Array.Find(ages, age => age.Name == TypicalAge) ?? ages.ElementAtOrDefault(ages.Length / 2) ?? new Trace("", []);
        (double Gap, double Factor)[] ends = [.. typical.Points.Take(1).Union(typical.Points.TakeLast(1))];
        return new Summary("Widow's annuity factors")
        {
            Sentences =
            [
                "The factor is the value of a spouse's pension over its value for a spouse who is 3 years younger than the member.",
                .. ends.Select(end =>
                    $"At {typical.Name.ToLowerInvariant()}, it is {end.Factor:0.000} for a spouse who is {InWords(end.Gap)}."
                ),
            ],
            Figures =
            [
                .. ends.Select(end => new Figure($"{typical.Name}, spouse {InWords(end.Gap)}", end.Factor) { Id = $"factor:{end.Gap}" }),
            ],
            Charts = () => [FactorCharts.ByDifference("Factors by age difference", ages)],
        };
    }

    private static string InWords(double gap) =>
        gap switch
        {
            > 0 => $"{gap} years younger",
            < 0 => $"{-gap} years older",
            _ => "of the same age",
        };
}
