using Bestand.Numerics;

namespace Bestand;

/// <summary>Independent causes: P = Π P_j, and the exits by cause j are ∫ Π_(i≠j) P_i dF_j.</summary>
internal sealed class CompetingCauses : Lifetime
{
    private readonly string[] names;
    private readonly Lifetime[] lives;
    private readonly Lazy<RunningIntegral[]> exits;

    private CompetingCauses(string[] names, Lifetime[] lives)
    {
        (this.names, this.lives) = (names, lives);
        Limit = lives.Min(life => life.Limit);
        exits = new(() => [.. Enumerable.Range(0, lives.Length).Select(ExitsOf)]);
    }

    public override double EntryAge => lives[0].EntryAge;

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints =>
        Instants.Distinct(lives.SelectMany(life => life.Seams()).Where(seam => seam < Limit));

    internal override IReadOnlyList<string> CauseNames => names;

    internal override int? ClosedAt => lives.Min(life => life.ClosedAt) is { } age && age < EntryAge + Limit ? age : null;

    internal override bool IsTable => lives.Any(life => life.IsTable);

    public static CompetingCauses Of(KeyValuePair<string, Lifetime>[] causes)
    {
        string[] names = CauseWords.Checked(causes.Select(cause => cause.Key));
        foreach ((string name, Lifetime life) in causes)
        {
            if (life.CauseNames.Count > 1)
            {
                throw Require.Bad(
                    $"The cause '{name}' is itself a life of several causes ({string.Join(", ", life.CauseNames)}); give one."
                );
            }
        }

        double entry = causes.Max(cause => cause.Value.EntryAge);
        return new CompetingCauses(names, [.. causes.Select(cause => cause.Value.From(entry))]);
    }

    public override double LogSurvival(double t)
    {
        double sum = 0;
        foreach (Lifetime life in lives)
        {
            sum += life.LogSurvival(t);
        }

        return sum;
    }

    public override double Force(double t) => lives.Sum(life => life.Force(t));

    internal override double LogSurvival(double from, double span) => lives.Sum(life => life.LogSurvival(from, span));

    internal override double Exits(int cause, double t)
    {
        if (lives.Length == 1)
        {
            return base.Exits(cause, t);
        }

        // As a share of the exact total, so that the causes add up.
        double all = 0,
            own = 0;
        for (int j = 0; j < lives.Length; j++)
        {
            double part = Math.Max(0, exits.Value[j].Unsnapped(t));
            (all, own) = (all + part, j == cause ? part : own);
        }

        return all > 0 ? own / all * base.Exits(cause, t) : 0;
    }

    internal override Lifetime Reaching(double age) => new CompetingCauses(names, [.. lives.Select(life => life.From(age))]);

    internal override Lifetime Entered() => new CompetingCauses(names, [.. lives.Select(life => life.Entered())]);

    internal override Lifetime Loaded(double loading) => new CompetingCauses(names, [.. lives.Select(life => life.Loaded(loading))]);

    internal override Lifetime Scaled(int cause, double factor) =>
        factor == 0
            ? new CompetingCauses([.. names.Where((_, j) => j != cause)], [.. lives.Where((_, j) => j != cause)])
            : new CompetingCauses(names, [.. lives.Select((life, j) => j == cause ? life.Scaled(0, factor) : life)]);

    private RunningIntegral ExitsOf(int cause)
    {
        double end = Math.Min(Reach, 1e200);
        double[] seams = Seams();
        Lifetime[] others = [.. lives.Where((_, j) => j != cause)];
        Curve remaining = Signal.Of(t => Math.Exp(others.Sum(life => life.LogSurvival(t))), seams, end).Fit(end);
        return new RunningIntegral(remaining, Signal.Of(t => lives[cause].Exits(0, t), seams, end).Fit(end), weightFromRight: false);
    }
}
