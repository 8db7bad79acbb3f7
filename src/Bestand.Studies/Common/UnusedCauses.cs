using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>Tells of exits in records that no cause of the life stands for. The life is then longer than the records show.</summary>
internal static class UnusedCauses
{
    /// <param name="log">Takes the notices.</param>
    /// <param name="causes">The name of each cause of the life, with its file if it has one.</param>
    /// <param name="hasExitAge">Whether an exit age stands for the retirements.</param>
    public static void Notice(RunLog log, (string Name, Reference Given, LifeFile? File)[] causes, bool hasExitAge)
    {
        string[] names = Array.ConvertAll(causes, cause => cause.Name);
        CauseRole[] roles = [.. names.Select(CauseWords.RoleOf), .. hasExitAge ? [CauseRole.Retirement] : Array.Empty<CauseRole>()];
        bool IsStoodFor(string cause) =>
            CauseWords.Find(names, cause) >= 0
            || (CauseWords.RoleOf(cause) is CauseRole.Death or CauseRole.Retirement && roles.Contains(CauseWords.RoleOf(cause)));

        var filesByPath = causes
            .Where(cause => cause.File is not null)
            .GroupBy(cause => Source.PathIn(cause.Given.Place), cause => cause.File!);
        foreach (IGrouping<string, LifeFile> records in filesByPath)
        {
            CauseCount[] unused =
            [
                .. from exits in records.First().OtherCauses
                where records.All(file => file.OtherCauses.Any(other => other.Cause == exits.Cause)) && !IsStoodFor(exits.Cause)
                select exits,
            ];
            if (unused.Length > 0)
            {
                log.NoticeOnce(
                    $"{records.Key} also has exits by {CauseCount.Listed(unused)}. "
                        + "No cause stands for these, so they are left out of the result. Add a cause for each that is to count."
                );
            }
        }
    }
}
