using Bestand.Fitting;
using Bestand.Numerics;

namespace Bestand;

/// <summary>One year of age of an <see cref="ExperienceTable"/>.</summary>
public sealed class ExperienceYear
{
    internal ExperienceYear(int age, double exposure, double[] exits, double[] forces)
    {
        Age = age;
        Exposure = exposure;
        Exits = exits.AsReadOnly();
        double force = forces.Sum();
        bool isKnown = double.IsFinite(force) && (exposure > 0 || force > 0);
        Rate = isKnown ? -Special.Expm1(-force) : null;
        Rates = Array.ConvertAll(forces, own => force == 0 ? Rate : Rate * own / force).AsReadOnly();
    }

    /// <summary>The whole age at which the year begins.</summary>
    public int Age { get; }

    /// <summary>The time that members spent at risk in it.</summary>
    public double Exposure { get; }

    /// <summary>The exits by each cause.</summary>
    public IReadOnlyList<double> Exits { get; }

    /// <summary>
    /// The probability to leave, 1 − e^(−μ), with μ the sum of the causes' forces; null for a crude year without exposure.
    /// </summary>
    public double? Rate { get; }

    /// <summary>That probability, shared among the causes as their forces are.</summary>
    public IReadOnlyList<double?> Rates { get; }
}

/// <summary>Exposure, exits and rates by whole age, crude or graduated.</summary>
public sealed class ExperienceTable
{
    private readonly Tally tally;

    private ExperienceTable(Tally tally, IReadOnlyList<string> causes, double[][] forces)
    {
        this.tally = tally;
        Causes = causes;
        ExperienceYear Year(double exposure, int i) =>
            new(
                (int)tally.First + i,
                exposure,
                [.. causes.Select(cause => tally.Exits[cause][i])],
                Array.ConvertAll(forces, own => own[i])
            );
        Years = [.. tally.Exposure.Select(Year)];
    }

    /// <summary>The causes, in the order that each year has them.</summary>
    public IReadOnlyList<string> Causes { get; }

    /// <summary>Every age from the first at which anybody was at risk to the last.</summary>
    public IReadOnlyList<ExperienceYear> Years { get; }

    /// <summary>The λ with which each cause was graduated; empty for a crude table.</summary>
    public IReadOnlyList<double> Smoothness { get; private init; } = [];

    /// <summary>
    /// Graduates each cause's θ = ln μ by Whittaker and Henderson: it maximises Σ(exits·θ − exposure·e^θ) − (λ/2)·Σ(Δ²θ)².
    /// </summary>
    /// <param name="smoothness">λ; null for the one that makes each cause's exits most likely.</param>
    public ExperienceTable Graduated(double? smoothness = null)
    {
        Graduation[] graduations = [.. Causes.Select(cause => new Graduation(cause, tally.Exits[cause], tally.Exposure))];
        double[] chosen = Array.ConvertAll(graduations, own =>
            smoothness is { } given ? Require.Positive(given, "λ") : own.BestSmoothness()
        );
        return new ExperienceTable(tally, Causes, [.. graduations.Zip(chosen, (own, lambda) => own.Forces(lambda))])
        {
            Smoothness = chosen.AsReadOnly(),
        };
    }

    internal static ExperienceTable Crude(Tally tally, IReadOnlyList<string> causes) =>
        new(tally, causes, [.. causes.Select(cause => tally.Exits[cause].Zip(tally.Exposure, (exits, time) => exits / time).ToArray())]);
}
