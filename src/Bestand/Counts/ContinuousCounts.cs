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

    /// <summary>Renewals that have come with a probability within this of 1 are skipped as certain.</summary>
    private const double CertainWithin = 1e-14;

    /// <summary>This share of a curve's error is allowed on top, or a long sum of lives would never seem certain.</summary>
    private const double ErrorShareOfCertain = 1.0 / 64;

    /// <summary>A probability below this is 0, and ends the counts.</summary>
    private const double LeastProbability = 1e-16;

    /// <summary>The rounding of a probability near 1.</summary>
    private const double ProbabilityRounding = 1e-15;

    /// <summary>A probability is the difference of two values, each off by up to twice its estimated error.</summary>
    private const double ErrorMargin = 4;

    /// <summary>A sum of two times is smoother than either. Its first panel is tried at this share of both of theirs.</summary>
    private const double ShareOfWidths = 0.7;

    private readonly double end;
    private readonly double fitTolerance;

    /// <summary>The moments of an entrant's stay, cut at the horizon.</summary>
    private readonly Lazy<(double Mean, double Variance)> stay;

    public ContinuousCounts(Membership members, double horizon, double tolerance, CancellationToken cancellation)
        : base(members, cancellation)
    {
        end = Balance.Padded(horizon);
        double lives = end / Math.Min(end, members.Median);
        fitTolerance = Math.Clamp(tolerance / (ToleranceMargin * Math.Sqrt(lives + ExtraLives)), TightestFit, LoosestFit);
        Stride = StrideFor(lives);
        stay = new(() => StayMoments.Of(members.Survival().FitKernel(end)));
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
        (double mean, double variance) = stay.Value;
        CheckSpread(t, mean, variance);
    }

    protected override PositionCounts At(int holder, double t)
    {
        CheckReach(t);
        long skipped = LastCertain(lives => IsCertainBy(holder == Entrant ? Power(lives) : Delayed(holder, lives), t));
        var probabilities = new List<double>();
        double error = 0;

        // The probabilities of at least so many renewals, and of more.
        double atLeast = 1;
        for (long lives = skipped; atLeast > 0; lives++)
        {
            CheckProgress(probabilities.Count);
            (double computed, double ownError) = MoreThan(holder, lives, t);
            double more = WithoutRounding(computed, atLeast);
            probabilities.Add(atLeast - more);
            error = Math.Max(error, ownError);
            atLeast = more;
        }

        return new PositionCounts(new Masses(skipped, [.. probabilities]), ErrorMargin * error + 2 * ProbabilityRounding);
    }

    protected override Curve Stay(int holder) => Present(holder).Fit(end, fitTolerance).Complement();

    protected override Curve Convolve(Curve first, Curve second)
    {
        Curve sum = Convolution.Of(first, second, end).Fit(end, fitTolerance, prune: true, firstWidth: WidthOfSum(first, second));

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

    /// <summary>The probability of more renewals, kept between 0 and that of at least as many, and put on either if it is near.</summary>
    private static double WithoutRounding(double more, double atLeast)
    {
        if (more < LeastProbability)
        {
            return 0;
        }

        return more > 1 - ProbabilityRounding ? atLeast : Math.Min(more, atLeast);
    }

    private static double SliverError(Curve curve, double t) => curve.PanelAfter(t) is { } panel && panel.Start < t ? panel.Error : 0;

    /// <summary>F_(lives+1)(t), the probability of more than so many renewals, and its error.</summary>
    private (double Probability, double Error) MoreThan(int holder, long lives, double t)
    {
        (Curve first, Curve? rest) = PartsOf(holder, lives);
        return rest is null
            ? (first.At(t), first.Error)
            : (Convolution.At(first, rest, t), first.Error + rest.Error + SliverError(first, t));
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
