using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>A force at one time: its logarithm, and its integral from any fixed time.</summary>
internal readonly record struct Hazard(Jet LogForce, Jet Cumulative);

/// <summary>The values that a parameter may take.</summary>
internal enum Domain
{
    Any,
    Positive,
    AboveOne,
}

/// <summary>
/// Where the exits lie. A fit measures time in <paramref name="Unit"/>, and its search variables in the exits' spread, so that it
/// is the same in any unit and begins near 0.
/// </summary>
/// <param name="Unit">The geometric mean of the exits' times.</param>
/// <param name="Spread">The standard deviation of their logarithms.</param>
/// <param name="LogRate">The logarithm of the exits per exposure, in that unit.</param>
internal sealed record Scales(double Unit, double Spread, double LogRate);

/// <summary>A law that can be fitted, written in search variables that may take any value.</summary>
internal abstract class Family
{
    public static readonly Family[] All =
    [
        new ExponentialFamily(),
        new WeibullFamily(),
        new GammaFamily(),
        new LogNormalFamily(),
        new LogLogisticFamily(),
        new GompertzFamily(),
        new MakehamFamily(),
    ];

    public abstract string Name { get; }

    public abstract (string Name, Domain Domain)[] Parameters { get; }

    /// <summary>Whether a multiple of its force is the same law. Only then may covariates be centred without changing the model.</summary>
    public virtual bool HasLevel => false;

    /// <summary>Whether its force at time 0 is finite and above 0, so that an exit then has a likelihood.</summary>
    public virtual bool HasForceAtZero => false;

    /// <summary>A law's name, or the like of <c>weibull(shape=2)</c>, which holds some of its parameters.</summary>
    public static Family Named(string name)
    {
        if (name.Split('(', 2) is [string law, _])
        {
            return new HeldFamily(Named(law.Trim()), name);
        }
        string plain = name.ToLowerInvariant().Replace("-", "", StringComparison.Ordinal);
        return Array.Find(All, family => family.Name == plain)
            ?? throw Require.Bad(
                "unknown-law",
                $"The law '{name}' cannot be fitted. {Spelling.Suggest(name, All.Select(family => family.Name))}"
            );
    }

    /// <summary>Where searches begin: by default with the exits' spread, and with that of an exponential life.</summary>
    public virtual double[][] Starts(Scales scales) => [[0, 0], [Math.Log(scales.Spread), -scales.LogRate / scales.Spread]];

    /// <summary>The force by time, in the scales' unit.</summary>
    public abstract Func<double, Hazard> HazardAt(Jet[] search, Scales scales);

    /// <summary>The parameters in the records' unit, for a force that is e^<paramref name="shift"/> times that of the search.</summary>
    public abstract Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift);

    public abstract Lifetime Build(double[] parameters);

    /// <summary>The search variable that a parameter decides, and its value by that of the first variable.</summary>
    public abstract (int Variable, Func<Jet, Jet> Value) Holding(string parameter, double value, Scales scales);
}
