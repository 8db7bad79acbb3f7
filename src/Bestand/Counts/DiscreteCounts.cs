using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>f(r, t) = Σ q_r(τ)·l(t − τ), where q_r is the distribution of the time of the r-th renewal. All terms are positive.</summary>
internal sealed class DiscreteCounts : CountEngine<Masses>
{
    /// <summary>The products in one convolution over the whole lattice; more would take too long.</summary>
    private const double MostProducts = 2e10;

    /// <summary>A time whose probabilities add up to within this of 1 has lost none of them past the horizon.</summary>
    private const double TotalRounding = 1e-9;

    /// <summary>The rounding of a probability, for each square root of the renewals before it.</summary>
    private const double ProbabilityRounding = 1e-15;

    /// <summary>The steps around the convolutions round like so many more renewals.</summary>
    private const int ExtraRenewals = 16;

    /// <summary>Two values of F that differ by more than this lie on different sides of a jump.</summary>
    private const double SameSideWithin = 1e-14;

    private readonly Lattice lattice;
    private readonly Masses survival;
    private readonly ConcurrentDictionary<long, Masses> exactly = new();
    private readonly ConcurrentDictionary<int, (double[] Survival, Masses Exits)> holders = new();

    public DiscreteCounts(Membership members, Lattice lattice, CancellationToken cancellation)
        : base(members, cancellation)
    {
        this.lattice = lattice;
        survival = new Masses(0, Holder(Entrant).Survival);
        Stride = StrideFor(lattice.Count / survival.Values.Sum());
        int length = survival.Values.Length;
        if ((double)lattice.Count * length > MostProducts)
        {
            const string Advice = "Use continuous time, or a longer period.";
            throw Require.Bad(
                "bad-count",
                $"{lattice.Count:N0} periods with a life of up to {length:N0} are too many for a distribution. {Advice}"
            );
        }
    }

    protected override int Stride { get; }

    protected override PositionCounts At(int holder, double t)
    {
        int k = lattice.Index(t);
        long skipped = LastCertain(lives => IsCertainBy(Delayed(holder, lives), k));
        double ofFewest = skipped == 0 ? Holder(holder).Survival.ElementAtOrDefault(k) : 0;
        List<double> probabilities = [ofFewest];
        for (long lives = skipped; ; lives++)
        {
            Masses first = Delayed(holder, lives - lives % Stride);
            if (first.Values.Length == 0 || first.First > k)
            {
                break;
            }

            CheckProgress(probabilities.Count);
            probabilities.Add(first.ConvolvedAt(Exactly(lives % Stride), k));
        }

        double error = ProbabilityRounding * Math.Sqrt(skipped + probabilities.Count + ExtraRenewals);
        return new PositionCounts(new Masses(skipped, [.. probabilities]), error);
    }

    protected override Masses Stay(int holder) => Holder(holder).Exits;

    protected override Masses Convolve(Masses first, Masses second) => first.Convolve(second, lattice.Count - 1);

    /// <summary>Whether all of a time's distribution lies at or before point k, and none of it was cut off at the horizon.</summary>
    private bool IsCertainBy(Masses time, int k) =>
        time.Last <= k && time.Last < lattice.Count - 1 && time.Values.Sum() > 1 - TotalRounding;

    /// <summary>f(renewals, ·) for a new position.</summary>
    private Masses Exactly(long renewals) =>
        renewals == 0 ? survival : exactly.GetOrAdd(renewals, _ => Convolve(Power(renewals), survival));

    private (double[] Survival, Masses Exits) Holder(int holder) => holders.GetOrAdd(holder, _ => MakeHolder(holder));

    private (double[] Survival, Masses Exits) MakeHolder(int holder)
    {
        if (holder == Position && Members.IsSteady)
        {
            // In the steady state those who leave at k are as many as the entrants of k − 1 periods ago who are still there.
            double entrants = lattice.SteadyEntrants(Members, 0);
            double[] position = lattice.Position(Members);
            double[] leaving = Array.ConvertAll(lattice.Survival(Members.Entrants), present => present * entrants);
            return (position, new Masses(1, leaving));
        }

        Group[] groups = holder switch
        {
            Entrant => Members.Entrants,
            Position => Members.Position(),
            _ => [new(Members.LifeOf(Members.Start.Groups[holder]), 1)],
        };
        return (lattice.Survival(groups), new Masses(0, Lattice.Sum(groups, Exits)));
    }

    /// <summary>
    /// The probability to leave in each period. Early on it is a difference of tiny F, not of P near 1, and so keeps its digits.
    /// </summary>
    private double[] Exits(Lifetime life)
    {
        double[] present = lattice.Survival(life);
        double[] exits = new double[present.Length];
        double gone = 0;
        for (int k = 1; k < exits.Length; k++)
        {
            double before = gone;
            double precise = -Special.Expm1(life.LogSurvival(k * lattice.Period));
            gone = Math.Abs(1 - present[k] - precise) < SameSideWithin ? precise : 1 - present[k];
            bool fewHaveGone = present[k] > 0.5;
            exits[k] = Math.Max(0, fewHaveGone ? gone - before : present[k - 1] - present[k]);
        }

        return exits;
    }
}
