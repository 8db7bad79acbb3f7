using Bestand.Numerics;

namespace Bestand;

/// <summary>Rates by the time since entry. They can be entered at any age.</summary>
/// <param name="rates">The rates, whose own age stands for the service.</param>
internal sealed class LifeByService(Lifetime rates) : RelayedLife(rates)
{
    /// <summary>The life whose ages are taken as service.</summary>
    public Lifetime Rates => Underlying;

    internal override Clock Clocks => Clock.Service;

    internal override Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        double served = service ?? 0;
        double row = Instants.After(Underlying.EntryAge, served);
        if (!Underlying.Covers(row))
        {
            throw Require.Bad("bad-life", $"Nobody has a service of {served}: everybody has left after {Math.Min(Limit, Reach)}.");
        }

        return new EnteredLife(this, Underlying.From(row), age, served);
    }

    internal override Lifetime ByAttainedAge() =>
        throw Require.Bad("bad-life", "This life goes by service, but one by age is needed here. If it is by age, say so with clock=age.");

    internal override Lifetime Loaded(double loading) => new LifeByService(Underlying.Loaded(loading));

    internal override Lifetime Scaled(int cause, double factor) => new LifeByService(Underlying.Scaled(cause, factor));

    internal override Lifetime Recast(int cause, CauseRole role) => new LifeByService(Underlying.Recast(cause, role));
}
