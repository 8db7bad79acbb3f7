namespace Bestand;

/// <summary>A life that runs in time just as another does, and differs only in what its ages mean.</summary>
internal abstract class RelayedLife(Lifetime underlying) : Lifetime
{
    public override double Limit => underlying.Limit;

    public override IReadOnlyList<double> Breakpoints => underlying.Breakpoints;

    internal override IReadOnlyList<Cause> CauseList => underlying.CauseList;

    internal override LifeEnd? End => underlying.End;

    internal override TableClosing? Closing =>
        Clocks == Clock.Service && underlying.Closing is { } closing ? closing with { Clock = Clock.Service } : underlying.Closing;

    internal override bool IsTable => underlying.IsTable;

    internal override bool CountsYears => underlying.CountsYears;

    /// <summary>The life whose time this one shares.</summary>
    private protected Lifetime Underlying => underlying;

    public override double LogSurvival(double t) => underlying.LogSurvival(t);

    public override double Survival(double t) => underlying.Survival(t);

    public override double Force(double t) => underlying.Force(t);

    internal override double LogSurvival(double from, double span) => underlying.LogSurvival(from, span);

    internal override void SurvivalSteps(double from, double step, Span<double> into) => underlying.SurvivalSteps(from, step, into);

    internal override double Exits(int cause, double t) => underlying.Exits(cause, t);

    internal override double? RateOver(double t, double span) => underlying.RateOver(t, span);

    internal override int? RowSweptBy(int cause) => underlying.RowSweptBy(cause);
}
