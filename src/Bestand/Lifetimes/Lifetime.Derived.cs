using Bestand.Numerics;

namespace Bestand;

// The lives that are made from other lives.
public abstract partial class Lifetime
{
    /// <summary>
    /// Independent causes acting together: survival is the product of theirs. Entry is at the latest of their entry ages.
    /// </summary>
    public static Lifetime Competing(IEnumerable<KeyValuePair<string, Lifetime>> causes) => CompetingCauses.Of([.. causes]);

    /// <summary>The life of a population in which each entrant has one of these lives. The shares must add up to 1.</summary>
    public static Lifetime Mixture(IEnumerable<(double Share, Lifetime Life)> parts) => MixedLife.Of([.. parts]);

    /// <summary>The life whose survivors follow straight lines between points. Any who are left at the last point leave there.</summary>
    public static Lifetime ThroughPoints(IEnumerable<(double Age, double Survivors)> points) => new SurvivalCurve(points);

    /// <summary>
    /// The life of someone who has reached <paramref name="age"/>; its time counts from there. Where service counts, the first
    /// call is the entry, and a later one finds the same member older and longer in service.
    /// </summary>
    public Lifetime From(double age) => At(Require.Finite(age), service: null);

    /// <summary>The life of someone who has reached <paramref name="age"/>, and entered <paramref name="service"/> before that.</summary>
    public Lifetime From(double age, double service) => At(Require.Finite(age), Require.NotNegative(service));

    /// <summary>The life in which all who reach <paramref name="age"/> leave at that instant, by the plain retirement.</summary>
    public Lifetime Until(double age)
    {
        if (Require.Finite(age) <= EntryAge)
        {
            throw Require.Bad("bad-life", $"The exit age {age} must be above the entry age {EntryAge}.");
        }

        return Cut(age);
    }

    /// <summary>
    /// The same rates by the time since entry, whatever the age at entry is. Their first age is the first moment of service.
    /// </summary>
    public Lifetime ByService()
    {
        if (Clock != Clock.Age || ExitAge is not null)
        {
            throw Require.Bad("bad-life", "Only a life by age alone, with no exit age, can be made to go by service.");
        }

        return new LifeByService(this)
        {
            Definition = Definition is { } law ? new LawDefinition(law.Name, [.. law.Parameters], Clock.Service) : null,
        };
    }

    /// <summary>The same law after a time in which nobody leaves, so that every life is longer by that much.</summary>
    public Lifetime Shifted(double location)
    {
        if (IsTable || this is not { Causes.Count: 1, Clock: Clock.Age, ExitAge: null, EntryAge: 0 })
        {
            throw Require.Bad("bad-life", "only a law of one cause that begins at 0 can have a location.");
        }

        if (Require.NotNegative(location) == 0)
        {
            return this;
        }

        LawParameter shift = new(LawText.LocationKey, [location]);
        return new ShiftedLife(this, location)
        {
            Definition =
                Definition is { } law && law.Find(shift.Name) is null ? new LawDefinition(law.Name, [.. law.Parameters, shift]) : null,
        };
    }

    /// <summary>A table with its yearly rates multiplied (rates of 1 stay, none passes 1), or a law with its force multiplied.</summary>
    public Lifetime WithLoading(double loading) => Require.Positive(loading) == 1 ? this : Loaded(loading);

    /// <summary>
    /// The life with the force of one cause multiplied, and the other forces as they are. A factor of 0 drops the cause.
    /// See <see cref="DecrementTable.WithCauseScaled"/> for a year in which everybody leaves.
    /// </summary>
    public Lifetime WithCauseScaled(string cause, double factor)
    {
        int index = IndexOf(cause);
        if (Require.NotNegative(factor) == 0 && CauseList.Count == 1)
        {
            throw Require.Bad("bad-life", $"'{cause}' is the only cause, so it cannot be dropped.");
        }

        return Scaled(index, factor);
    }

    /// <summary>The life in which a cause has this role, whatever its name.</summary>
    public Lifetime WithRole(string cause, CauseRole role) =>
        Enum.IsDefined(role) ? Recast(IndexOf(cause), role) : throw Require.Bad("bad-life", $"There is no role {role}.");

    /// <summary>
    /// The life of a member of this age. Lives that wrap lives, or go by service, override this; the others <see cref="Reaching"/>.
    /// </summary>
    /// <param name="age">The member's age.</param>
    /// <param name="service">The time since entry; null to enter now, or to go on from an earlier entry.</param>
    internal virtual Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        if (age == EntryAge)
        {
            return this;
        }

        return Covers(age) ? Reaching(age) : throw NobodyAt(age);
    }

    /// <summary>The life from a later age, which somebody reaches.</summary>
    internal virtual Lifetime Reaching(double age) => ByDeclaredCauses?.From(age) ?? new LifeFrom(this, age);

    /// <summary>The life of those who enter at <see cref="EntryAge"/>: from then on their service grows with their age.</summary>
    internal Lifetime Entered() => At(EntryAge, service: null);

    /// <summary>
    /// The life as a function of the attained age alone, for people whose entry is not known. A select table gives its ultimate rates.
    /// </summary>
    internal virtual Lifetime ByAttainedAge() => this;

    /// <summary>
    /// The life of somebody who is there at or past the exit age, and retires after a wait, which may be 0. A cause acts during
    /// the wait only if it has rates for that time: the end of a table does not take those who are about to retire.
    /// </summary>
    internal virtual Lifetime Overdue(double age, double? service, double wait)
    {
        try
        {
            Lifetime life = At(age, service);
            bool reachesLastYear = life.IsTable && !Instants.HasReached(life.Limit - 1, wait);
            return reachesLastYear ? new LifeWithoutExits(CauseList, age) : life;
        }
        catch (BadInputException)
        {
            return new LifeWithoutExits(CauseList, age);
        }
    }

    internal virtual Lifetime Cut(double exitAge) => new LifeUntil(this, exitAge);

    internal virtual Lifetime Loaded(double loading) => ByDeclaredCauses?.Loaded(loading) ?? new LifeWithForceScaled(this, loading);

    internal virtual Lifetime Scaled(int cause, double factor) =>
        ByDeclaredCauses?.Scaled(cause, factor) ?? new LifeWithForceScaled(this, factor);

    internal virtual Lifetime Recast(int cause, CauseRole role) =>
        ByDeclaredCauses?.Recast(cause, role) ?? new CompetingCauses(Cause.WithRole(CauseList, cause, role), [this], EntryAge);

    private protected void RequireStarted(double age)
    {
        if (age < EntryAge)
        {
            throw Require.Bad("bad-life", $"The life starts at age {EntryAge}, so it says nothing of age {age}.");
        }
    }

    private protected BadInputException NobodyAt(double age) =>
        Require.Bad(
            "bad-life",
            $"Nobody is present at age {age}: everybody has left by age {Instants.After(EntryAge, Math.Min(Limit, Reach))}."
        );
}
