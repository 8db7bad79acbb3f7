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
/// <param name="Covariates">Their covariates.</param>
/// <param name="Terms">The terms.</param>
/// <param name="RoughTerms">If times are binned, the same by fewer nodes; null if they are not.</param>
internal sealed record Stratum(IReadOnlyList<double> Covariates, Term[] Terms, Term[]? RoughTerms = null);

/// <summary>One cause's records as the terms of a log-likelihood, in the unit of their <see cref="Scales"/>.</summary>
internal sealed class Evidence
{
    /// <summary>So many records have about as many terms as their bins would.</summary>
    private const int FewestBinned = 1500;

    /// <summary>Exits that lie closer than this in ln t tie, and show no spread.</summary>
    private const double LeastSpread = 1e-9;

    private const int RecordsInSlice = 1 << 16;

    private readonly string cause;
    private readonly bool hasInspections;

    private readonly double? narrowing;

    /// <summary>Gathers the terms.</summary>
    /// <param name="experience">The records.</param>
    /// <param name="cause">The cause; the others are censorings.</param>
    /// <param name="withCovariates">Whether members with different covariates are kept apart.</param>
    /// <param name="narrowing">How many times narrower than usual the bins of time are; null for no bins.</param>
    public Evidence(Experience experience, string cause, bool withCovariates, double? narrowing)
    {
        this.cause = cause;
        this.narrowing = narrowing;
        hasInspections = experience.HasInspections;
        Scales = ScalesOf(experience, out double exits);
        Exits = exits;
        if (experience.Exposures.Length > 0)
        {
            Strata = [new Stratum([], [.. experience.Exposures.SelectMany(TermsOf)])];
            Constant = experience.Exposures.Sum(PoissonConstant);
        }
        else if (withCovariates && narrowing == 1 && NodesOfCovariate(experience) is { } nodes)
        {
            CovariateReach = nodes.HalfWidth;
            Strata = [.. nodes.Weighted(experience.Records).Select(node => StratumOf([node.Value], node.Records))];
        }
        else if (withCovariates)
        {
            Strata =
            [
                .. experience.Records.GroupBy(record => record.Covariates!, new SameValues()).Select(own => StratumOf(own.Key, [.. own])),
            ];
        }
        else
        {
            Strata = [StratumOf([], experience.Records)];
        }

        // A force per unit is that per the records' own time, times the unit.
        Constant -= Math.Log(Scales.Unit) * Strata.Sum(stratum => stratum.Terms.Sum(term => term.Kind == TermKind.Exit ? term.Weight : 0));
    }

    public Scales Scales { get; }

    public Stratum[] Strata { get; }

    public double Exits { get; }

    /// <summary>Half the range of a covariate whose values have given way to a few nodes; otherwise 0.</summary>
    public double CovariateReach { get; }

    /// <summary>The part of the log-likelihood that no parameter changes.</summary>
    public double Constant { get; }

    private static double PoissonConstant(AgeExposure row) =>
        row.Deaths * Math.Log(row.Exposure) - SpecialFunctions.GammaLn(row.Deaths + 1);

    /// <summary>Terms of one time come side by side, to share one look at the law, and those of one kind are added up.</summary>
    private static Term[] Arranged(List<Term> terms, Dictionary<(double, double), double>? between)
    {
        terms.Sort((one, other) => one.Time == other.Time ? one.Kind - other.Kind : one.Time.CompareTo(other.Time));
        var arranged = new List<Term>(terms.Count);
        foreach (Term term in terms)
        {
            if (arranged is [.., Term last] && last.Time == term.Time && last.Kind == term.Kind)
            {
                arranged[^1] = last with { Weight = last.Weight + term.Weight };
                continue;
            }

            arranged.Add(term);
        }

        foreach (((double from, double to), double count) in between ?? [])
        {
            arranged.Add(new Term(TermKind.ExitBetween, from, count, to));
        }

        return [.. arranged];
    }

    /// <summary>Null unless there is one covariate, with so many values that their records would not be binned.</summary>
    private static CovariateNodes? NodesOfCovariate(Experience experience)
    {
        if (experience is not { Covariates.Count: 1, HasInspections: false, Records.Count: >= CovariateNodes.Count * FewestBinned / 4 })
        {
            return null;
        }

        HashSet<double> values = [.. experience.Records.Select(record => record.Covariates![0])];
        return values.Count > 4 * CovariateNodes.Count ? new CovariateNodes(values.Min(), values.Max()) : null;
    }

