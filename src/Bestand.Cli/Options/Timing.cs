using Bestand.Numerics;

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
    public static ProjectionOptions RenewalOptionsFor(this Settings settings, Lifetime life, double duration)
    {
        var options = new ProjectionOptions
        {
            Start = settings.Text(Flags.Initial)?.ToLowerInvariant() switch
            {
                null or "new" => Start.New,
                "steady" => Start.Steady,
                string age when Settings.IsNumber(age) => Start.AtAge(settings.Number(Flags.Initial, Require.NotNegative)!.Value),
                _ => Start.ByAge(settings.AgeGroups(Flags.Initial)),
            },
            EntryAges =
                settings.Text(Flags.EntryAge) is { } text && Settings.IsNumber(text)
                    ? [new(settings.Number(Flags.EntryAge, Require.NotNegative)!.Value, 1)]
                    : settings.AgeGroups(Flags.EntryAge),
            Period =
                settings.Has(Flags.Discrete) && !settings.Switch(Flags.Discrete)
                    ? null
                    : settings.Number(Flags.Period, Require.Positive) ?? (settings.Has(Flags.Discrete) ? 1 : null),
            Tolerance = settings.Tolerance(),
        };
        double oldest = life.EntryAge,
            shares = 0;
        foreach (AgeGroup group in options.EntryAges)
        {
            shares += group.Count;
            oldest = Math.Max(oldest, Settings.For(Flags.EntryAge, () => life.From(group.Age)).EntryAge);
        }

        if (shares > 0 && Math.Abs(shares - 1) > 1e-6 && Math.Abs(shares - 100) > 1e-4)
        {
            settings.Log.Notice($"The shares of the entry ages add up to {shares:G6}, and are scaled to 1.");
        }

        if (life is LifeUntil cut && options.Start.Groups is [.., AgeGroup eldest] && eldest.Age >= cut.ExitAge)
        {
            double overdue = options.Start.Groups.Where(group => group.Age >= cut.ExitAge).Sum(group => group.Count);
            string who = options.Start.Total is null ? "The" : $"{overdue:0.##} of the";
            string when = options.Period is null ? "at the start" : "at the end of the first period";
            settings.Log.Notice($"{who} starting members are at or past the exit age, and retire {when}.");
        }

        oldest =
            options.Start == Start.Steady
                ? double.PositiveInfinity
                : Math.Max(oldest, options.Start.Groups is [.., AgeGroup last] ? last.Age : 0);
        settings.NoticeClosing(life, oldest + duration, "members'");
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
}
