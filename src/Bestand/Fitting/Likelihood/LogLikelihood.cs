using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>A function's value, gradient and Hessian at one point.</summary>
internal sealed record Slopes(double[] Point, double Value, double[] Gradient, double[,] Hessian);

/// <summary>How a covariate enters a search: as (x − centre)/scale.</summary>
internal readonly record struct Standardised(double Centre, double Scale);

/// <summary>The log-likelihood of a law, by its search variables and then the standardised covariates' effects.</summary>
internal sealed class LogLikelihood(Family family, Evidence evidence, Standardised[] covariates, CancellationToken cancellation)
{
    /// <summary>The jet's variable for the logarithm of a member's relative risk. Those before it are the law's.</summary>
    public const int Risk = Jet.Variables - 1;

    /// <summary>Times that recur are whole years or days, of which there are no more than this.</summary>
    private const int MostRemembered = 20_000;

    /// <summary>What fewer nodes may change, for each exit. The error of all the nodes is some hundred times less.</summary>
    private const double BinningError = 1e-8;

    private readonly int own = family.Parameters.Length;

    public static Jet[] VariablesAt(Family family, double[] point) =>
        [.. point.Take(family.Parameters.Length).Select((value, i) => Jet.Variable(i, value))];

    public Slopes At(double[] point) => Summed(point, stratum => stratum.Terms);

    /// <summary>Whether the bins of time are narrow enough for the law at a point, so that fewer nodes give the same there.</summary>
    public bool IsResolved(Slopes at)
    {
        if (evidence.CovariateReach > 0
            && !(Math.Abs(at.Point[own] / covariates[0].Scale) * evidence.CovariateReach <= CovariateNodes.LargestEffect))
        {
            return false;
        }

        if (Array.TrueForAll(evidence.Strata, stratum => stratum.RoughTerms is null))
        {
            return true;
        }

        Slopes rough = Summed(at.Point, stratum => stratum.RoughTerms ?? stratum.Terms);
        double allowed = BinningError * evidence.Exits;
        bool Agree(double one, double other) => Math.Abs(one - other) <= allowed;
        return Agree(at.Value, rough.Value) && at.Gradient.Zip(rough.Gradient, Agree).All(agrees => agrees);
    }

    private Slopes Summed(double[] point, Func<Stratum, Term[]> termsOf)
    {
        Func<double, Hazard> hazard = family.HazardAt(VariablesAt(family, point), evidence.Scales);
        hazard = evidence.Strata.Length > 1 ? Remembered(hazard) : hazard;
        var gradient = new double[point.Length];
        var hessian = new double[point.Length, point.Length];
        double value = evidence.Constant;

        // Each of the point's variables moves one of the jet's, by this factor.
        var factors = new double[point.Length];
        Array.Fill(factors, 1);
        foreach (Stratum stratum in evidence.Strata)
        {
            cancellation.ThrowIfCancellationRequested();
            double logRisk = 0;
            for (int j = 0; j < covariates.Length; j++)
            {
                factors[own + j] = (stratum.Covariates[j] - covariates[j].Centre) / covariates[j].Scale;
                logRisk += point[own + j] * factors[own + j];
            }

            Jet sum = SumOf(termsOf(stratum), hazard, Jet.Variable(Risk, logRisk));
            value += sum.Value;
            AddSlopes(sum, factors, gradient, hessian);
        }

        return new Slopes(point, value, gradient, hessian);
    }

    private static Func<double, Hazard> Remembered(Func<double, Hazard> hazard)
    {
        var known = new Dictionary<double, Hazard>();
        return t =>
        {
            if (!known.TryGetValue(t, out Hazard value))
            {
                value = hazard(t);
                if (known.Count < MostRemembered)
                {
                    known[t] = value;
                }
            }

            return value;
        };
    }

    private static Jet SumOf(Term[] terms, Func<double, Hazard> hazard, Jet logRisk)
    {
        Jet risk = logRisk.Exp();
        Jet exits = 0;
        Jet expected = 0;
        Hazard at = default;
        double time = double.NaN;
        foreach (Term term in terms)
        {
            at = term.Time == time ? at : hazard(term.Time);
            time = term.Time;
            switch (term.Kind)
            {
                case TermKind.Stay:
                    expected += at.Cumulative * term.Weight;
                    break;
                case TermKind.Exposure:
                    expected += at.LogForce.Exp() * term.Weight;
                    break;
                case TermKind.Exit:
                    exits += (at.LogForce + logRisk) * term.Weight;
                    break;
                default:
                    exits += ((hazard(term.End).Cumulative - at.Cumulative) * risk).LogChanceToLeave() * term.Weight;
                    break;
            }
        }

        return exits - expected * risk;
    }

    private void AddSlopes(in Jet sum, double[] factors, double[] gradient, double[,] hessian)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            int row = i < own ? i : Risk;
            gradient[i] += factors[i] * sum.Slope(row);
            for (int j = 0; j < factors.Length; j++)
            {
                hessian[i, j] += factors[i] * factors[j] * sum.Curvature(row, j < own ? j : Risk);
            }
        }
    }
}
