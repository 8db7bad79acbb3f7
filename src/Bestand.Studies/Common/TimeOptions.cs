using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>The options that give the times of the rows and the kind of time, and their reading.</summary>
internal static class TimeOptions
{
    public const int MostRows = 5_000_000;

    /// <summary>The part of a step by which a grid may miss its end without a further row.</summary>
    public const double StepRounding = 1e-9;

    public static readonly NumbersOption At = new("at", "TIMES", "The times of the rows, such as 1,5,20.")
    {
        Unit = OptionUnit.Time,
        Alternative = new("rows", "listed"),
    };

    public static readonly NumberOption To = new("to", "T", "The last time.")
    {
        Unit = OptionUnit.Time,
        Alternative = new("rows", "grid"),
        SteersOutput = true,
        IsUsual = true,
    };

    public static readonly NumberOption Step = new("step", "LENGTH", "The time between rows. It never changes the accuracy.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.Positive,
        Default = "1",
        Alternative = new("rows", "grid"),
        SteersOutput = true,
    };

    public static readonly SwitchOption Discrete = new("discrete", "Those who leave during a period are replaced at its end, not at once.");

    public static readonly NumberOption Period = new("period", "LENGTH", "The period of discrete time.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.Positive,
        Default = "1",
        WhenUnused = "in continuous time",
        SteersOutput = true,
    };

    public static readonly NumberOption Tolerance = new("tolerance", "BOUND", "The bound on |error| / max(1, |value|), per member.")
    {
        Range = new NumberRange(0, 0.1) { ExcludesLowest = true },
        Default = "1e-10",
        SteersOutput = true,
    };

    public static readonly StudyOption[] OfRows = [At, To, Step];

    public static readonly StudyOption[] All = [.. OfRows, Discrete, Period, Tolerance];

    /// <summary>The times of the rows, rising.</summary>
    public static double[] Times(this Settings settings, double start = 0, double? defaultEnd = null)
    {
        if (settings.Has(At))
        {
            return settings.Listed(At, start);
        }

        double end = settings.Find(To) ?? defaultEnd ?? throw Require.Bad("bad-times", $"Say for which times: {To} T, or {At} 1,5,20.");
        double step = settings.Get(Step);
        if (end < start)
        {
            throw Require.Bad("bad-times", $"{To} {end} is before the start at {start}.");
        }

        double rows = (end - start) / step;
        if (rows > MostRows)
        {
            throw Require.Bad(
                "bad-times",
                $"{rows:G3} rows are more than the limit of {MostRows:N0}. Raise {Step}, or name the times with {At}."
            );
        }

        return Grid(start, end, step);
    }

    /// <summary>The numbers of a list, rising and each once.</summary>
    public static double[] Listed(this Settings settings, NumbersOption option, double start = double.NegativeInfinity)
    {
        double[] numbers = [.. settings.Get(option).Order().Distinct()];
        return numbers[0] >= start ? numbers : throw Require.Bad("bad-times", $"{option} {numbers[0]} is before the start at {start}.");
    }

    /// <summary>
    /// The period of discrete time; null for continuous time. A period implies discrete time, unless that is switched off.
    /// </summary>
    public static double? PeriodOfTime(this Settings settings)
    {
        bool isDiscrete = settings.Has(Discrete) ? settings.Get(Discrete) : settings.Has(Period);
        return isDiscrete ? settings.Get(Period) : null;
    }

    /// <summary>From the start in steps, and the end even if no step lands on it.</summary>
    public static double[] Grid(double start, double end, double step)
    {
        int steps = Math.Max(end > start ? 1 : 0, (int)Math.Ceiling((end - start) / step - StepRounding));
        var times = new double[steps + 1];
        for (int k = 0; k < steps; k++)
        {
            times[k] = Math.Min(end, Instants.Tidy(start + k * step, Math.Abs(start) + k * step));
        }

        times[steps] = end;
        return times;
    }
}
