using Bestand.Files;
using Bestand.Numerics;
using static Bestand.Studies.ListOptions;
using static Bestand.Studies.ProjectOptions;

namespace Bestand.Studies;

/// <summary>Reads the options that make lives change with time.</summary>
internal static class ChangingLives
{
    public static Improvement? Improvement(this Settings settings, Lifetime members, double start)
    {
        if (settings.Find(Improving) is not { } given)
        {
            settings.Refuse("has no effect without --improvement", BaseYear);
            return null;
        }

        Improvement rates = given.Number is { } rate ? Bestand.Improvement.Flat(rate) : settings.Read(given, InputFile.ReadImprovement);
        Improvement dated = rates with { StartYear = (int?)settings.Find(StartYear), BaseYear = (int?)settings.Find(BaseYear) };

        // The start year may be missing, which shows when the factors are made.
        StartYear.Blamed(() => dated.Factors(start));
        settings.NoticeRoles(members, _ => true);
        return dated;
    }

    public static Func<double, Lifetime>? LifeByEntryTime(this Settings settings, double horizon)
    {
        if (settings.Find(ProjectOptions.Cohorts) is not { } file)
        {
            return null;
        }

        if (settings.Find(LifeOptions.Life)?.Text is not { } text || !LawText.Resembles(text))
        {
            throw new BadInputException("--cohorts changes the parameters of a law, so --life must be a law.");
        }

        var law = LawText.Parse(text);
        var rows = settings.Read(file, source => InputFile.ReadCohorts(source, law), purpose: text);
        if (rows[0].From > horizon)
        {
            const string Advice = "Its times must be those of the target, or count from 0.";
            throw new BadInputException($"--cohorts begins at {rows[0].From}, after the projection ends at {horizon}. {Advice}");
        }

        string replaced = string.Join(" and ", law.ChangedIn(rows[0].Law));
        if (replaced.Length > 0)
        {
            settings.Log.Notice($"The first row of --cohorts also holds before its time, so the {replaced} in --life has no effect.");
        }

        double[] times = [.. rows.Select(row => row.From)];
        Lifetime[] lives = [.. rows.Select(row => settings.Adjusted(row.Life))];
        return t => lives[Math.Max(0, Instants.LastReached(times, t))];
    }
}
