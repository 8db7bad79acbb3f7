using Bestand.Numerics;

namespace Bestand;

/// <summary>A law that begins after a time in which nobody leaves.</summary>
internal sealed class ShiftedLife : Lifetime
{
    private readonly Lifetime life;
    private readonly double[] innerSeams;
    private readonly double[] seams;

    public ShiftedLife(Lifetime life, double location)
    {
        this.life = life;
        innerSeams = [0, .. life.Seams().Where(seam => seam > 0)];
        seams = Array.ConvertAll(innerSeams, seam => Instants.After(location, seam));
        Limit = double.IsFinite(life.Limit) ? Instants.After(location, life.Limit) : life.Limit;
    }

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints => seams;

    internal override bool CountsYears => life.CountsYears;

    public double Location => seams[0];

    /// <summary>The law as it lies ahead at an age that is not before the location.</summary>
    public Lifetime LawFrom(double age) => life.From(Instants.Between(Location, age));

    public override double LogSurvival(double t) => t <= Location ? 0 : life.LogSurvival(Inner(t));

    public override double Force(double t) => t < Location ? 0 : life.Force(Inner(t));

    /// <summary>The law's own time, kept on the same side of every breakpoint as t is.</summary>
    private double Inner(double t)
    {
        int last = Instants.Floor(seams, t);
        double inner = Math.Max(t - Location, innerSeams[last]);
        return last + 1 < seams.Length ? Math.Min(inner, Math.BitDecrement(innerSeams[last + 1])) : inner;
    }
}
