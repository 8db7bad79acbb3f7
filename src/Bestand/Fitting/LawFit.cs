using Bestand.Fitting;

namespace Bestand;

/// <summary>A fitted parameter, or a covariate's β.</summary>
/// <param name="Name">The name that the law gives it, or the covariate's.</param>
/// <param name="Estimate">Its value at the maximum of the likelihood.</param>
/// <param name="StandardError">From the observed information.</param>
/// <param name="Lower">The lower 95 % bound, which lies within the parameter's range.</param>
/// <param name="Upper">The upper one.</param>
public sealed record FittedParameter(string Name, double Estimate, double StandardError, double Lower, double Upper);

/// <summary>The age by which a share has left.</summary>
/// <param name="Age">Its estimate.</param>
/// <param name="Lower">The lower 95 % bound. The bounds are symmetric in the age's logarithm.</param>
/// <param name="Upper">The upper one.</param>
public sealed record FittedQuantile(double Age, double Lower, double Upper);

/// <summary>A law fitted to one cause, or the reason why it could not be.</summary>
public sealed class LawFit
{
    internal LawFit(Family family, string cause, Clock clock)
    {
        Family = family;
        Cause = cause;
        Clock = clock;
    }

    /// <summary>The law's name.</summary>
    public string Law => Family.Name;

    /// <summary>The cause.</summary>
    public string Cause { get; }

    /// <summary>Why there are no parameters; null if there are.</summary>
    public string? Problem { get; internal init; }

    /// <summary>The life under this cause alone, with every covariate at 0; null if there is a <see cref="Problem"/>.</summary>
    public Lifetime? Life { get; internal init; }

    /// <summary>The law's parameters, and then the covariates' β.</summary>
    public IReadOnlyList<FittedParameter> Parameters { get; internal init; } = [];

    /// <summary>The largest log-likelihood, with every constant.</summary>
    public double? LogLikelihood { get; internal init; }

    /// <summary>Akaike's criterion: twice the number of parameters, less twice the log-likelihood. Lower is better.</summary>
    public double? Aic => 2 * Parameters.Count - 2 * LogLikelihood;

    /// <summary>The exits at time 0 that were left out, because the law's force there is 0 or infinite.</summary>
    public double LostExits { get; private set; }

    /// <summary>The criterion on the records that all the laws of one fit could use.</summary>
    internal double? RankingAic
    {
        get => field ?? Aic;
        private set;
    }

    internal Family Family { get; }

    internal Clock Clock { get; }

    /// <summary>The covariance of the logarithms of the positive parameters, and of the others as they are.</summary>
    internal double[,] Covariance { get; init; } = new double[0, 0];

    /// <summary>The least and the greatest value of each covariate in the records.</summary>
    internal (double Least, double Most)[] CovariateRanges { get; init; } = [];

    internal string[] Covariates => [.. Parameters.Skip(Family.Parameters.Length).Select(parameter => parameter.Name)];

    /// <summary>The covariates' β.</summary>
    internal double[] Effects => [.. Parameters.Skip(Family.Parameters.Length).Select(parameter => parameter.Estimate)];

    /// <summary>The age by which a share has left, with every covariate at 0; null if there is no life, or so many never leave.</summary>
    public FittedQuantile? Quantile(double share) => Life is null ? null : Quantiles.Of(this, Require.Level(share, "A quantile"));

    /// <summary>The life of a member who has these values of the covariates, in their order.</summary>
    public Lifetime LifeFor(IReadOnlyList<double> covariates)
    {
        ArgumentNullException.ThrowIfNull(covariates);
        double[] effects = Effects;
        return Life is not null && covariates.Count == effects.Length
            ? Life.WithLoading(Math.Exp(effects.Zip(covariates, (effect, value) => effect * value).Sum()))
            : throw Require.Bad("cannot-fit",
                $"That needs a law that was fitted, and a value for each of its {effects.Length} covariates.");
    }

    internal LawFit RankedAs(LawFit other)
    {
        var copy = (LawFit)MemberwiseClone();
        copy.RankingAic = other.Aic ?? double.PositiveInfinity;
        return copy;
    }

    internal LawFit Lacking(double exits)
    {
        var copy = (LawFit)MemberwiseClone();
        copy.LostExits = exits;
        return copy;
    }

    /// <summary>The same law with other parameters.</summary>
    internal Lifetime LifeWith(double[] parameters) =>
        Clock == Clock.Service ? Family.Build(parameters).ByService() : Family.Build(parameters);
}
