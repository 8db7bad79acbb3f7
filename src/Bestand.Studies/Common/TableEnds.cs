namespace Bestand.Studies;

/// <summary>A table that ends is closed, so that everybody leaves in the next year. That suits death, and no other cause.</summary>
internal static class TableEnds
{
    /// <summary>Asks what follows the last row of a table by age, if members would get there before their exit age.</summary>
    public static void RequireUpToExitAge(LifeSource source, Lifetime members)
    {
        if (source.File is not { AskForEnd: { } ask, Life.Closing: { Clock: Clock.Age } closing } || members.ExitAge is not { } exitAge)
        {
            return;
        }

        IReadOnlyList<string> own = source.Cause is { } name ? [name] : source.File.Life.Causes;
        bool IsOtherThanDeath(Cause cause) => cause.Role != CauseRole.Death && CauseWords.Find(own, cause.Name) >= 0;
        string[] causes = [.. members.CauseList.Where(IsOtherThanDeath).Select(cause => cause.Name)];

        // A life by service counts its time from any age, so its limit is no age.
        double lastAge = members.Clock == Clock.Age ? members.EntryAge + members.Limit : exitAge;
        if (causes.Length > 0 && closing.Row < Math.Min(exitAge, lastAge))
        {
            string cause = $"its rates of {string.Join(", ", causes)} end at age {closing.Row - 1}, but members stay until {exitAge}.";
            source.Given.Option.Blamed<bool>(() => throw ask(cause));
        }
    }
}
