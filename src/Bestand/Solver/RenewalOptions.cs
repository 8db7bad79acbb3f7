namespace Bestand;

/// <summary>What every calculation of renewals can be told. The defaults are continuous time, a new start and ten digits.</summary>
public record RenewalOptions
{
    /// <summary>Ten digits: the tolerance wherever none is given.</summary>
    internal const double DefaultTolerance = 1e-10;

    /// <summary>A wider tolerance would not leave one digit.</summary>
    internal const double WidestTolerance = 0.1;

    internal static readonly RenewalOptions Default = new();

    /// <summary>Who is there at the start.</summary>
    public Start Start { get; init; } = Start.New;

    /// <summary>The ages at which members enter, with their shares, which are scaled to 1. If empty, the life's own entry age.</summary>
    public IReadOnlyList<AgeGroup> EntryAges { get; init; } = [];

    /// <summary>
    /// Null for continuous time. Otherwise time is discrete: those who leave during a period of this length are replaced at its end.
    /// </summary>
    public double? Period
    {
        get;
        init => field = value is { } period ? Require.Positive(period) : null;
    }

    /// <summary>The bound on |error| / max(1, |value|) of expected counts, per member.</summary>
    public double Tolerance
    {
        get;
        init => field = Require.Within(Require.Positive(value, "tolerance"), 0, WidestTolerance, "tolerance");
    } = DefaultTolerance;

    /// <summary>Whether probabilities need hold only the tolerance. Otherwise they are closer, so that small ones have digits.</summary>
    internal bool IsRough { get; init; }

    /// <summary>Whether the options make the life depend on the calendar time or on the time of entry.</summary>
    internal virtual bool ChangesWithTime => false;

    /// <summary>The options given, or the defaults, for a calculation in which every holder of a position has the same life.</summary>
    internal static RenewalOptions ForLikeLives(RenewalOptions? options)
    {
        if (options is { ChangesWithTime: true })
        {
            const string Advice = "For an improvement, or lives by time of entry, use a projection.";
            throw Require.Bad("out-of-range", $"Renewals need the same life at all times. {Advice}");
        }

        return options ?? Default;
    }
}
