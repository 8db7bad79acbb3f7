using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace Bestand.Fitting;

/// <summary>What a term adds to the log-likelihood, times its weight, under a force h with the integral H.</summary>
internal enum TermKind
{
    /// <summary>−H(time). An entry has a negative weight.</summary>
    Stay,

    /// <summary>ln h(time).</summary>
    Exit,

    /// <summary>−h(time).</summary>
    Exposure,

    /// <summary>ln(1 − e^(−(H(end) − H(time)))).</summary>
    ExitBetween,
}

internal readonly record struct Term(TermKind Kind, double Time, double Weight, double End = 0);

/// <summary>The terms of the members who have the same covariates.</summary>
internal sealed record Stratum(IReadOnlyList<double> Covariates, Term[] Terms);

/// <summary>One cause's records as the terms of a log-likelihood, in the unit of their <see cref="Scales"/>.</summary>
internal sealed class Evidence
{
    /// <summary>So many records have about as many terms as their bins would.</summary>
    private const int FewestBinned = 1500;

    /// <summary>Exits that lie closer than this in ln t tie, and show no spread.</summary>
    private const double LeastSpread = 1e-9;

    private readonly string cause;

    public Evidence(Experience experience, string cause, bool withCovariates)
    {
        this.cause = cause;
        Scales = ScalesOf(experience, out double exits);
        Exits = exits;
        if (experience.Exposures.Length > 0)
        {
            Strata = [new Stratum([], [.. experience.Exposures.SelectMany(TermsOf)])];
            Constant = experience.Exposures.Sum(PoissonConstant);
        }
        else if (withCovariates)
        {
            Strata =
            [
                .. experience
                    .Records.GroupBy(record => record.Covariates!, new SameValues())
                    .Select(own => new Stratum(own.Key, TermsOf([.. own]))),
            ];
        }
        else
        {
            Strata = [new Stratum([], TermsOf(experience.Records))];
        }

        // A force per unit is that per the records' own time, times the unit.
        Constant -= Math.Log(Scales.Unit) * Strata.Sum(stratum => stratum.Terms.Sum(term => term.Kind == TermKind.Exit ? term.Weight : 0));
    }

    public Scales Scales { get; }

    public Stratum[] Strata { get; }

    public double Exits { get; }

    /// <summary>The part of the log-likelihood that no parameter changes.</summary>
    public double Constant { get; }

    private static double PoissonConstant(AgeExposure row) =>
        row.Deaths * Math.Log(row.Exposure) - SpecialFunctions.GammaLn(row.Deaths + 1);

    private Scales ScalesOf(Experience experience, out double exits)
    {
        var logs = new MathNet.Numerics.Statistics.RunningWeightedStatistics();
        double exposure = 0;
        foreach (ref readonly ExitRecord record in CollectionsMarshal.AsSpan(experience.Records))
        {
            exposure += record.Count * (record.Middle - record.Entry);
            if (record.Cause == cause)
            {
                logs.Push(record.Count, Math.Log(record.Middle));
            }
        }

        foreach (AgeExposure row in experience.Exposures)
        {
            exposure += row.Exposure;
            logs.Push(row.Deaths, Math.Log(row.Age + 0.5));
        }

        exits = logs.TotalWeight;
        double spread = logs.PopulationStandardDeviation;
        double unit = Math.Exp(logs.Mean);
        return new Scales(unit, spread > LeastSpread ? spread : 1, Math.Log(exits / (exposure / unit)));
    }

    private IEnumerable<Term> TermsOf(AgeExposure row)
    {
        double middle = (row.Age + 0.5) / Scales.Unit;
        return [new(TermKind.Exit, middle, row.Deaths), new(TermKind.Exposure, middle, row.Exposure / Scales.Unit)];
    }

    private Term[] TermsOf(List<ExitRecord> records)
    {
        var terms = new List<Term>();
        TimeBins? stays = records.Count < FewestBinned ? null : new TimeBins(Scales);
        TimeBins? exits = records.Count < FewestBinned ? null : new TimeBins(Scales);
        Dictionary<(double, double), double>? between = null;
        void Add(TimeBins? bins, TermKind kind, double time, double weight)
        {
            if (bins is null)
            {
                terms.Add(new Term(kind, time / Scales.Unit, weight));
            }
            else
            {
                bins.Add(time / Scales.Unit, weight);
            }
        }

        foreach (ref readonly ExitRecord record in CollectionsMarshal.AsSpan(records))
        {
            Add(stays, TermKind.Stay, record.Entry, -record.Count);
            Add(stays, TermKind.Stay, record.Time, record.Count);
            if (record.Cause == cause && record.FoundAt is { } end)
            {
                between ??= [];
                CollectionsMarshal.GetValueRefOrAddDefault(between, (record.Time / Scales.Unit, end / Scales.Unit), out _) += record.Count;
            }
            else if (record.Cause == cause)
            {
                Add(exits, TermKind.Exit, record.Time, record.Count);
            }
        }

        terms.AddRange(stays?.Points().Select(point => new Term(TermKind.Stay, point.Time, point.Weight)) ?? []);
        terms.AddRange(exits?.Points().Select(point => new Term(TermKind.Exit, point.Time, point.Weight)) ?? []);

        // Terms of one time side by side share one look at the law.
        terms.Sort((one, other) => one.Time.CompareTo(other.Time));
        foreach (((double from, double to), double count) in between ?? [])
        {
            terms.Add(new Term(TermKind.ExitBetween, from, count, to));
        }

        return [.. terms];
    }

    private sealed class SameValues : IEqualityComparer<IReadOnlyList<double>>
    {
        public bool Equals(IReadOnlyList<double>? one, IReadOnlyList<double>? other) => one!.SequenceEqual(other!);

        public int GetHashCode(IReadOnlyList<double> values) => values.Aggregate(0, HashCode.Combine);
    }
}
