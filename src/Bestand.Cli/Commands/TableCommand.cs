using Bestand.Cli.Options;
using Bestand.Cli.Reports;
using Bestand.Files;
using Bestand.Numerics;

namespace Bestand.Cli.Commands;

internal static class TableCommand
{
    private const double Radix = 100_000;
    private const int MostRows = 2000;

    private static readonly Flag Life = new("life", "LIFE", Flags.Life.Help) { IsArgument = true },
        To = new("to", "AGE", "The last age. Default: where nobody is left."),
        Step = new("step", "LENGTH", "The step of age. Default: 1.");

    public static readonly CommandSpec Spec = new(
        "table",
        "How a file or a law was understood: rates, survivors of 100,000, exits and the complete expectation of life.",
        "bestand table sult --entry-age 60 --to 70",
        Life,
        [.. Flags.ForLife[1..], To, Step, .. Flags.ForOutput],
        settings => Job.Done(Run(settings))
    );

    private static Answer Run(Settings settings)
    {
        if (settings.Has(Life))
        {
            settings.Refuse("takes the place of LIFE; give one of them", Flags.Cause);
        }

        Lifetime life = settings.Entered(settings.Members(Life)).Entered();
        double step = settings.Number(Step, Require.Positive) ?? 1,
            end = life.IsTable ? life.Limit : life.Reach;
        double last =
            settings.Number(To, (age, name) => Require.Within(age, life.EntryAge, 1e100, name)) - life.EntryAge ?? double.PositiveInfinity;
        int limit = settings.Has(To) || life.IsTable ? Timing.MostRows : MostRows;
        double count = Math.Max(1, Math.Min(Math.Ceiling(end / step - 1e-9), Math.Floor(last / step + 1e-9) + 1));
        foreach (string assumption in settings.Log.Assumptions)
        {
            settings.Log.Terminal?.Say(assumption);
        }

        settings.NoticeClosing(life, count * step, "life's");
        if (count > limit)
        {
            settings.Log.Notice($"The life goes on beyond the {limit:N0} rows shown. See --to and --step.");
        }

        List<ResultValue[]> rows = Rows(life, step, (int)Math.Min(count, limit));
        string[] columns = ["age", "q", "l", "d", "e", .. life.Causes.Count > 1 ? life.Causes.Select(cause => "q_" + cause) : []];
        return new Answer(new ResultTable(columns, rows), () => TableReport.Of(life, rows, step, TimeAxis.UnitOf(settings, life)));
    }

    /// <summary>Where few are left, differences of cumulative exits have no digits, so the life is entered anew.</summary>
    private static IEnumerable<ResultValue> FromAge(Lifetime life, double t, double step)
    {
        Lifetime aged = life.From(life.EntryAge + t);
        return life.Causes.Select(cause => (ResultValue)aged.Exits(cause, step));
    }

    /// <summary>From the last age down, since e is the time lived in a step plus p times the next e.</summary>
    private static List<ResultValue[]> Rows(Lifetime life, double step, int count)
    {
        double Since(int k) => Instants.Tidy(k * step, k * step);
        double[] seams = life.Seams();
        double end = life.EntryAge + Since(count),
            expectation = life.Covers(end) ? life.From(end).Mean : 0;
        var rows = new List<ResultValue[]>();
        for (int k = count - 1; k >= 0; k--)
        {
            double t = Since(k),
                logStays = Since(k + 1) >= life.Limit ? double.NegativeInfinity : life.LogSurvival(t, Since(k + 1) - t),
                present = life.Survival(t);
            double[] inside =
            [
                .. seams[(Instants.Floor(seams, t) + 1)..(Instants.Floor(seams, Since(k + 1)) + 1)].Select(seam => seam - t),
            ];
            double room = Math.Min(Since(k + 1), life.Limit) - t;
            var staying = new Signal(
                (u, fromLeft) => Math.Exp(life.LogSurvival(t, fromLeft ? Math.Max(0, u - 3 * Instants.Snap(t + u)) : u)),
                Instants.Distinct([.. inside, room]),
                room
            );
            expectation =
                staying.FitKernel(room, 1e-13).Area + (double.IsNegativeInfinity(logStays) ? 0 : Math.Exp(logStays) * expectation);
            double q = life.RateOver(t, step) ?? -Special.Expm1(logStays);
            IEnumerable<ResultValue> byCause = life.Causes.Select(cause =>
                (ResultValue)((life.Exits(cause, Since(k + 1)) - life.Exits(cause, t)) / present)
            );
            rows.Add([
                Instants.Tidy(life.EntryAge + t, life.EntryAge + t),
                q,
                Radix * present,
                Radix * present * q,
                expectation,
                .. life.Causes.Count > 1
                    ? present > 1e-4
                        ? byCause
                        : FromAge(life, t, step)
                    : [],
            ]);
        }

        rows.Reverse();
        return rows;
    }
}
