using Bestand.Numerics;

namespace Bestand;

/// <summary>A law that begins after a time in which nobody leaves.</summary>
internal sealed class ShiftedLife : Lifetime
{
    private readonly Lifetime life;
    private readonly double[] innerBreaks;
    private readonly double[] breaks;

    public ShiftedLife(Lifetime life, double location)
    {
        this.life = life;
        innerBreaks = [0, .. life.Breaks().Where(breakpoint => breakpoint > 0)];
        breaks = Array.ConvertAll(innerBreaks, breakpoint => Instants.After(location, breakpoint));
        Limit = double.IsFinite(life.Limit) ? Instants.After(location, life.Limit) : life.Limit;
    }

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints => breaks;

    internal override bool CountsYears => life.CountsYears;

    public double Location => breaks[0];

    /// <summary>The law as it lies ahead at an age that is not before the location.</summary>
    public Lifetime LawFrom(double age) => life.From(Instants.Between(Location, age));

    public override double LogSurvival(double t) => t <= Location ? 0 : life.LogSurvival(Inner(t));

    public override double Force(double t) => t < Location ? 0 : life.Force(Inner(t));

    /// <summary>The law's own time, kept on the same side of every breakpoint as t is.</summary>
    private double Inner(double t)
    {
        int last = Instants.Floor(breaks, t);
        double inner = Math.Max(t - Location, innerBreaks[last]);
        return last + 1 < breaks.Length ? Math.Min(inner, Math.BitDecrement(innerBreaks[last + 1])) : inner;
    }
}
