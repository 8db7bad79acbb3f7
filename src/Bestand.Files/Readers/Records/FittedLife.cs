using System.Globalization;
using Bestand.Files.Lives;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The life of <c>RECORDS#law=NAME</c>: that law, fitted to each cause.</summary>
internal static class FittedLife
{
    private const string Best = "best";

    /// <summary>If more than this share outlives the records, the rest of the life is the law's word alone.</summary>
    private const double MostUnseen = 0.5;

    /// <summary>Whether a source asks for a fit. Any other value of <c>law=</c> is a filter, as for any header.</summary>
    public static bool IsAsked(Source source) =>
        source["law"]?.ToLowerInvariant().Replace("-", "", StringComparison.Ordinal) is { } law
        && (law == Best || Experience.Laws.Contains(law));

    /// <summary>Fits the records.</summary>
    /// <param name="source">The file.</param>
    /// <param name="notes">Takes the parameters that were found.</param>
    /// <param name="purpose">The name of the cause that the life is for. If the records have such a cause, it alone is fitted.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static LawFit[] Fit(Source source, Notes notes, string? purpose, CancellationToken cancellation)
    {
        Experience experience = new RecordReader(source, new RecordOptions(), by: null).Read(cancellation).Values.Single();
        string law = source["law"]!;
        string[]? laws = law.Equals(Best, StringComparison.OrdinalIgnoreCase) ? null : [law];
        LawFit[] fits = [.. CausesFor(source, experience, purpose).Select(cause => experience.Fit(cause, laws, cancellation)[0])];
        foreach (LawFit fit in fits)
        {
            if (fit.Life is null)
            {
                throw Require.Bad($"the law {fit.Law} cannot be fitted to the cause {fit.Cause}: {fit.Problem}.");
            }

            string exits = experience.Exits(fit.Cause).ToString("#,0.##", CultureInfo.InvariantCulture);
            notes.Add($"Fitted to {exits} exits{(fit.Cause == Outcomes.Unnamed ? "" : " by " + fit.Cause)}: {fit.Life}.", surprising: true);
        }

        if (Unseen(experience, fits) is { } warning)
        {
            notes.Add(warning, surprising: true);
        }

        return fits;
    }

    /// <summary>The life of some fits, from a law for each. It has causes if the records name them.</summary>
    public static Lifetime Combined(IReadOnlyList<LawFit> fits, Func<LawFit, Lifetime> lawOf) =>
        fits is [{ Cause: Outcomes.Unnamed or Experience.Death } only]
            ? lawOf(only)
            : Lifetime.Competing(fits.Select(fit => KeyValuePair.Create(fit.Cause, lawOf(fit))));

    /// <summary>The warning that the records end long before the life does; null if they do not.</summary>
    public static string? Unseen(Experience experience, IEnumerable<LawFit> fits)
    {
        double LogStaying(Lifetime life) => life.LogSurvival(experience.LastAge) - life.LogSurvival(experience.FirstAge);
        double staying = Math.Exp(fits.Sum(fit => LogStaying(fit.Life!)));
        const string Warning = "What happens later rests on the law's form alone.";
        return staying > MostUnseen && experience.Covariates.Count == 0
            ? FormattableString.Invariant(
                $"The records end at {experience.LastAge:G4}, when {100 * staying:0} % are still there. {Warning}"
            )
            : null;
    }

    private static IEnumerable<string?> CausesFor(Source source, Experience experience, string? purpose)
    {
        if (experience.Causes.Count <= 1)
        {
            return [null];
        }

        if (purpose is null)
        {
            return experience.Causes;
        }

        IEnumerable<Reading> offers = experience.Causes.Select(cause => new Reading("cause=" + cause));
        return CauseWords.Find(experience.Causes, purpose) >= 0
            ? [purpose]
            : throw source.Ambiguous($"it has several causes, and none is called {purpose}.", offers);
    }
}
