using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>One of the things that people come for: the files that it takes, and what it asks beside them.</summary>
internal abstract class Job
{
    /// <summary>A law with a shape needs about so many exits.</summary>
    private const int FewestExitsForShape = 15;

    public static readonly Job[] All = [new FleetJob(), new WorkforceJob(), new FundJob(), new MaterialJob()];

    public abstract string Name { get; }

    public abstract string Title { get; }

    /// <summary>What it answers, and from which files.</summary>
    public abstract string Purpose { get; }

    /// <summary>The first is the one that it cannot do without.</summary>
    public abstract FileKind[] Kinds { get; }

    /// <summary>Asks what the files lack, and gives the settings.</summary>
    /// <returns>The study that they are for.</returns>
    public abstract Study Compose(Interview ask);

    /// <summary>How well a table suits it: 0 if not at all.</summary>
    public abstract int Claim(TableFacts table);

    /// <summary>The value of the option <c>cause</c> for the exits of some reasons, or of all if the file names none.</summary>
    protected static string Fitted(string cause, CheckedFile history, ValueCount[] reasons, bool mayLackShape, params string[] more)
    {
        bool areFew = mayLackShape && reasons.Length > 0 && reasons.Sum(reason => reason.Count) < FewestExitsForShape;
        string law = areFew ? "law=exponential" : "law=weibull";
        return $"{cause}={history.With([law, .. more, .. reasons.Select(reason => "cause=" + reason.Text)])}";
    }
}