    private Scales ScalesOf(Experience experience, out double exits)
    {
        var logs = new LogMoments();
        double exposure = 0;
        double atZero = 0;
        foreach (ref readonly ExitRecord record in CollectionsMarshal.AsSpan(experience.Records))
        {
            exposure += record.Count * (record.Middle - record.Entry);
            if (record.Cause == cause)
            {
                atZero += record.End == 0 ? record.Count : 0;
                logs.Add(record.Middle, record.End == 0 ? 0 : record.Count);
            }
        }

        foreach (AgeExposure row in experience.Exposures)
        {
            exposure += row.Exposure;
            logs.Add(row.Age + 0.5, row.Deaths);
        }

        exits = logs.Weight + atZero;
        double spread = logs.Deviation;
        double unit = logs.Weight > 0 ? Math.Exp(logs.Mean) : experience.LastAge;
        return new Scales(unit, spread > LeastSpread ? spread : 1, Math.Log(exits / (exposure / unit)));
    }

    private IEnumerable<Term> TermsOf(AgeExposure row)
    {
        double middle = (row.Age + 0.5) / Scales.Unit;
        return [new(TermKind.Exit, middle, row.Deaths), new(TermKind.Exposure, middle, row.Exposure / Scales.Unit)];
    }

    private Stratum StratumOf(IReadOnlyList<double> covariates, List<ExitRecord> records)
    {
        Dictionary<(double, double), double>? between = hasInspections ? ExitsBetween(records) : null;
        if (records.Count < FewestBinned || narrowing is not { } factor)
        {
            return new Stratum(covariates, Arranged(ExactTerms(records), between));
        }

        // The slices do not depend on the number of cores, so neither does the rounding.
        var slices = new (TimeBins Stays, TimeBins Exits)[(records.Count + RecordsInSlice - 1) / RecordsInSlice];
        Numerics.Batch.For(slices.Length, i => slices[i] = Binned(CollectionsMarshal.AsSpan(records)[(i * RecordsInSlice)..], factor));
        (TimeBins stays, TimeBins exits) = slices[0];
        foreach ((TimeBins moreStays, TimeBins moreExits) in slices.Skip(1))
        {
            stays.Absorb(moreStays);
            exits.Absorb(moreExits);
        }

        Term[] TermsBy(int nodes)
        {
            IEnumerable<Term> ofStays = stays.Points(nodes).Select(point => new Term(TermKind.Stay, point.Time, point.Weight));
            IEnumerable<Term> ofExits = exits.Points(nodes).Select(point => new Term(TermKind.Exit, point.Time, point.Weight));
            return Arranged([.. ofStays, .. ofExits], between);
        }

        return new Stratum(covariates, TermsBy(TimeBins.Nodes), TermsBy(TimeBins.FewerNodes));
    }

    private Dictionary<(double, double), double> ExitsBetween(List<ExitRecord> records)
    {
        var counts = new Dictionary<(double, double), double>();
        foreach (ExitRecord record in records.Where(record => record.Cause == cause && record.FoundAt is not null))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, (record.Time / Scales.Unit, record.End / Scales.Unit), out _) +=
                record.Count;
        }

        return counts;
    }

    private List<Term> ExactTerms(List<ExitRecord> records)
    {
        var terms = new List<Term>();
        foreach (ExitRecord record in records)
        {
            terms.Add(new Term(TermKind.Stay, record.Entry / Scales.Unit, -record.Count));
            terms.Add(new Term(TermKind.Stay, record.Time / Scales.Unit, record.Count));
            if (record.Cause == cause && record.FoundAt is null)
            {
                terms.Add(new Term(TermKind.Exit, record.Time / Scales.Unit, record.Count));
            }
        }

        return terms;
    }

    /// <summary>The same terms in bins, for one slice from the first of these records on.</summary>
    private (TimeBins Stays, TimeBins Exits) Binned(ReadOnlySpan<ExitRecord> records, double factor)
    {
        var stays = new TimeBins(Scales, factor);
        var exits = new TimeBins(Scales, factor);
        double unit = Scales.Unit;
        foreach (ref readonly ExitRecord record in records[..Math.Min(records.Length, RecordsInSlice)])
        {
            stays.Add(record.Entry / unit, -record.Count);
            stays.Add(record.Time / unit, record.Count);
            if (record.Cause == cause && record.FoundAt is null)
            {
                exits.Add(record.Time / unit, record.Count);
            }
        }

        return (stays, exits);
    }

    private sealed class SameValues : IEqualityComparer<IReadOnlyList<double>>
    {
        public bool Equals(IReadOnlyList<double>? one, IReadOnlyList<double>? other) => one!.SequenceEqual(other!);

        public int GetHashCode(IReadOnlyList<double> values) => values.Aggregate(0, HashCode.Combine);
    }
}
