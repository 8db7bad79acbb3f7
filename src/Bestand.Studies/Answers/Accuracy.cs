namespace Bestand.Studies;

/// <summary>How far a result that was solved numerically can be trusted.</summary>
/// <param name="Error">The largest estimated error, as the tolerance measures it.</param>
/// <param name="Tolerance">The tolerance that was asked for.</param>
public sealed record Accuracy(double Error, double Tolerance)
{
    internal const string Missed = "tolerance-missed";

    /// <summary>Whether the error is within the tolerance.</summary>
    public bool IsReached => Error <= Tolerance;

    /// <summary>The id of the case of a batch that this is about; null outside a batch.</summary>
    public string? Case { get; internal init; }

    /// <summary>Says what was reached if the tolerance was not; otherwise null.</summary>
    public string? Shortfall
    {
        get
        {
            if (IsReached)
            {
                return null;
            }

            string which = Case is null ? "" : Case + ": ";
            string miss = FormattableString.Invariant($"The tolerance {Tolerance:0.#e0} was not reached.");
            string error = FormattableString.Invariant($"The results are written, with a relative error of up to {Error:0.#e0}.");
            return $"{which}{miss} {error}";
        }
    }

    internal IEnumerable<Finding> Findings => Shortfall is { } text ? [new Finding(Missed, Severity.Warning, text)] : [];

    /// <summary>Of two, the one that misses its tolerance, or else the one with the larger error.</summary>
    internal static Accuracy Worse(Accuracy? one, Accuracy other)
    {
        if (one is null)
        {
            return other;
        }

        if (one.IsReached != other.IsReached)
        {
            return one.IsReached ? other : one;
        }

        return other.Error <= one.Error ? one : other;
    }
}
