using System.Numerics;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>f(r, t) = F_r(t) − F_(r+1)(t), where F_r is the distribution of the time of the r-th renewal (Spring 1955).</summary>
internal sealed class ContinuousCounts : CountEngine<Curve>
{
    /// <summary>The errors of the lives add in squares, and their sum is to stay below the tolerance over this.</summary>
    private const double ToleranceMargin = 100;

    /// <summary>So many lives are allowed for beyond the expected ones, which matters at a short horizon.</summary>
    private const double ExtraLives = 9;

    /// <summary>A fit's tolerance below this would be rounding.</summary>
    private const double TightestFit = 1e-15;

    /// <summary>Small probabilities are differences of fits, so these stay close whatever the tolerance.</summary>
    private const double LoosestFit = 2e-13;

    /// <summary>
    /// Where no small probability is asked for, a fit holds this share of the tolerance, and the counts end at that of a fit.
    /// </summary>
    private const double RoughShare = 0.03;

    /// <summary>Renewals that have come with a probability within this of 1 are skipped as certain.</summary>
    private const double CertainWithin = 1e-14;

    /// <summary>This share of a curve's error is allowed on top, or a long sum of lives would never seem certain.</summary>
    private const double ErrorShareOfCertain = 1.0 / 64;

    /// <summary>Up to so many lives in a row, every power is made, so that each starting member needs one convolution a count.</summary>
    private const double FewLives = 30;

    /// <summary>A sum of two times is smoother than either. Its first panel is tried at this share of both of theirs.</summary>
    private const double ShareOfWidths = 0.7;

    /// <summary>
    /// For few lives the stride is a power of two, since squares cost half. It is rounded up if this factor would take it there.
    /// </summary>
    private const double NearlyPowerOfTwo = 1.25;

    private readonly bool hasFewLives;
    private readonly double end;
    private readonly double fitTolerance;
    private readonly double leastProbability;

    /// <summary>The moments of an entrant's stay, cut at the horizon.</summary>
    private readonly Lazy<(double Mean, double Variance)> stay;

    /// <summary>Null if the starting members have no runs, or there are many lives.</summary>
    private readonly Lazy<StarterCounts?> starters;

    public ContinuousCounts(Membership members, double horizon, double tolerance, CancellationToken cancellation, bool isRough = false)
        : base(members, cancellation)
    {
        end = Balance.Padded(horizon);
        double lives = end / Math.Min(end, members.Median);
        double close = Math.Clamp(tolerance / (ToleranceMargin * Math.Sqrt(lives + ExtraLives)), TightestFit, LoosestFit);
        hasFewLives = lives <= FewLives;
        isRough &= hasFewLives;
        fitTolerance = isRough ? RoughShare * tolerance : close;
        leastProbability = isRough ? RoughShare * fitTolerance : PositionCounts.LeastProbability;
        Stride = hasFewLives ? 1 << BitOperations.Log2((uint)(NearlyPowerOfTwo * StrideFor(lives))) : StrideFor(lives);
        stay = new(() => StayMoments.Of(members.Survival().FitKernel(end)));
        starters = new(() => hasFewLives ? InRuns() : null);
    }

    protected override int Stride { get; }

    /// <summary>The renewal rate as the sum of the densities of all renewals.</summary>
    public double Rate(double t)
    {
        int holder = FirstHolder;
        double rate = 0;
        Masses counts = At(holder, t).Probabilities;
        for (long lives = Math.Max(0, counts.First - 2); lives <= counts.Last; lives++)
        {
            (Curve first, Curve? rest) = PartsOf(holder, lives);
            rate += rest is null ? first.Slope(t) : Convolution.At(first.Derivative(), rest, t);
        }

        return rate;
    }

    public override void CheckReach(double t)
    {
        if (!hasFewLives)
        {
            (double mean, double variance) = stay.Value;
            CheckSpread(t, mean, variance);
        }
    }

    public override PositionCounts[] OfStarters(int groups, double t) => starters.Value?.At(t) ?? base.OfStarters(groups, t);

    protected override PositionCounts At(int holder, double t)
    {
        CheckReach(t);
        long skipped = LastCertain(lives => IsCertainBy(holder == Entrant ? Power(lives) : Delayed(holder, lives), t));
        return TailsOf(lives => PartsOf(holder, skipped + lives), t).ToCounts(skipped);
    }

    protected override Curve Stay(int holder) => Present(holder).Fit(end, fitTolerance).Complement();

    protected override Curve Convolve(Curve first, Curve second)
    {
        bool isSquare = hasFewLives && first == second && first.JumpTimes.IsEmpty;
        Signal exact = isSquare ? Convolution.Square(first, end) : Convolution.Of(first, second, end);
        Curve sum = exact.Fit(end, fitTolerance, prune: true, firstWidth: WidthOfSum(first, second));

        // An error in one life is spread over the width of the sum, so errors add in squares.
        sum.Error = Math.Sqrt(sum.Error * sum.Error + first.Error * first.Error + second.Error * second.Error);
        if (sum.End < end)
        {
            sum.Final = 1;
        }

        return sum;
    }

    private static double WidthOfSum(Curve first, Curve second) => ShareOfWidths * (FirstWidth(first) + FirstWidth(second));

    private static double FirstWidth(Curve curve) => curve.Panels.IsEmpty ? double.PositiveInfinity : curve.Panels[0].Width;

    private static bool IsCertainBy(Curve time, double t) => time.At(t) >= 1 - CertainWithin - ErrorShareOfCertain * time.Error;

    private static double SliverError(Curve curve, double t) => curve.PanelAfter(t) is { } panel && panel.Start < t ? panel.Error : 0;

    private StarterCounts? InRuns()
    {
        Tails After(Curve first, double t) => TailsOf(lives => (first, lives == 0 ? null : Power(lives)), t);
        Group[] groups = Members.Starters(1);
        return AgeRuns.Of(groups) is { } runs
            ? new StarterCounts(groups, runs, new CountingRule(end, fitTolerance, Members.Entrants[0].Life.Limit, After))
            : null;
    }

    /// <summary>F_r(t) for rising r, from the time of each renewal as the sum of two times, or as one.</summary>
    private Tails TailsOf(Func<int, (Curve First, Curve? Second)> partsOf, double t)
    {
        var values = new List<double>();
        double error = 0;
        do
        {
            CheckProgress(values.Count);
            (Curve first, Curve? rest) = partsOf(values.Count);
            values.Add(rest is null ? first.At(t) : Convolution.At(first, rest, t));
            error = Math.Max(error, rest is null ? first.Error : first.Error + rest.Error + SliverError(first, t));
        }
        while (values[^1] >= leastProbability);

        values[^1] = 0;

        return new Tails(values, error);
    }

    /// <summary>The time of renewal 1 + lives as the sum of two times, or as one. An entrant's own stay is just one more life.</summary>
    private (Curve First, Curve? Second) PartsOf(int holder, long lives)
    {
        long whole = holder == Entrant ? lives + 1 : lives;
        long remainder = whole % Stride;
        if (holder == Entrant && whole < Stride)
        {
            return (Power(whole), null);
        }

        Curve first = holder == Entrant ? Power(whole - remainder) : Delayed(holder, whole - remainder);
        return (first, remainder == 0 ? null : Power(remainder));
    }

    private Signal Present(int holder) =>
        holder switch
        {
            Entrant => Members.Survival(),
            Position => Stayers.OfPosition(Members, end).Present,
            _ => Members.LifeOf(Members.Start.Groups[holder]).SurvivalSignal(),
        };
}
