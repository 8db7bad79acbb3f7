using Bestand.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Bestand.Fitting;

/// <summary>Fits laws to one cause. It may be used from several threads.</summary>
internal sealed class Fitter
{
    /// <summary>The normal quantile of 97.5 %.</summary>
    public const double Z95 = 1.959963984540054;

    /// <summary>A c closer to 1 than this holds its logarithm to fewer than eight digits.</summary>
    private const double LeastGrowth = 1e-8;

    /// <summary>A law that is too steep for the usual bins of time is fitted with narrower ones, and then with none.</summary>
    private static readonly double?[] Narrowings = [1, 16, null];

    private readonly Experience experience;
    private readonly string cause;
    private readonly Lazy<Search>[] searches;
    private readonly Standardised[] covariates;

    public Fitter(Experience experience, string cause, CancellationToken cancellation)
    {
        this.experience = experience;
        this.cause = cause;
        covariates = [.. experience.Covariates.Select(Standardise)];
        searches = Array.ConvertAll(Narrowings, own => new Lazy<Search>(() => new Search(experience, cause, own, cancellation)));
    }

    private Search Usual => searches[0].Value;

    public LawFit Fit(Family family)
    {
        if (!experience.Causes.Contains(cause))
        {
            return Failed(family, "all exits are at time 0, where its force is 0 or infinite");
        }

        if (!family.HasForceAtZero && experience.ExitsBy(cause, until: 0) > 0)
        {
            return Failed(family, "its force at time 0 is 0 or infinite");
        }
        Standardised[] scaled = family.HasLevel ? covariates : Array.ConvertAll(covariates, covariate => covariate with { Centre = 0 });
        AscentResult result = searches.Select(search => search.Value.Top(family, scaled)).OfType<AscentResult>().First();
        if (!result.IsMaximum)
        {
            return Failed(family, WhyNoMaximum(family, result.Slopes.Point));
        }

        (double[] values, double[,] covariance) = ParametersAt(result.Slopes, family, scaled);
        return Completed(family, values, covariance, result.Slopes.Value);
    }

    /// <summary>A parameter with its bounds, from the standard deviation of its logarithm if it is positive, or else of itself.</summary>
    private static FittedParameter Bounded(string name, Domain domain, double value, double deviation)
    {
        // The bounds are symmetric in the value, in its logarithm, or in the logarithm of that.
        double Bound(double z) =>
            domain switch
            {
                Domain.Positive => value * Math.Exp(z * deviation),
                Domain.AboveOne => Math.Pow(value, Math.Exp(z * deviation / Math.Log(value))),
                _ => value + z * deviation,
            };
        double error = domain == Domain.Any ? deviation : value * deviation;
        return new FittedParameter(name, value, error, Bound(-Z95), Bound(Z95));
    }

    private Standardised Standardise(string name, int index)
    {
        (double mean, double deviation) = experience.Records.Select(record => record.Covariates![index]).MeanStandardDeviation();
        bool varies = experience.Records.Exists(record => record.Covariates![index] != experience.Records[0].Covariates![index]);
        return varies
            ? new Standardised(mean, deviation)
            : throw Require.Bad("cannot-fit", $"The covariate {name} is the same in every record.");
    }

    private string WhyNoMaximum(Family family, double[] end)
    {
        if (family is MakehamFamily && Usual.LacksConstant(end))
        {
            return "the records want an a of 0 or below, which is outside the law's range";
        }

        string ofCovariates = covariates.Length == 0 ? "" : ", or if covariates repeat each other or set those who stay apart";
        return $"no maximum of its likelihood was reached; there is none if the exits are too few, tie or come last{ofCovariates}";
    }

    /// <summary>
    /// The law's parameters and the effects, with the covariance J·I⁻¹·Jᵀ from the information I of the search. It is that of the
    /// logarithms of the positive ones, since the square of a Gompertz b can be too small for a number.
    /// </summary>
    private (double[] Values, double[,] Covariance) ParametersAt(Slopes top, Family family, Standardised[] scaled)
    {
        int own = family.Parameters.Length;
        double[] shifts = Array.ConvertAll(scaled, covariate => -covariate.Centre / covariate.Scale);
        double shift = top.Point.Skip(own).Zip(shifts, (effect, perEffect) => effect * perEffect).Sum();
        Jet[] variables = LogLikelihood.VariablesAt(family, top.Point);
        Jet[] parameters = family.ParametersAt(variables, Usual.Scales, Jet.Variable(LogLikelihood.Risk, shift));
        double Slope(int parameter, int variable)
        {
            if (parameter >= own)
            {
                return parameter == variable ? 1 / scaled[parameter - own].Scale : 0;
            }

            Jet value = parameters[parameter];
            double slope = variable < own ? value.Slope(variable) : value.Slope(LogLikelihood.Risk) * shifts[variable - own];
            return family.Parameters[parameter].Domain == Domain.Any ? slope : slope / value.Value;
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
                CovariateRanges = [.. experience.Covariates.Select((_, place) => RangeOf(place))],
                LogLikelihood = logLikelihood,
            };
        }
        catch (BadInputException outside)
        {
            return Failed(family, "its maximum is outside the law's range: " + outside.Message.TrimEnd('.'));
        }
    }

    private (double, double) RangeOf(int covariate) =>
        (experience.Records.Min(record => record.Covariates![covariate]), experience.Records.Max(record => record.Covariates![covariate]));

    private LawFit Failed(Family family, string problem) => new(family, cause, experience.Clock) { Problem = problem };
}
