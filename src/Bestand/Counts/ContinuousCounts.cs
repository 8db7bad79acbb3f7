using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>f(r, t) = F_r(t) − F_(r+1)(t), where F_r is the distribution of the time of the r-th renewal (Spring 1955).</summary>
internal sealed class ContinuousCounts : CountEngine<Curve>
{
    private readonly double end;
    private readonly double local;

    /// <summary>The moments of an entrant's stay, cut at the horizon.</summary>
    private readonly Lazy<(double Mean, double Variance)> stay;

    public ContinuousCounts(Membership members, double horizon, double tolerance, CancellationToken cancellation)
        : base(members, cancellation)
    {
        end = Balance.Padded(horizon);
        double lives = end / Math.Min(end, members.Median);
        local = Math.Clamp(tolerance / (100 * Math.Sqrt(lives + 9)), 1e-15, 2e-13);
        Stride = StrideFor(lives);
        stay = new(() => StayMoments.Of(members.Survival().FitKernel(end)));
    }

    protected override int Stride { get; }

    /// <summary>The renewal rate as the sum of the densities of all renewals.</summary>
    public double Rate(double t)
    {
        int holder = Members.Start == Start.New ? Entrant : Position;
        double rate = 0;
        Masses counts = At(holder, t).Probabilities;
        for (long lives = Math.Max(0, counts.First - 2); lives <= counts.Last; lives++)
        {
            Curve first = Delayed(holder, lives - lives % Stride);
            rate += lives % Stride == 0 ? first.Slope(t) : Convolution.At(first.Derivative(), Power(lives % Stride), t);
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
        long skipped = LastCertain(lives => Delayed(holder, lives) is var time && time.At(t) >= 1 - 1e-14 - time.Error / 64);
        var probabilities = new List<double>();
        double atLeast = 1,
            error = 0;
        for (long lives = skipped; atLeast > 0; lives++)
        {
            CheckProgress(probabilities.Count);
            Curve first = Delayed(holder, lives - lives % Stride);
            Curve? rest = lives % Stride == 0 ? null : Power(lives % Stride);
            double more = rest is null ? first.At(t) : Convolution.At(first, rest, t);
            error = Math.Max(error, first.Error + (rest?.Error ?? 0) + (rest is null ? 0 : SliverError(first, t)));
            more =
                more < 1e-16 ? 0
                : more > 1 - 1e-15 ? atLeast
                : Math.Min(more, atLeast);
            probabilities.Add(atLeast - more);
            atLeast = more;
        }

        return new PositionCounts(new Masses(skipped, [.. probabilities]), 4 * error + 2e-15);
    }

    protected override Curve Stay(int holder)
    {
        Signal present =
            holder == Entrant ? Members.Survival()
            : holder == Position ? Stayers.OfPosition(Members, end).Present
            : Members.LifeOf(Members.Start.Groups[holder]).SurvivalSignal();
        return present.Fit(end, local).Complement();
    }

    protected override Curve Convolve(Curve first, Curve second)
    {
        Curve sum = Convolution.Of(first, second, end).Fit(end, local, prune: true);

        // An error in one life is spread over the width of the sum, so errors add in squares.
        sum.Error = Math.Sqrt(sum.Error * sum.Error + first.Error * first.Error + second.Error * second.Error);
        if (sum.End < end)
        {
            sum.Final = 1;
        }

        return sum;
    }

    private static double SliverError(Curve curve, double t) => curve.PanelAfter(t) is { } panel && panel.Start < t ? panel.Error : 0;
}
