using Bestand.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Bestand.Fitting;

/// <summary>Fits laws to one cause. It may be used from several threads.</summary>
internal sealed class Fitter
{
    /// <summary>The normal quantile of 97.5 %.</summary>
    public const double Z95 = 1.959963984540054;

    /// <summary>With less information than this, a standard error is a thousand times a search variable's natural size.</summary>
    private const double LeastInformation = 1e-6;

    /// <summary>Log-likelihoods closer than this are the same.</summary>
    private const double SameHeight = 1e-6;

    /// <summary>Makeham's constant is gone once it is e^−9 of the crude rate.</summary>
    private const double LogNoConstant = -9;

    /// <summary>A c closer to 1 than this holds its logarithm to fewer than eight digits.</summary>
    private const double LeastGrowth = 1e-8;

    private readonly Experience experience;
    private readonly string cause;
    private readonly CancellationToken cancellation;
    private readonly Evidence pooled;
    private readonly Evidence full;
    private readonly Standardised[] covariates;

    public Fitter(Experience experience, string cause, CancellationToken cancellation)
    {
        this.experience = experience;
        this.cause = cause;
        this.cancellation = cancellation;
        covariates = [.. experience.Covariates.Select(Standardise)];
        pooled = new Evidence(experience, cause, withCovariates: false);
        full = covariates.Length == 0 ? pooled : new Evidence(experience, cause, withCovariates: true);
    }

    private double LeastCurvature => LeastInformation * Math.Min(1, pooled.Exits);

    public LawFit Fit(Family family)
    {
        Standardised[] scaled = family.HasLevel ? covariates : Array.ConvertAll(covariates, covariate => covariate with { Centre = 0 });
        var likelihood = new LogLikelihood(family, full, scaled, cancellation);
        Summit summit = Pooled(family);
        if (covariates.Length > 0)
        {
            double[] start = summit.IsMaximum ? summit.Slopes.Point : family.Starts(pooled.Scales)[0];
            summit = Ascent.Climb(likelihood.At, [.. start, .. new double[covariates.Length]], LeastCurvature);
        }

        if (!summit.IsMaximum)
        {
            return Failed(family, WhyNoMaximum(family, summit.Slopes.Point));
        }

        (double[] values, double[,] covariance) = ParametersAt(summit.Slopes, family, likelihood, scaled);
        return Completed(family, values, covariance, summit.Slopes.Value);
    }

    private static FittedParameter Bounded(string name, Domain domain, double value, double error)
    {
        // The bounds are symmetric in the value, in its logarithm, or in the logarithm of that.
        double Bound(double z) =>
            domain switch
            {
                Domain.Positive => value * Math.Exp(z * error / value),
                Domain.AboveOne => Math.Pow(value, Math.Exp(z * error / (value * Math.Log(value)))),
                _ => value + z * error,
            };
        return new FittedParameter(name, value, error, Bound(-Z95), Bound(Z95));
    }

    private Standardised Standardise(string name, int index)
    {
        (double mean, double deviation) = experience.Records.Select(record => record.Covariates![index]).MeanStandardDeviation();
        bool varies = experience.Records.Exists(record => record.Covariates![index] != experience.Records[0].Covariates![index]);
        return varies ? new Standardised(mean, deviation) : throw Require.Bad($"The covariate {name} is the same in every record.");
    }

    /// <summary>The best of the searches from the law's starts, without covariates.</summary>
    private Summit Pooled(Family family)
    {
        var likelihood = new LogLikelihood(family, pooled, [], cancellation);
        Summit[] ends = Array.ConvertAll(family.Starts(pooled.Scales), start => Ascent.Climb(likelihood.At, start, LeastCurvature));

        // Makeham's likelihood has no bound if the last record is an exit, since a spike of force can stand there. That is no rival.
        bool IsRival(Summit end) =>
            double.IsFinite(end.Slopes.Value) && (end.IsMaximum || family is not MakehamFamily || LacksConstant(end.Slopes.Point));
        return ends.Where(IsRival).MaxBy(end => end.Slopes.Value + (end.IsMaximum ? SameHeight : 0)) ?? ends[0];
    }

