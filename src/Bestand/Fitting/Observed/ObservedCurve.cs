using Bestand.Fitting;
using Bestand.Numerics;

namespace Bestand;

/// <summary>What the records show at one time, with no law assumed.</summary>
public sealed class CurvePoint
{
    private readonly double greenwood;

    internal CurvePoint(double survival, double greenwood, double[] incidences)
    {
        Survival = survival;
        this.greenwood = greenwood;
        Incidences = incidences.AsReadOnly();
    }

    /// <summary>The share still there, of those who were there at the first entry.</summary>
    public double Survival { get; }

    /// <summary>By Greenwood's formula; null once the survival is 0.</summary>
    public double? StandardError => Survival > 0 ? Survival * Math.Sqrt(greenwood) : null;

    /// <summary>The lower 95 % bound, taken in ln(−ln survival); null once the survival is 0.</summary>
    public double? Lower => Bound(Fitter.Z95);

    /// <summary>The upper one.</summary>
    public double? Upper => Bound(-Fitter.Z95);

    /// <summary>The share that has left by each cause, in the order of the causes.</summary>
    public IReadOnlyList<double> Incidences { get; }

    private double? Bound(double z) =>
        Survival switch
        {
            0 => null,
            1 => 1,
            _ => Math.Pow(Survival, Math.Exp(z * Math.Sqrt(greenwood) / -Math.Log(Survival))),
        };
}

/// <summary>
/// The survival by Kaplan and Meier 1958, and the incidences by Aalen and Johansen 1978. At a tie, exits come before censorings, and
/// those before entries.
/// </summary>
public sealed class ObservedCurve
{
    /// <summary>Sums of counts that are no whole numbers may differ by this share, and still be of the same members.</summary>
    private const double CountRounding = 1e-12;

    private readonly Tail leaving;
    private readonly Tail entering;
    /// <summary>The times at which somebody left in the instant of entering. All who enter then are at risk then.</summary>
    private readonly double[] watchedEntries;

    private readonly double[] times;
    private readonly List<CurvePoint> points = [];

    /// <summary>Exits by a cause that is not among those named count as censorings.</summary>
    internal ObservedCurve(List<ExitRecord> records, IReadOnlyList<string> causes)
    {
        Causes = causes;
        leaving = new Tail(records, record => record.Middle);
        entering = new Tail(records, record => record.Entry);
        Dictionary<string, int> places = causes.Index().ToDictionary(cause => cause.Item, cause => cause.Index);
        List<ExitRecord> exits = records.FindAll(record => record.Cause is not null && places.ContainsKey(record.Cause));
        exits.Sort((one, other) => one.Middle.CompareTo(other.Middle));
        watchedEntries = [0, .. exits.Where(exit => Ties.Reaches(exit.Entry, exit.End)).Select(exit => exit.Entry)];
        var exitsByTime = new Dictionary<double, double[]>();
        double tie = double.NaN;
        foreach (ExitRecord exit in exits)
        {
            tie = exit.Middle <= Ties.Latest(tie) ? tie : exit.Middle;
            exitsByTime.TryAdd(tie, new double[causes.Count]);
            exitsByTime[tie][places[exit.Cause!]] += exit.Count;
        }

        times = [.. exitsByTime.Keys.Order()];
        Follow(exitsByTime);
    }

    /// <summary>The causes.</summary>
    public IReadOnlyList<string> Causes { get; }

    /// <summary>The times at which somebody left, in order.</summary>
    public IReadOnlyList<double> ExitTimes => times.AsReadOnly();

    /// <summary>The time at which all who were at risk left although others entered later; null if that never happened.</summary>
    public double? EmptiedAt { get; private set; }

    /// <summary>The first time after which nobody was at risk although others entered later; null if there is none.</summary>
    public double? GapAt => Array.Find(leaving.Times, t => t < entering.Times[^1] && IsEmptyAfter(t)) is > 0 and double gap ? gap : null;

    /// <summary>How many were at risk just before a time.</summary>
    public double AtRisk(double t)
    {
        bool takesEntrants = Ties.Reaches(watchedEntries[Math.Max(0, Instants.Floor(watchedEntries, Ties.Latest(t)))], t);
        return Present(leavingFrom: Ties.Earliest(t), enteringFrom: takesEntrants ? JustAfter(t) : Ties.Earliest(t));
    }

    /// <summary>The curve at a time; null after the last record, unless everybody had left by then.</summary>
    public CurvePoint? At(double t)
    {
        CurvePoint point = points[Instants.Floor(times, Ties.Latest(Require.NotNegative(t))) + 1];
        return !Ties.Reaches(leaving.Times[^1], t) && point.Survival > 0 ? null : point;
    }

    private static double JustAfter(double t) => Math.BitIncrement(Ties.Latest(t));

    private bool IsEmptyAfter(double t) => Present(JustAfter(t), JustAfter(t)) == 0;

    /// <summary>Those who leave from one time on, without those who enter from another on.</summary>
    private double Present(double leavingFrom, double enteringFrom)
    {
        double later = leaving.From(leavingFrom);
        double present = later - entering.From(enteringFrom);
        return present > CountRounding * later ? present : 0;
    }

    private void Follow(Dictionary<double, double[]> exitsByTime)
    {
        double survival = 1;
        double greenwood = 0;
        var incidences = new double[Causes.Count];
        points.Add(new CurvePoint(survival, greenwood, [.. incidences]));
        foreach (double t in times)
        {
            double[] exits = exitsByTime[t];
            double all = exits.Sum();
            double atRisk = Math.Max(AtRisk(t), all);
            double staying = atRisk - all > CountRounding * leaving.From(t) ? atRisk - all : 0;
            Vectors.AddScaled(exits, survival / atRisk, incidences);
            survival *= staying / atRisk;
            greenwood += all / (atRisk * staying);
            points.Add(new CurvePoint(survival, greenwood, [.. incidences]));
            if (staying == 0 && !Ties.Reaches(t, leaving.Times[^1]))
            {
                EmptiedAt ??= t;
            }
        }
    }

    /// <summary>The count of the records whose time is at least a given one.</summary>
    private sealed class Tail
    {
        private readonly double[] sums;

        public Tail(List<ExitRecord> records, Func<ExitRecord, double> timeOf)
        {
            Times = [.. records.Select(timeOf)];
            sums = [.. records.Select(record => record.Count), 0];
            Times.AsSpan().Sort(sums.AsSpan(0, Times.Length));
            for (int i = Times.Length - 1; i >= 0; i--)
            {
                sums[i] += sums[i + 1];
            }
        }

        public double[] Times { get; }

        public double From(double t) => sums[~Times.AsSpan().BinarySearch(new JustBelow(t))];
    }

    /// <summary>Sorts before every time that equals it, so that a search finds the first of them.</summary>
    private readonly struct JustBelow(double t) : IComparable<double>
    {
        public int CompareTo(double other) => t <= other ? -1 : 1;
    }
}
