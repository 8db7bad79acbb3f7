namespace Bestand.Fitting;

/// <summary>Looks for the maximum of one cause's likelihood, with its times in bins of one width.</summary>
internal sealed class Search
{
    /// <summary>With less information than this, a standard error is a thousand times a search variable's natural size.</summary>
    private const double LeastInformation = 1e-6;

    /// <summary>Log-likelihoods closer than this are the same.</summary>
    private const double SameHeight = 1e-6;

    /// <summary>Makeham's constant is gone once it is e^−9 of the crude rate.</summary>
    private const double LogNoConstant = -9;

    private readonly CancellationToken cancellation;
    private readonly Evidence pooled;
    private readonly Evidence full;

    public Search(Experience experience, string cause, double? narrowing, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        pooled = new Evidence(experience, cause, withCovariates: false, narrowing);
        full = experience.Covariates.Count == 0 ? pooled : new Evidence(experience, cause, withCovariates: true, narrowing);
    }

    public Scales Scales => pooled.Scales;

    private double LeastCurvature => LeastInformation * Math.Min(1, pooled.Exits);

    /// <summary>The highest end of the climbs; null if the law is too steep there for these bins.</summary>
    public AscentResult? Top(Family family, Standardised[] covariates)
    {
        var likelihood = new LogLikelihood(family, full, covariates, cancellation);
        AscentResult result = Pooled(family);
        if (covariates.Length > 0)
        {
            result = WithCovariates(family, likelihood, result, new double[covariates.Length]);
        }

        return likelihood.IsResolved(result.Slopes) ? result : null;
    }

    public bool LacksConstant(double[] makeham) => makeham[2] - Scales.LogRate < LogNoConstant;

    private AscentResult Pooled(Family family) => Best(family, new LogLikelihood(family, pooled, [], cancellation), family.Starts(Scales));

    /// <summary>Climbs on from the maximum without covariates, and from the law's own starts if that finds none.</summary>
    private AscentResult WithCovariates(Family family, LogLikelihood likelihood, AscentResult without, double[] noEffects)
    {
        if (without.IsMaximum && Best(family, likelihood, [[.. without.Slopes.Point, .. noEffects]]) is { IsMaximum: true } result)
        {
            return result;
        }

        return Best(family, likelihood, [.. family.Starts(Scales).Select(start => start.Concat(noEffects).ToArray())]);
    }

    private AscentResult Best(Family family, LogLikelihood likelihood, double[][] starts)
    {
        AscentResult[] ends = Array.ConvertAll(starts, start => Ascent.Climb(likelihood.At, start, LeastCurvature));

        // Makeham's likelihood has no bound if the last record is an exit, since a spike of force can stand there. That is no rival.
        bool IsRival(AscentResult end) =>
            double.IsFinite(end.Slopes.Value) && (end.IsMaximum || family is not MakehamFamily || LacksConstant(end.Slopes.Point));
        return ends.Where(IsRival).MaxBy(end => end.Slopes.Value + (end.IsMaximum ? SameHeight : 0)) ?? ends[0];
    }
}