    private bool LacksConstant(double[] makeham) => makeham[2] - pooled.Scales.LogRate < LogNoConstant;

    private string WhyNoMaximum(Family family, double[] end)
    {
        if (family is MakehamFamily && LacksConstant(end))
        {
            return "the records want an a of 0 or below, which is outside the law's range";
        }

        string ofCovariates = covariates.Length == 0 ? "" : ", or if covariates repeat each other or set those who stay apart";
        return $"no maximum of its likelihood was reached; there is none if the exits are too few, tie or come last{ofCovariates}";
    }

    /// <summary>The law's parameters and the effects, with their covariance J·I⁻¹·Jᵀ from the information I of the search.</summary>
    private (double[] Values, double[,] Covariance) ParametersAt(Slopes top, Family family, LogLikelihood likelihood, Standardised[] scaled)
    {
        int own = family.Parameters.Length;
        double[] shifts = Array.ConvertAll(scaled, covariate => -covariate.Centre / covariate.Scale);
        double shift = top.Point.Skip(own).Zip(shifts, (effect, perEffect) => effect * perEffect).Sum();
        Jet[] parameters = family.ParametersAt(likelihood.VariablesAt(top.Point), pooled.Scales, Jet.Variable(LogLikelihood.Risk, shift));
        double Slope(int parameter, int variable)
        {
            if (parameter >= own)
            {
                return parameter == variable ? 1 / scaled[parameter - own].Scale : 0;
            }

            return variable < own
                ? parameters[parameter].Slope(variable)
                : parameters[parameter].Slope(LogLikelihood.Risk) * shifts[variable - own];
        }

        Matrix<double> jacobian = Matrix<double>.Build.Dense(top.Point.Length, top.Point.Length, Slope);
        Matrix<double> covariance = jacobian * (-Matrix<double>.Build.DenseOfArray(top.Hessian)).Inverse() * jacobian.Transpose();
        IEnumerable<double> effects = top.Point.Skip(own).Zip(scaled, (effect, covariate) => effect / covariate.Scale);
        return ([.. parameters.Select(parameter => parameter.Value), .. effects], covariance.ToArray());
    }

    private LawFit Completed(Family family, double[] values, double[,] covariance, double logLikelihood)
    {
        (string Name, Domain Domain)[] names = [.. family.Parameters, .. experience.Covariates.Select(name => (name, Domain.Any))];
        FittedParameter[] parameters = [.. names.Select((own, i) => Bounded(own.Name, own.Domain, values[i], Math.Sqrt(covariance[i, i])))];
        int growth = Array.FindIndex(names, own => own.Domain == Domain.AboveOne);
        if (growth >= 0 && values[growth] < 1 + LeastGrowth)
        {
            const string Falls = "the records want a c below 1, which is outside the law's range: their force falls with age";
            return Failed(family, values[growth] < 1 ? Falls : "its c is too close to 1 to be written; give the times in a longer unit");
        }

        if (Array.Find(parameters, own => !double.IsNormal(own.StandardError) || !double.IsFinite(own.Estimate)) is { } lost)
        {
            string advice = covariates.Length > 0 ? "; subtract a usual value from each covariate" : "";
            return Failed(family, $"its {lost.Name} is beyond the range of numbers{advice}");
        }

        try
        {
            return new LawFit(family, cause, experience.Clock)
            {
                Life = new LawFit(family, cause, experience.Clock).LifeWith(values),
                Parameters = parameters.AsReadOnly(),
                Covariance = covariance,
                LogLikelihood = logLikelihood,
            };
        }
        catch (BadInputException outside)
        {
            return Failed(family, "its maximum is outside the law's range: " + outside.Message.TrimEnd('.'));
        }
    }

    private LawFit Failed(Family family, string problem) => new(family, cause, experience.Clock) { Problem = problem };
}
