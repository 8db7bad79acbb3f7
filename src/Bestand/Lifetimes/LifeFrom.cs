using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// A life of one cause, conditioned on reaching an age. It works in logarithms, since survival to that age may underflow.
/// </summary>
internal sealed class LifeFrom : Lifetime
{
    private readonly double elapsed;
    private readonly double[] innerSeams;
    private readonly double[] seams;

    public LifeFrom(Lifetime life, double age)
    {
        Life = life;
        EntryAge = age;
        elapsed = Instants.Between(life.EntryAge, age);
        innerSeams = Array.FindAll(life.Seams(), seam => seam > elapsed);
        seams = Array.ConvertAll(innerSeams, seam => Instants.Between(elapsed, seam));
        Limit = Instants.Between(elapsed, life.Limit);
    }

    public Lifetime Life { get; }

    public override double EntryAge { get; }

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints => seams;

    internal override bool CountsYears => Life.CountsYears;

    public override double LogSurvival(double t)
    {
        double inner = Inner(t);
        return inner == elapsed + t ? Life.LogSurvival(elapsed, t) : Life.LogSurvival(inner) - Life.LogSurvival(elapsed);
    }

    public override double Force(double t) => Life.Force(Inner(t));

    internal override double LogSurvival(double from, double span) => Life.LogSurvival(elapsed + from, span);

    internal override void SurvivalSteps(double from, double step, Span<double> into) => Life.SurvivalSteps(elapsed + from, step, into);

    internal override Lifetime Reaching(double age) => new LifeFrom(Life, age);

    /// <summary>The inner life's time, kept on the same side of every breakpoint as t is.</summary>
    private double Inner(double t)
    {
        int last = Instants.Floor(seams, t);
        double inner = last >= 0 ? Math.Max(elapsed + t, innerSeams[last]) : elapsed + t;
        return last + 1 < seams.Length ? Math.Min(inner, Math.BitDecrement(innerSeams[last + 1])) : inner;
    }
}
