using Bestand.Cli.Options;
using Bestand.Cli.Reports;
using Bestand.Files;
using Bestand.Numerics;

namespace Bestand.Cli.Commands;

internal static class WidowFitCommand
{
    public static readonly CommandSpec Spec = new(
        "widow fit",
        "Meier's constants, fitted to your own basis. The result is a file for --constants.",
        "bestand widow fit --life sult --spouse sult --interest 0.025 --ages 60..65",
        null,
        [.. WidowOptions.ForBasis, WidowOptions.Ages, WidowOptions.Differences, .. WidowOptions.ForDeduction, .. Flags.ForOutput],
        settings => Job.Done(Run(settings))
    );

    private static Answer Run(Settings settings)
    {
        Annuities basis = settings.Basis();
        MeierOptions options = settings.Formula();
        double[] asked = settings.MemberAges(),
            differences = settings.AgeDifferences();
        double[] ages = Array.FindAll(asked, basis.HasFactors);
        if (ages.Length == 0)
        {
            throw new BadInputException("At none of the --ages do the two lives give an annuity for a difference of 3.");
        }

        if (ages.Length < asked.Length || ages.Any(age => differences.Any(difference => !basis.Covers(age, age - difference))))
        {
            settings.Log.Notice("Ages and pairs of ages outside the tables are left out of the fit.");
        }

        settings.Log.Assume("The constants are fitted to this basis. They are not the historical ones, which are unpublished.");
        var fits = new MeierFit[ages.Length];
        Batch.For(ages.Length, i => fits[i] = MeierFit.Of(basis, ages[i], differences, options));
        static ResultValue[] Row(MeierFit fit, MeierConstants own) =>
            [
                own.Age,
                own.Younger.B,
                own.Younger.C,
                own.F,
                own.Younger.K,
                own.Older?.B,
                own.Older?.C,
                own.Older?.K,
                own.E,
                own.Ew,
                fit.MaxError,
            ];
        return new Answer(
            new ResultTable(
                ["age", "b", "c", "f", "k", "b_older", "c_older", "k_older", "E", "Ew", "max_error"],
                fits.Select(fit => Row(fit, fit.Constants))
            ),
            () => WidowReports.OfFit(fits, differences)
        );
    }
}
