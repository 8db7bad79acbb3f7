using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>f(r, t) = Σ q_r(τ)·l(t − τ), where q_r is the distribution of the time of the r-th renewal. All terms are positive.</summary>
internal sealed class DiscreteCounts : CountEngine<Masses>
{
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
        if ((double)lattice.Count * survival.Values.Length > 2e10)
        {
            throw Require.Bad(
                $"{lattice.Count:N0} periods with a life of up to {survival.Values.Length:N0} are too many for a distribution. Use continuous time, or a longer period."
            );
        }
    }

    protected override int Stride { get; }

    protected override PositionCounts At(int holder, double t)
    {
        int k = lattice.Index(t);
        long skipped = LastCertain(lives =>
            Delayed(holder, lives) is var time && time.Last <= k && time.Last < lattice.Count - 1 && time.Values.Sum() > 1 - 1e-9
        );
        List<double> probabilities = [skipped == 0 ? Holder(holder).Survival.ElementAtOrDefault(k) : 0];
        for (long lives = skipped; Delayed(holder, lives - lives % Stride) is { Values.Length: > 0 } first && first.First <= k; lives++)
        {
            CheckProgress(probabilities.Count);
            probabilities.Add(first.ConvolvedAt(Exactly(lives % Stride), k));
        }

        return new PositionCounts(new Masses(skipped, [.. probabilities]), 1e-15 * Math.Sqrt(skipped + probabilities.Count + 16));
    }

    protected override Masses Stay(int holder) => Holder(holder).Exits;

    protected override Masses Convolve(Masses first, Masses second) => first.Convolve(second, lattice.Count - 1);

    /// <summary>f(renewals, ·) for a new position.</summary>
    private Masses Exactly(long renewals) =>
        renewals == 0 ? survival : exactly.GetOrAdd(renewals, _ => Convolve(Power(renewals), survival));

    private (double[] Survival, Masses Exits) Holder(int holder) => holders.GetOrAdd(holder, _ =>
        {
            if (holder == Position && Members.IsSteady)
            {
                // In the steady state those who leave at k are as many as the entrants of k − 1 periods ago who are still there.
                double entrants = lattice.SteadyEntrants(Members, 0);
                return (
                    lattice.Position(Members),
                    new Masses(1, Array.ConvertAll(lattice.Survival(Members.Entrants), present => present * entrants))
                );
            }

            Group[] groups =
                holder == Entrant ? Members.Entrants
                : holder == Position ? Members.Position()
                : [new(Members.LifeOf(Members.Start.Groups[holder]), 1)];
            return (lattice.Survival(groups), new Masses(0, Lattice.Sum(groups, Exits)));
        });

    /// <summary>The probability to leave in each period. Early on it is a difference of tiny F, not of P near 1, and so keeps its digits.</summary>
    private double[] Exits(Lifetime life)
    {
        double[] present = lattice.Survival(life),
            exits = new double[present.Length];
        double gone = 0;
        for (int k = 1; k < exits.Length; k++)
        {
            double before = gone,
                precise = -Special.Expm1(life.LogSurvival(k * lattice.Period));
            gone = Math.Abs(1 - present[k] - precise) < 1e-14 ? precise : 1 - present[k];
            exits[k] = Math.Max(0, present[k] > 0.5 ? gone - before : present[k - 1] - present[k]);
        }

        return exits;
    }
}
