namespace Bestand.Studies;

/// <summary>A table that ends is closed, so that everybody leaves in the next year. That suits death, and no other cause.</summary>
internal static class TableEnds
{
    /// <summary>Where the entry age is not one number, nobody is taken to have entered younger.</summary>
    private const double YoungestEntry = 18;

    /// <summary>Asks what follows the last row of a table, if members would get there before their exit age.</summary>
    public static void CheckEnd(this Settings settings, LifeSource source, Lifetime members)
    {
        if (source.File is not { WaysBeyond: [_, ..] offers, Life.Closing: { } closing } || members.ExitAge is not { } exitAge)
        {
            return;
        }

        IReadOnlyList<string> own = source.Cause is { } name ? [name] : source.File.Life.Causes;
        bool IsOtherThanDeath(Cause cause) => cause.Role != CauseRole.Death && CauseWords.Find(own, cause.Name) >= 0;
        string[] causes = [.. members.CauseList.Where(IsOtherThanDeath).Select(cause => cause.Name)];
        if (causes.Length == 0 || closing.Row >= settings.Reach(closing.Clock, members, exitAge))
        {
            return;
        }

        string lastRow = $"{(closing.Clock == Clock.Age ? "age" : "service")} {closing.Row - 1}";
        string text = $"its rates of {string.Join(", ", causes)} end at {lastRow}, but members stay until the age of {exitAge}.";
        var finding = new Finding("table-ends", Severity.Warning, text)
        {
            Option = source.Given.Option.OptionName,
            Name = source.Cause,
            File = offers[0].Path,
            Offers = offers,
        };

        // Who serves that long depends on the ages at entry, so a table by service may be long enough.
        settings.Log.Tell(closing.Clock == Clock.Service ? finding : throw BadInputException.Of(finding));
    }

    /// <summary>Warns if a best age is only the place where a table was closed.</summary>
    public static void CheckBestAge(this Settings settings, Lifetime life, double? bestAge)
    {
        if (life.Closing is { } closing && bestAge is { } age && Numerics.Instants.HasReached(age, life.EntryAge + closing.Time))
        {
            const string Reason = "it is where the table ends, and all who are left are taken to fail.";
            settings.Log.Warn(
                "best-age-at-table-end", $"The best age of {age:G6} does not follow from the rates: {Reason}{new Hint(" See beyond=.")}"
            );
        }
    }

    /// <summary>The age, or the service, that members get to.</summary>
    private static double Reach(this Settings settings, Clock clock, Lifetime members, double exitAge)
    {
        if (clock == Clock.Service)
        {
            return exitAge - (settings.PeekNumber(LifeOptions.EntryAge) ?? settings.PeekNumber(LifeOptions.OneEntryAge) ?? YoungestEntry);
        }

        // A life by service counts its time from any age, so its limit is no age.
        return members.Clock == Clock.Age ? Math.Min(exitAge, members.EntryAge + members.Limit) : exitAge;
    }
}
