namespace Bestand;

/// <summary>A life whose rate at an age is another's at so many years more: an age rating, or a setback if it is negative.</summary>
internal sealed class AgeShiftedLife : RelayedLife
{
    private readonly double shift;

    private AgeShiftedLife(Lifetime life, double shift)
        : base(life) => this.shift = shift;

    public override double EntryAge => Underlying.EntryAge - shift;

    internal override Clock Clocks => Underlying.Clocks;

    internal override TableClosing? Closing =>
        Underlying.Closing is { Clock: not Clock.Service } closing ? closing with { Row = (int)Math.Floor(closing.Row - shift) } : Underlying.Closing;

    public static Lifetime Of(Lifetime life, double shift)
    {
        if (life.Clock == Clock.Service)
        {
            throw Require.Bad("bad-life", "it goes by service alone, so its ages cannot be shifted.");
        }

        // No age is negative, so the rates before that are left out.
        return new AgeShiftedLife(life.EntryAge < shift && life.Clock == Clock.Age ? life.From(shift) : life, shift);
    }

    internal override Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        Lifetime later = Underlying.At(Math.Max(Underlying.EntryAge, age + shift), service);
        return later == Underlying ? this : Shifted(later);
    }

    internal override Lifetime ByAttainedAge() => Shifted(Underlying.ByAttainedAge());

    internal override Lifetime Overdue(double age, double? service, double wait) => Shifted(Underlying.Overdue(age + shift, service, wait));

    internal override Lifetime Loaded(double loading) => Shifted(Underlying.Loaded(loading));

    internal override Lifetime Scaled(int cause, double factor) => Shifted(Underlying.Scaled(cause, factor));

    internal override Lifetime Recast(int cause, CauseRole role) => Shifted(Underlying.Recast(cause, role));

    private AgeShiftedLife Shifted(Lifetime life) => new(life, shift);
}
