using System.Numerics.Tensors;

namespace Bestand.Calibration;

/// <summary>One part of an observed number: so many times the survival of an entrant after a time.</summary>
internal readonly record struct SurvivalTerm(int Row, double Time, double Weight);

/// <summary>
/// Observations that are each Σ weight·S(time), with times and weights that do not depend on the life. So are a survival curve, and the
/// counts by age that follow from a given inflow.
/// </summary>
internal sealed class SurvivalSums
{
    /// <summary>A life gives evenly spaced survivals some times as fast as single ones, so that many more may be asked for.</summary>
    private const int SpareSteps = 4;

    private readonly SurvivalTerm[] terms;
    private readonly double[] observed;

    /// <summary>What all times are multiples of, without rounding; null if there is no such step, or it is too short.</summary>
    private readonly double? step;
    private readonly double[] survivals;

    /// <summary>Where each term's survival stands among those.</summary>
    private readonly int[] places;

    public SurvivalSums(SurvivalTerm[] terms, double[] observed)
    {
        this.terms = terms;
        this.observed = observed;
        double last = terms.Length > 0 ? terms.Max(term => term.Time) : 0;
        double length = Array.TrueForAll(terms, term => double.IsInteger(term.Time)) ? 1 : 0.5;
        bool isEven = Array.TrueForAll(terms, term => double.IsInteger(term.Time / length));
        step = isEven && last / length <= SpareSteps * terms.Length ? length : null;
        survivals = new double[step is null ? terms.Length : (int)(last / length) + 1];
        places = [.. terms.Select((term, place) => step is null ? place : (int)(term.Time / length))];
    }

    /// <summary>The sums less the observations. It is for one thread at a time.</summary>
    public double[] Residuals(Lifetime entrant)
    {
        FindSurvivals(entrant);
        var residuals = new double[observed.Length];
        TensorPrimitives.Negate(observed, residuals);
        for (int i = 0; i < terms.Length; i++)
        {
            residuals[terms[i].Row] += terms[i].Weight * survivals[places[i]];
        }

        return residuals;
    }

    private void FindSurvivals(Lifetime entrant)
    {
        if (step is { } length)
        {
            entrant.SurvivalSteps(0, length, survivals);
            return;
        }

        for (int i = 0; i < terms.Length; i++)
        {
            survivals[i] = entrant.Survival(terms[i].Time);
        }
    }
}
