using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>Sees that the causes of a life take each exit of their records once. Otherwise the life is too long, or too short.</summary>
internal static class CauseCoverage
{
    /// <param name="log">Takes the notices.</param>
    /// <param name="causes">The name of each cause of the life.</param>
    /// <param name="sources">The files of those that have one.</param>
    /// <param name="hasExitAge">Whether an exit age stands for the retirements.</param>
    public static void Notice(RunLog log, string[] causes, IEnumerable<LifeSource> sources, bool hasExitAge)
    {
        foreach (
            var records in sources.Where(source => source.File.Fits.Count > 0).GroupBy(source => SourceText.PathIn(source.Given.Place))
        )
        {
            LifeFile[] readings = [.. records.Select(source => source.File)];
            string[] fromElsewhere = [.. causes.Except(records.Select(source => source.Cause!))];
            NoticeUnused(log, records.Key, readings, [.. fromElsewhere, .. hasExitAge ? [Cause.Retirement.Name] : Array.Empty<string>()]);
            NoticeRepeated(log, records.Key, readings);
        }
    }

    private static void NoticeUnused(RunLog log, string path, LifeFile[] readings, string[] standIns)
    {
        bool IsFitted(string cause) => readings.SelectMany(file => file.FittedCauses).Any(exits => exits.Cause == cause);
        CauseCount[] unused = Array.FindAll(readings[0].OtherCauses, exits => !IsFitted(exits.Cause) && !IsStoodFor(exits.Cause, standIns));
        if (unused.Length > 0)
        {
            log.WarnOnce(
                "exits-without-cause",
                $"{path} also has exits by {CauseCount.Listed(unused)}. "
                    + "No cause stands for these, so they are left out of the result. Add a cause for each that is to count."
            );
        }
    }

    private static void NoticeRepeated(RunLog log, string path, LifeFile[] readings)
    {
        CauseCount[] repeated =
        [
            .. from exits in readings.SelectMany(file => file.FittedCauses)
            group exits by exits.Cause into fits
            where fits.Count() > 1
            select fits.First(),
        ];
        if (repeated.Length > 0)
        {
            log.WarnOnce(
                "exits-counted-twice",
                $"{path}: Several causes are fitted to its exits by {CauseCount.Listed(repeated)}, so they count each time."
            );
        }
    }

    private static bool IsStoodFor(string cause, string[] standIns)
    {
        CauseRole role = CauseWords.RoleOf(cause);
        bool hasLikeRole = role is CauseRole.Death or CauseRole.Retirement && standIns.Select(CauseWords.RoleOf).Contains(role);
        return hasLikeRole || CauseWords.Find(standIns, cause) >= 0;
    }
}
