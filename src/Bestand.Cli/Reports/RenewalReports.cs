using Bestand.Cli.Commands;
using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

/// <summary>The reports of <c>renewals</c> and <c>formula</c>: the damped wave and its limit.</summary>
internal static class RenewalReports
{
    public static Report OfRenewals(RenewalFunction renewals, Lifetime life, ProjectionOptions options, string? unit)
    {
        double end = renewals.Horizon;
        var axis = new TimeAxis(0, end, options.Period, unit);
        SteadyState? steady = Projection.Of(life, Target.Constant(1), 0, options with { Start = Start.New }).SteadyState;
        double[] times = axis.Times(500);
        bool lumps = life.Seams().Any(seam => seam <= end && life.Survival(Math.BitDecrement(seam)) - life.Survival(seam) > 1e-6);
        return new Report("Renewals of one position")
        {
            Sentences =
            [
                $"By {axis.At(end)} one position is renewed {Text(renewals.Expected(end))} times on average, with a standard deviation of {Text(Math.Sqrt(renewals.Variance(end)))}.",
                steady is null
                    ? "The life has no finite mean, so the rate of renewal keeps falling."
                    : $"In the long run it is renewed once every {Text(steady.MeanStay)} {axis.Units}.",
            ],
            Figures = Known(
                ($"Expected renewals by {axis.At(end)}", renewals.Expected(end)),
                ("Their standard deviation", Math.Sqrt(renewals.Variance(end))),
                ($"Mean stay in {axis.Units}", steady?.MeanStay)
            ),
            Charts =
            [
                Wave(axis, "Renewals", Trace.Of("Rate", times, t => renewals.Rate(t)), t => steady?.EntryRate) with
                {
                    Caption =
                        lumps && options.Period is null
                            ? "Renewals that fall on one instant are not in the rate; they are the jumps in the next chart."
                            : "",
                },
                new("Expected renewals", axis.Label, "Renewals since the start", [Trace.Of("Expected", times, t => renewals.Expected(t))]),
            ],
        };
    }

    public static Report OfFormula(EntryFormula formula, FormulaText text, Lifetime life, double? end, string? unit)
    {
        var axis = new TimeAxis(0, end > 0 ? end.Value : text.Span(life), null, unit);
        return new Report("The entry rate in closed form")
        {
            Sentences =
            [
                $"A stock that starts new and {(formula.Growth == 0 ? "stays level" : $"grows by {100 * formula.Growth:G6} % per {axis.Unit}")} needs entrants at a rate that begins at {Text(formula.Rate(0))} per starting member.",
                .. text.Behaviour(),
            ],
            Figures = Known(
                ("Long-run entry rate per member", formula.LongRunRate),
                ("Period of the wave", formula.Wave?.Period),
                ("Half-life of the wave", formula.Wave?.HalfLife),
                ("Within 1 % from time", formula.SettlingTime)
            ),
            Charts =
            [
                Wave(axis, "Entrants per starting member", Trace.Of("Entry rate", axis.Times(400).SkipLast(1), t => formula.Rate(t)), t =>
                    formula.LongRunRate * Math.Pow(1 + formula.Growth, t)
                ),
            ],
            Listing = text.Plain(),
        };
    }

    private static Chart Wave(TimeAxis axis, string what, Trace rate, Func<double, double?> limit) =>
        new(
            "The rate and its limit",
            axis.Label,
            $"{what} per {axis.Unit}",
            [rate, .. limit(0) is null ? [] : (Trace[])[Trace.Of("Long run", rate.Points.Select(point => point.X), limit, Mark.Reference)]]
        )
        {
            CutsLumps = true,
        };
}
