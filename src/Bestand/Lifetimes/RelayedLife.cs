namespace Bestand;

/// <summary>A life that runs in time just as another does, and differs only in what its ages mean.</summary>
internal abstract class RelayedLife(Lifetime course) : Lifetime
{
    public override double Limit => course.Limit;

    public override IReadOnlyList<double> Breakpoints => course.Breakpoints;

    internal override IReadOnlyList<Cause> CauseList => course.CauseList;

    internal override LifeEnd? End => course.End;

    internal override TableClosing? Closing =>
        Clocks == Clock.Service && course.Closing is { } closing ? closing with { Clock = Clock.Service } : course.Closing;

    internal override bool IsTable => course.IsTable;

    internal override bool CountsYears => course.CountsYears;

    /// <summary>The life whose time this one shares.</summary>
    private protected Lifetime Course => course;

    public override double LogSurvival(double t) => course.LogSurvival(t);

    public override double Survival(double t) => course.Survival(t);

    public override double Force(double t) => course.Force(t);

    internal override double LogSurvival(double from, double span) => course.LogSurvival(from, span);

    internal override void SurvivalSteps(double from, double step, Span<double> into) => course.SurvivalSteps(from, step, into);

    internal override double Exits(int cause, double t) => course.Exits(cause, t);

    internal override double? RateOver(double t, double span) => course.RateOver(t, span);

    internal override int? RowSweptBy(int cause) => course.RowSweptBy(cause);
}
