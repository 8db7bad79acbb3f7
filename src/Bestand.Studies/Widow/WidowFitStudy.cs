using Bestand.Files;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>The command <c>widow fit</c>.</summary>
internal sealed class WidowFitStudy : Study
{
    public override string Name => "widow fit";

    public override string Purpose =>
        "Meier's constants, fitted to your own basis. The result is a file of constants for the other two commands.";

    private protected override string ExampleLine => "--life sult --spouse sult --interest 0.025 --ages 60..65";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [.. BasisOptions.All, BasisOptions.Ages, BasisOptions.Differences, .. MeierFormulaOptions.OfDeduction];

    internal override Job Prepare(Settings settings)
    {
        Annuities basis = settings.Basis();
        MeierOptions options = settings.Reading();
        double[] differences = settings.Listed(BasisOptions.Differences);
        double[] ages = AgesWithFactors(settings, basis, differences);
        settings.Log.Assume("The constants are fitted to this basis. They are not the historical ones, which are unpublished.");
        return new Job(["age", "b", "c", "f", "k", "b_older", "c_older", "k_older", "E", "Ew", "max_error"], Solve);

        Result Solve()
        {
            var fits = new MeierFit[ages.Length];
            Batch.For(ages.Length, i =>
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                fits[i] = MeierFit.Of(basis, ages[i], differences, options);
            });
            return new Result(fits.Select(Row), () => Summarise(fits, differences));
        }
    }

    private static double[] AgesWithFactors(Settings settings, Annuities basis, double[] differences)
    {
        double[] asked = settings.Listed(BasisOptions.Ages);
        double[] ages = Array.FindAll(asked, basis.HasFactors);
        if (ages.Length == 0)
        {
            throw Require.Bad(
                "option-conflict",
                $"At none of the {BasisOptions.Ages} do the two lives give an annuity for a difference of 3."
            );
        }

        if (ages.Length < asked.Length || ages.Any(age => differences.Any(difference => !basis.Covers(age, age - difference))))
        {
            settings.Log.Notice("pairs-left-out", "Ages and pairs of ages outside the tables are left out of the fit.");
        }

        return ages;
    }

    private static ResultValue[] Row(MeierFit fit)
    {
        MeierConstants own = fit.Constants;
        return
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
    }

    private static Summary Summarise(MeierFit[] fits, double[] differences)
    {
        MeierFit worst = fits.MaxBy(fit => fit.MaxError)!;
        return new Summary("Meier's constants for this basis")
        {
            Sentences =
            [
                $"Constants were fitted for {fits.Length} ages, a set for each side of an age difference of 3.",
                $"Meier's formula then misses the exact factor by at most {Prose.Text(worst.MaxError)}, at age {worst.Constants.Age}. "
                    + "These are not the historical constants, which are unpublished.",
            ],
            Figures =
            [
                new("Largest error of a factor", worst.MaxError) { Id = "max_error" },
                new("Mean of the ages' largest errors", fits.Average(fit => fit.MaxError)) { Id = "mean_max_error" },
            ],
            Charts = () => Charts(fits, differences),
        };
    }

    private static IEnumerable<Chart> Charts(MeierFit[] fits, double[] differences)
    {
        var errors = new Trace("Error", [.. fits.Select(fit => (fit.Constants.Age, fit.MaxError))]);
        yield return new Chart("The fit's errors", FactorCharts.AgeLabel, "Largest error of the factor", [errors]);

        Trace Factors(MeierFit fit) => Trace.Of($"Age {fit.Constants.Age}", differences, gap => fit.Constants.Factor(gap));
        yield return FactorCharts.ByDifference("Fitted factors by age difference", Array.ConvertAll(fits, Factors));
    }
}
