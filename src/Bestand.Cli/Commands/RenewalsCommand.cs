using Bestand.Cli.Options;
using Bestand.Cli.Reports;
using Bestand.Files;

namespace Bestand.Cli.Commands;

internal static class RenewalsCommand
{
    public static readonly CommandSpec Spec = new(
        "renewals",
        "The renewal function of one position: the expected number of renewals, their rate and their variance.",
        "bestand renewals --life 'weibull(shape=3,scale=40)' --at 10,40,100",
        Flags.Scenario,
        [.. Flags.ForLife, .. Flags.ForTime, Flags.Each, .. Flags.ForOutput],
        Prepare
    );

    private static readonly string[] Columns = ["t", "expected", "rate", "variance", "error"];

    private static Job Prepare(Settings settings)
    {
        Lifetime life = settings.Members();
        double[] times = settings.Times();
        ProjectionOptions options = settings.RenewalOptionsFor(life, times[^1]);
        return new Job(Columns, () =>
        {
            var renewals = RenewalFunction.Of(life, times[^1], options);
            ResultValue[] Row(double t)
            {
                (double expected, double error) = (renewals.Expected(t), renewals.Error(t));
                settings.Log.Reached(error / Math.Max(1, expected), options.Tolerance);
                return [t, expected, renewals.Rate(t), renewals.Variance(t), error];
            }

            return new Answer(new ResultTable(Columns, times.Select(Row)), () =>
                RenewalReports.OfRenewals(renewals, life, options, TimeAxis.UnitOf(settings, life))
            );
        });
    }
}
