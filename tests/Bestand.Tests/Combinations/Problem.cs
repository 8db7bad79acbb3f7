namespace Bestand.Tests.Combinations;

internal enum RateKind
{
    Weibull,
    Uniform,
    AgeTable,
    ServiceTable,
    ServiceLaw,
    SelectTable,
}

internal enum StartKind
{
    New,
    Steady,
    OneAge,
    Roster,
    RosterWithService,
}

internal enum DriverKind
{
    Growth,
    Path,
    Entrants,
}

/// <summary>A cause of exit, with a force of about <paramref name="Level"/> a year.</summary>
internal sealed record RandomCause(string Name, string Role, RateKind Kind, double Level)
{
    public bool IsLaw => Kind is RateKind.Weibull or RateKind.Uniform or RateKind.ServiceLaw;

    /// <summary>What its force is multiplied by.</summary>
    public double Scale { get; init; } = 1;
}

/// <summary>A projection with every option of the command, in years. <see cref="ProblemWriter"/> turns it into a command line.</summary>
internal sealed record Problem
{
    public required RandomCause[] Causes { get; init; }

    /// <summary>Whether the causes are the columns of one table of dependent probabilities.</summary>
    public bool InOneTable { get; init; }

    public bool ConstantForce { get; init; }

    public required double[] EntryAges { get; init; }

    public double? ExitAge { get; init; }

    public double? Loading { get; init; }

    public StartKind Start { get; init; }

    public bool HasOverdue { get; init; }

    public DriverKind Driver { get; init; }

    /// <summary>The yearly growth, or for a path its change over four years.</summary>
    public double Change { get; init; }

    public string Surplus { get; init; } = "hold";

    public double? Period { get; init; }

    public double? Improvement { get; init; }

    /// <summary>What the scale of the first law is multiplied by for those who enter from year 3 on.</summary>
    public double? CohortScale { get; init; }

    public bool HasRetirees { get; init; }

    public bool HasSpouses { get; init; }

    public bool HasMoney { get; init; }

    public bool HasSpread { get; init; }

    /// <summary>How many units of time make a year.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>The first time of a target or entrants file.</summary>
    public double FirstTime { get; init; }

    /// <summary>How many ages that nobody has are added to each end of the tables by age.</summary>
    public int UnusedAges { get; init; }

    /// <summary>Whether options are also given where they change nothing.</summary>
    public bool SpellsDefaults { get; init; }

    public bool HasOnlyLaws => !InOneTable && Causes.All(cause => cause.IsLaw);

    public override string ToString() =>
        string.Join(
            "; ",
            typeof(Problem).GetProperties().Select(property => $"{property.Name}={CsCheck.Check.Print(property.GetValue(this))}")
        );
}
