using Bestand.Numerics;

namespace Bestand;

/// <summary>The life of one member where service counts: it knows the member's service, and where its rates came from.</summary>
/// <param name="origin">The select table, or the rates by service, before anybody entered them.</param>
/// <param name="underlying">What lies ahead of this member.</param>
/// <param name="entryAge">The member's age at time 0.</param>
/// <param name="served">The member's service at time 0.</param>
internal sealed class EnteredLife(Lifetime origin, Lifetime underlying, double entryAge, double served) : RelayedLife(underlying)
{
    public override double EntryAge => entryAge;

    internal override Clock Clocks => origin.Clocks;

    internal override Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        if (service is null && age == entryAge)
        {
            return this;
        }

        return origin.At(age, service ?? Instants.After(served, Instants.Between(entryAge, age)));
    }

    internal override Lifetime Loaded(double loading) => origin.Loaded(loading).At(entryAge, served);

    internal override Lifetime Scaled(int cause, double factor) => origin.Scaled(cause, factor).At(entryAge, served);

    internal override Lifetime Recast(int cause, CauseRole role) => origin.Recast(cause, role).At(entryAge, served);
}
