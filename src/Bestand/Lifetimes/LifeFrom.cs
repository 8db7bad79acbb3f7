using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// A life of one cause, conditioned on reaching an age. It works in logarithms, since survival to that age may underflow.
/// </summary>
internal sealed class LifeFrom : Lifetime
{
    private readonly double elapsed;
    private readonly double[] innerBreaks;
    private readonly double[] breaks;

    public LifeFrom(Lifetime life, double age)
    {
        Life = life;
        EntryAge = age;
        elapsed = Instants.Between(life.EntryAge, age);
        innerBreaks = Array.FindAll(life.Breaks(), breakpoint => breakpoint > elapsed);
        breaks = Array.ConvertAll(innerBreaks, breakpoint => Instants.Between(elapsed, breakpoint));
        Limit = Instants.Between(elapsed, life.Limit);
    }

    public Lifetime Life { get; }

    public override double EntryAge { get; }

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints => breaks;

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
        int last = Instants.Floor(breaks, t);
        double inner = last >= 0 ? Math.Max(elapsed + t, innerBreaks[last]) : elapsed + t;
        return last + 1 < breaks.Length ? Math.Min(inner, Math.BitDecrement(innerBreaks[last + 1])) : inner;
    }
}
