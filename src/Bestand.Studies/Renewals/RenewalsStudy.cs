using Bestand.Files;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>The command <c>renewals</c>.</summary>
internal sealed class RenewalsStudy : Study
{
    /// <summary>A jump of the survival below this does not show in a chart.</summary>
    private const double VisibleLump = 1e-6;

    private const int ChartPoints = 500;

    public override string Name => "renewals";

    public override string Purpose =>
        "The renewal function of one position: the expected number of renewals, their rate and their variance.";

    internal override Headline Headline => new("expected", "Expected renewals");

    private protected override string ExampleLine => "--life weibull(shape=3,scale=40) --at 10,40,100";

    private protected override IEnumerable<StudyOption> OwnOptions => StartOptions.OfRenewals;

    internal override Job Prepare(Settings settings)
    {
        Lifetime life = settings.Members();
        double[] times = settings.Times();
        ProjectionOptions options = settings.RenewalOptionsFor(life, times[^1]);
        var axis = new TimeAxis(0, times[^1], options.Period, settings.UnitOfTime(life));
        settings.SetAsideIdleRoles(life);
        return new Job(["t", "expected", "rate", "variance", "error"], Solve);

        Result Solve()
        {
            var renewals = RenewalFunction.Of(life, times[^1], options, settings.Cancellation);
            ResultValue[] Row(double t)
            {
                double expected = renewals.Expected(t);
                double error = renewals.Error(t);
                settings.Log.Reached(error / Math.Max(1, expected), options.Tolerance);
                return [t, expected, renewals.Rate(t), renewals.Variance(t), error];
            }

            return new Result(times.Select(Row), () => Summarise(renewals, life, options, axis));
        }
    }

    private static Summary Summarise(RenewalFunction renewals, Lifetime life, ProjectionOptions options, TimeAxis axis)
    {
        SteadyState? steady = Projection.Of(life, Target.Constant(1), 0, options with { Start = Start.New }).SteadyState;
        double expected = renewals.Expected(axis.End);
        double deviation = Math.Sqrt(renewals.Variance(axis.End));
        string end = axis.At(axis.End);
        return new Summary("Renewals of one position")
        {
            Sentences =
            [
                $"By {end} one position is renewed {Text(expected)} times on average, with a standard deviation of {Text(deviation)}.",
                steady is null
                    ? "The life has no finite mean, so the rate of renewal keeps falling."
                    : $"In the long run it is renewed once every {Text(steady.MeanStay)} {axis.Units}.",
            ],
            Figures = Figure.Known(
                ("expected", $"Expected renewals by {end}", expected),
                ("standard_deviation", "Their standard deviation", deviation),
                ("mean_stay", $"Mean stay in {axis.Units}", steady?.MeanStay)
            ),
            Charts = () => Charts(renewals, life, steady, axis),
        };
    }

    private static IEnumerable<Chart> Charts(RenewalFunction renewals, Lifetime life, SteadyState? steady, TimeAxis axis)
    {
        bool IsLump(double breakpoint) =>
            breakpoint <= axis.End && life.Survival(Math.BitDecrement(breakpoint)) - life.Survival(breakpoint) > VisibleLump;
        double[] times = axis.Times(ChartPoints);
        Chart wave = axis.Wave("Renewals", Trace.Of("Rate", times, t => renewals.Rate(t)), _ => steady?.EntryRate);
        yield return axis.Period is null && Array.Exists(life.Breaks(), IsLump)
            ? wave with
            {
                Caption = "Renewals that fall on one instant are not in the rate; they are the jumps in the next chart.",
            }
            : wave;

        Trace expected = Trace.Of("Expected", times, t => renewals.Expected(t));
        yield return new Chart("Expected renewals", axis.Label, "Renewals since the start", [expected]);
    }
}
