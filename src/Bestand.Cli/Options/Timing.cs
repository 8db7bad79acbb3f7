using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Cli.Options;

/// <summary>Reads the options that describe time, the rows and the start.</summary>
internal static class Timing
{
    public const int MostRows = 5_000_000;

    public static double Tolerance(this Settings settings) =>
        settings.Number(Flags.Tolerance, (value, name) => Require.Within(Require.Positive(value, name), 0, 0.1, name))
        ?? RenewalOptions.Default.Tolerance;

    /// <summary>The times of the rows, rising.</summary>
    public static double[] Times(this Settings settings, double start = 0, double? defaultEnd = null)
    {
        if (settings.Has(Flags.At))
        {
            return settings.Listed(Flags.At, start);
        }

        double end = settings.Number(Flags.To) ?? defaultEnd ?? throw new BadInputException("Say for which times: --to T, or --at 1,5,20.");
        double step = settings.Number(Flags.Step, Require.Positive) ?? 1;
        if (end < start || (end - start) / step > MostRows)
        {
            throw new BadInputException(
                end < start
                    ? $"--to {end} is before the start at {start}."
                    : $"{(end - start) / step:G3} rows are more than the limit of {MostRows:N0}. Raise --step, or name the times with --at."
            );
        }

        return Grid(start, end, step);
    }

    public static double[] Listed(this Settings settings, Flag flag, double start)
    {
        double[] times = settings.Numbers(flag);
        Array.Sort(times);
        return times[0] >= start
            ? [.. times.Where((t, i) => i == 0 || t != times[i - 1])]
            : throw new BadInputException($"{flag} {times[0]} is before the start at {start}.");
    }

    /// <summary>From the start in steps, and the end even if no step lands on it.</summary>
    public static double[] Grid(double start, double end, double step)
    {
        var times = new double[Math.Max(end > start ? 1 : 0, (int)Math.Ceiling((end - start) / step - 1e-9)) + 1];
        for (int k = 0; k < times.Length; k++)
        {
            times[k] = Math.Min(end, Instants.Tidy(start + k * step, Math.Abs(start) + k * step));
        }

        times[^1] = end;
        return times;
    }

    /// <summary>The options that all renewal commands share, with the notice of a closed table that they may need.</summary>
    public static ProjectionOptions RenewalOptionsFor(this Settings settings, Lifetime life, double duration, bool serviceCounts = false)
    {
        serviceCounts |= life.Clock != Clock.Age;
        var options = new ProjectionOptions
        {
            Start = settings.Text(Flags.Initial)?.ToLowerInvariant() switch
            {
                null or "new" => Start.New,
                "steady" => Start.Steady,
                string age when Settings.IsNumber(age) => Start.AtAge(settings.Number(Flags.Initial, Require.NotNegative)!.Value),
                _ => Start.ByAge(settings.AgeGroups(Flags.Initial, serviceCounts)),
            },
            EntryAges =
                settings.Text(Flags.EntryAge) is { } text && Settings.IsNumber(text)
                    ? [new(settings.Number(Flags.EntryAge, Require.NotNegative)!.Value, 1)]
                    : settings.AgeGroups(Flags.EntryAge, life.Clock != Clock.Age),
            Period =
                settings.Has(Flags.Discrete) && !settings.Switch(Flags.Discrete)
                    ? null
                    : settings.Number(Flags.Period, Require.Positive) ?? (settings.Has(Flags.Discrete) ? 1 : null),
            Tolerance = settings.Tolerance(),
        };
        Membership members = Settings.For(Flags.EntryAge, () => new Membership(life, options));
        settings.NoticeShares(options.EntryAges);
        settings.NoticeOverdue(members, options);
        settings.NoticeClosing(members, duration);
        if (life.Clock != Clock.Age)
        {
            settings.NoticeAssumedService(members);
        }

        settings.Log.Assume(
            options.Period is { } period
                ? $"Time is discrete: those who leave during a period of length {period} are replaced at its end."
                : "Time is continuous: whoever leaves is replaced at once."
        );
        return options;
    }

    public static double[] Quantiles(this Settings settings) =>
        settings.Has(Flags.Quantile)
            ? [.. settings.Numbers(Flags.Quantile).Select(level => Require.Level(level, "--quantile")).Distinct()]
            : [];

    private static void NoticeShares(this Settings settings, IReadOnlyList<AgeGroup> entryAges)
    {
        const double Rounding = 1e-6;
        double shares = entryAges.Sum(group => group.Count);
        if (shares > 0 && Math.Abs(shares - 1) > Rounding && Math.Abs(shares / 100 - 1) > Rounding)
        {
            settings.Log.Notice($"The shares of the entry ages add up to {shares:G6}, and are scaled to 1.");
        }
    }

    private static void NoticeOverdue(this Settings settings, Membership members, RenewalOptions options)
    {
        if (Array.Exists(members.Start.Groups, members.IsOverdue))
        {
            string when = options.Period is null ? "at the start" : "at the end of the first period";
            settings.Log.Notice($"{Some(members, members.IsOverdue)} starting members are at or past the exit age, and retire {when}.");
        }
    }

    private static void NoticeAssumedService(this Settings settings, Membership members)
    {
        if (Array.Exists(members.Start.Groups, group => group.Service is null))
        {
            double youngest = members.Entrants[0].Life.EntryAge;
            settings.Log.Notice(
                $"{Some(members, group => group.Service is null)} starting members have no service given, and are taken to have entered at age {youngest}. Add a column service."
            );
        }
    }

    /// <summary>Those who come to a table's end first are the oldest, or those longest in service.</summary>
    private static void NoticeClosing(this Settings settings, Membership members, double duration)
    {
        List<Lifetime> lives = [.. members.Entrants.Select(group => group.Life)];
        AgeGroup[] starters = members.Life.IsTable ? Array.FindAll(members.Start.Groups, group => !members.IsOverdue(group)) : [];
        if (starters.Length > 0)
        {
            lives.Add(members.LifeOf(starters[^1]));
            lives.Add(members.LifeOf(starters.MaxBy(members.ServiceOf)));
        }

        lives.ForEach(life => settings.NoticeClosing(life, members.IsSteady ? double.PositiveInfinity : duration, "members'"));
    }

    private static string Some(Membership members, Func<AgeGroup, bool> test) =>
        members.Start.Total is null ? "The" : $"{members.Start.Groups.Where(test).Sum(group => group.Count):0.##} of the";
}
