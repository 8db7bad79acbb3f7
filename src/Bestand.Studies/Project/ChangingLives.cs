using Bestand.Files;
using Bestand.Numerics;
using static Bestand.Studies.ProjectOptions;

namespace Bestand.Studies;

/// <summary>Reads the options that make lives change with time.</summary>
internal static class ChangingLives
{
    public static Func<double, Lifetime>? LifeByEntryTime(this Settings settings, double horizon)
    {
        if (settings.Find(ProjectOptions.Cohorts) is not { } file)
        {
            return null;
        }

        LawText law = settings.LawToChange(file);
        var rows = settings.Rows(file, law, horizon);
        string replaced = string.Join(" and ", law.ChangedIn(rows[0].Law));
        if (replaced.Length > 0)
        {
            settings.Log.Warn(
                "parameter-overridden",
                $"The first row of {ProjectOptions.Cohorts} also holds before its time, "
                    + $"so the {replaced} in {LifeOptions.Life} has no effect."
            );
        }

        double[] times = [.. rows.Select(row => row.From)];
        Lifetime[] lives = [.. rows.Select(row => settings.Adjusted(row.Life))];
        return t => lives[Math.Max(0, Instants.LastReached(times, t))];
    }

    /// <summary>Before the first row of <c>--changes</c> the members' own life holds.</summary>
    public static Func<double, Lifetime>? LifeByTime(this Settings settings, Lifetime members, double start, double horizon, double? period)
    {
        if (settings.Find(Changes) is not { } file)
        {
            return null;
        }

        settings.Refuse($"cannot be used with {Changes}", ProjectOptions.Cohorts);
        var rows = settings.Rows(file, settings.LawToChange(file), horizon);
        double[] times = [.. rows.Select(row => row.From)];
        bool IsWithinPeriod(double t) =>
            period is { } length && t > start && !Instants.HasReached(Instants.Periods(t - start, length) * length, t - start);
        if (times.Any(IsWithinPeriod))
        {
            settings.Log.Notice(
                "change-within-period",
                $"A time of {Changes} lies within a period, and takes effect when the next one begins."
            );
        }

        Lifetime[] lives = [.. rows.Select(row => settings.Adjusted(row.Life))];
        return t => Instants.LastReached(times, t) is >= 0 and int row ? lives[row] : members;
    }

    private static LawText LawToChange(this Settings settings, Reference file) =>
        settings.Find(LifeOptions.Life)?.Text is { } text && LawText.Resembles(text)
            ? LawText.Parse(text)
            : throw Require.Bad("option-conflict", $"{file.Option} changes the parameters of a law, so {LifeOptions.Life} must be a law.");

    private static (double From, LawText Law, Lifetime Life)[] Rows(this Settings settings, Reference file, LawText law, double horizon)
    {
        var rows = settings.Read(file, source => InputFile.ReadCohorts(source, law), purpose: settings.Get(LifeOptions.Life).Text);
        if (rows[0].From > horizon)
        {
            const string Advice = "Its times must be those of the target, or count from 0.";
            throw Require.Bad(
                "option-conflict",
                $"{file.Option} begins at {rows[0].From}, after the projection ends at {horizon}. {Advice}"
            );
        }

        return rows;
    }
}
