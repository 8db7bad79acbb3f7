using Bestand.Cli.Options;
using Bestand.Cli.Output;
using Bestand.Cli.Reports;
using Bestand.Files;

namespace Bestand.Cli.Commands;

internal static class WidowFactorsCommand
{
    private static readonly Flag Details = new("details", "", "Adds the annuities on the member, on the spouse, and on both jointly.");

    public static readonly CommandSpec Spec = new(
        "widow factors",
        "The spouse's annuity and the widow's annuity factor, by age and age difference.",
        "bestand widow factors --life sult --spouse sult --interest 0.025 --ages 60..65",
        null,
        [
            .. WidowOptions.ForBasis,
            WidowOptions.Ages,
            WidowOptions.Differences,
            Details,
            WidowOptions.Constants,
            .. WidowOptions.ForFormula,
            .. Flags.ForOutput,
        ],
        settings => Job.Done(Run(settings))
    );

    private static Answer Run(Settings settings)
    {
        if ((double)settings.MemberAges().Length * settings.AgeDifferences().Length > Timing.MostRows)
        {
            throw new BadInputException($"--ages and --differences make more than {Timing.MostRows:N0} pairs.");
        }

        (string[] columns, List<ResultValue[]> rows) = settings.MeierConstants() is { } constants
            ? ByFormula(settings, constants)
            : Exact(settings);
        return new Answer(new ResultTable(columns, rows), () => WidowReports.OfFactors(rows, Array.IndexOf(columns, "factor")))
        {
            Pivot = settings.Switch(Details) ? null : new Pivot(columns[2], 4, HidesZeros: false) { Also = columns[3] },
        };
    }

    private static (string[], List<ResultValue[]>) Exact(Settings settings)
    {
        Annuities basis = settings.Basis();
        bool details = settings.Switch(Details);
        double[] ages = settings.MemberAges(),
            differences = settings.AgeDifferences();
        List<ResultValue[]> rows =
        [
            .. ages.SelectMany(age =>
                differences
                    .Where(difference => basis.Covers(age, age - difference))
                    .Select(difference =>
                        (ResultValue[])
                            [
                                age,
                                difference,
                                basis.Reversionary(age, age - difference),
                                basis.HasFactors(age) ? basis.Factor(age, difference) : double.NaN,
                                .. details
                                    ? (ResultValue[])
                                        [basis.OnMember(age), basis.OnSpouse(age - difference), basis.Joint(age, age - difference)]
                                    : [],
                            ]
                    )
            ),
        ];
        if (rows.Count < ages.Length * differences.Length)
        {
            settings.Log.Notice(
                rows.Count > 0
                    ? $"{ages.Length * differences.Length - rows.Count:N0} pairs of ages lie outside the tables and are left out."
                    : throw new BadInputException("No pair of --ages and --differences lies within both lives.")
            );
        }

        if (rows.Exists(row => row[3].Number is null))
        {
            settings.Log.Notice("Some factors are empty: at those ages there is no annuity for a difference of 3 to divide by.");
        }

        return (
            ["age", "difference", "annuity", "factor", .. details ? (string[])["member_annuity", "spouse_annuity", "joint_annuity"] : []],
            rows
        );
    }

    private static (string[], List<ResultValue[]>) ByFormula(Settings settings, IReadOnlyList<MeierConstants> constants)
    {
        settings.Refuse("has no effect with --constants", [.. WidowOptions.ForBasis, Details]);
        MeierOptions options = settings.Formula();
        double[] differences = settings.AgeDifferences();
        Array.ForEach(differences, settings.NoticeFormulaRange);
        if (settings.Has(WidowOptions.Ages))
        {
            constants =
            [
                .. settings
                    .MemberAges()
                    .Select(age =>
                        constants.FirstOrDefault(own => own.Age == age)
                        ?? throw new BadInputException($"--ages: the constants have no row for age {age}.")
                    ),
            ];
        }

        return (
            ["age", "difference", "factor", "factor_remarriage"],
            [
                .. constants.SelectMany(own =>
                    differences.Select(difference =>
                        (ResultValue[])[own.Age, difference, own.Factor(difference, options), own.FactorWithRemarriage(difference, options)]
                    )
                ),
            ]
        );
    }
}
