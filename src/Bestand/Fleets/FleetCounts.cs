using Bestand.Numerics;

namespace Bestand.Fleets;

/// <summary>The distribution of the renewals of a register: the convolution of those of its lives.</summary>
internal sealed class FleetCounts(Register register, double horizon, CancellationToken cancellation)
{
    /// <summary>Null where a life has not been solved yet, or is not kept.</summary>
    private readonly RenewalCounts?[] kept = new RenewalCounts?[register.Classes.Length];

    public bool AreWhole { get; } = register.Units.All(unit => double.IsInteger(unit.Count));

    public CountDistribution At(double t)
    {
        CountDistribution[] parts = Batch.Map(kept.Length, place =>
        {
            LifeClass own = register.Classes[place];
            return register.Blamed(own.Rows[0], () =>
            {
                RenewalCounts counts = kept[place] ?? RenewalCounts.Of(own.Life, horizon, register.OptionsOf(own), cancellation);
                kept[place] = kept.Length <= Register.MostKept ? counts : null;
                return counts.At(t);
            });
        });
        return CountDistribution.Sum(parts, cancellation);
    }
}
