using Bestand.Files.Lives;
using Bestand.Files.Readers.Records;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The life of <c>RECORDS#law=NAME</c>: that law, fitted to each cause.</summary>
internal static class FittedLife
{
    private const string Best = "best";

    /// <summary>If more than this share leaves before or after the records, that part of the life is the law's word alone.</summary>
    private const double MostUnseen = 0.5;

    /// <summary>Whether a source asks for a fit. Any other value of <c>law=</c> is a filter, as for any header.</summary>
    public static bool IsAsked(Source source) =>
        source.Selectors["law"]?.Split('(')[0].Trim().ToLowerInvariant().Replace("-", "", StringComparison.Ordinal) is { } law
        && (law == Best || Experience.Laws.Contains(law));

    /// <summary>Whether a file has the columns of records, so that a law could be fitted to it.</summary>
    public static bool HoldsRecords(Source source)
    {
        try
        {
            ColumnRoles roles = new ListTable(source.Afresh(Selectors.OfRecords), RecordRoles.Schema).Roles;
            bool Has(Role role) => roles.Find(role) is not null;
            return (Has(RecordRoles.Start) && Has(RecordRoles.End)) || (Has(RecordRoles.Time) && Has(RecordRoles.Event));
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    /// <summary>Fits the records, and counts the exits by all causes and by those that are not fitted.</summary>
    /// <param name="source">The file.</param>
    /// <param name="notes">Takes the parameters that were found.</param>
    /// <param name="purpose">The name of the cause that the life is for. If the records have such a cause, it alone is fitted.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static (LawFit[] Fits, CauseCount[] All, CauseCount[] Others) Fit(
        Source source,
        Notes notes,
        string? purpose,
        CancellationToken cancellation
    )
    {
        var reader = new RecordReader(source, new RecordOptions(), by: null);
        Experience experience = reader.Read(cancellation).Values.Single();
        string law = source.Selectors["law"]!;
        string[]? laws = law.Equals(Best, StringComparison.OrdinalIgnoreCase) ? null : [law];
        LawFit[] fits = [.. CausesFor(source, experience, purpose).Select(cause => experience.Fit(cause, laws, cancellation)[0])];
        foreach (LawFit fit in fits)
        {
            if (fit.Life is null)
            {
                throw Require.Bad("bad-records", $"the law {fit.Law} cannot be fitted to the cause {fit.Cause}: {fit.Problem}.");
            }

            var exits = new CauseCount(fit.Cause, experience.Exits(fit.Cause) - fit.LostExits);
            string byCause = fit.Cause == Outcomes.Unnamed ? "" : " by " + fit.Cause;
            notes.Add($"Fitted to {exits.InWords}{byCause}: {fit.Life}.");
            source.Account.Fits.Add($"fitted to {exits.InWords}{byCause}: {fit.Life}");
        }

        foreach (Finding finding in Unseen(experience, fits).Concat(fits.SelectMany(fit => LostAtZero([fit]))))
        {
            notes.Tell(finding);
        }

        string[] fitted = [.. reader.AskedCauses, .. fits.Select(fit => fit.Cause)];
        CauseCount[] others = Array.FindAll(reader.ExitsByCause, exits => !fitted.Contains(exits.Cause) && !IsIgnored(source, exits.Cause));

        // For one cause among several, only the whole life can say which are left out. Retirements are no news.
        CauseCount[] news = Array.FindAll(others, exits => CauseWords.RoleOf(exits.Cause) != CauseRole.Retirement);
        if (purpose is null && reader.AskedCauses.Length > 0 && news.Length > 0)
        {
            notes.Warn(
                "exits-without-cause",
                $"Its exits by {CauseCount.Listed(news)} do not end the life.{new Hint(" Repeat cause= for each that does.")}"
            );
        }

        return (
            fits,
            Array.FindAll(reader.ExitsByCause, exits => !IsIgnored(source, exits.Cause) || reader.AskedCauses.Contains(exits.Cause)),
            others
        );
    }

    /// <summary>The life of some fits, from a law for each. It has causes if the records name them.</summary>
    public static Lifetime Combined(IReadOnlyList<LawFit> fits, Func<LawFit, Lifetime> lawOf) =>
        fits is [{ Cause: Outcomes.Unnamed or Experience.Death } only]
            ? lawOf(only)
            : Lifetime.Competing(fits.Select(fit => KeyValuePair.Create(fit.Cause, lawOf(fit))));

    /// <summary>The warning that some laws of one cause could not count its exits at time 0, if that is so.</summary>
    public static IEnumerable<Finding> LostAtZero(LawFit[] fits)
    {
        if (Array.FindAll(fits, fit => fit.LostExits > 0) is not [LawFit first, ..] lacking)
        {
            return [];
        }

        string exits = new CauseCount(first.Cause, first.LostExits).InWords;
        string ranking = lacking.Length < fits.Length ? " All laws are ranked without them, and not by the AIC that is shown." : "";
        string laws = string.Join(", ", lacking.Select(fit => fit.Law));
        string text = $"The fit of {laws} leaves out {exits} at time 0, where such a force is 0 or infinite, so the life is too long.";
        return [new Finding("exits-at-zero-lost", Severity.Warning, text + ranking)];
    }

    /// <summary>The notices that the records begin long after the life does, or end long before it.</summary>
    public static IEnumerable<Finding> Unseen(Experience experience, IReadOnlyList<LawFit> fits)
    {
        double LogStaying(double age) => fits.Sum(fit => UsualRisk(experience, fit) * fit.Life!.LogSurvival(age));
        double gone = 1 - Math.Exp(LogStaying(experience.FirstAge));
        if (gone > MostUnseen)
        {
            yield return RestsOnForm($"The records begin at {experience.FirstAge:G4}, when {100 * gone:0} % have already left.", "earlier");
        }

        double staying = Math.Exp(LogStaying(experience.LastAge) - LogStaying(experience.FirstAge));
        if (staying > MostUnseen)
        {
            yield return RestsOnForm($"The records end at {experience.LastAge:G4}, when {100 * staying:0} % are still there.", "later");
        }
    }

    /// <summary>Whether the exits by a cause are censorings on purpose.</summary>
    private static bool IsIgnored(Source source, string cause) => CauseWords.Find([.. source.Selectors.All("ignore-cause")], cause) >= 0;

    private static Finding RestsOnForm(Phrase seen, string when) =>
        new("life-beyond-records", Severity.Notice, (Phrase)$"{seen} What happens {when} rests on the law's form alone.");

    /// <summary>The factor on the force of a member who has the mean of each covariate.</summary>
    private static double UsualRisk(Experience experience, LawFit fit)
    {
        double Mean(int index) =>
            experience.Records.Sum(record => record.Count * record.Covariates![index]) / experience.Records.Sum(record => record.Count);
        return Math.Exp(fit.Effects.Select((effect, index) => effect * Mean(index)).Sum());
    }

    private static string?[] CausesFor(Source source, Experience experience, string? purpose)
    {
        string[] kept = [.. experience.Causes.Where(cause => !IsIgnored(source, cause))];
        if (kept.Length == 0 && experience.Causes.Count > 0)
        {
            throw Require.Bad("bad-records", "every one of its causes is ignored, so no life is left to fit.");
        }

        if (experience.Causes.Count <= 1)
        {
            return [null];
        }

        if (purpose is null)
        {
            return kept;
        }

        IEnumerable<Reading> offers = experience.Causes.Select(cause => new Reading("cause=" + cause));
        return CauseWords.Find(experience.Causes, purpose) >= 0
            ? [purpose]
            : throw source.Ask("unknown-cause", $"it has several causes, and none is called {purpose}.", offers);
    }
}
