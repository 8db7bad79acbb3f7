namespace Bestand;

/// <summary>
/// What is paid in a projection. Amounts are in the money of the start, and those per member are per unit of time.
/// In discrete time they are paid at the beginning of each period, and costs at the moment of entry or replacement.
/// </summary>
public sealed record Terms
{
    /// <summary>The interest per unit of time, such as 0.02.</summary>
    public double Interest
    {
        get;
        init => field = Require.Above(value, -1, "The interest");
    }

    /// <summary>The rise of all amounts per unit of time.</summary>
    public double Indexation
    {
        get;
        init => field = Require.Above(value, -1, "The indexation");
    }

    /// <summary>What each member pays in.</summary>
    public double Contribution
    {
        get;
        init => field = Require.Finite(value, "The contribution");
    }

    /// <summary>What each entrant costs.</summary>
    public double EntryCost
    {
        get;
        init => field = Require.Finite(value, "The cost of an entrant");
    }

    /// <summary>What each exit costs, by the name of its cause.</summary>
    public IReadOnlyDictionary<string, double> ExitCosts { get; init; } = new Dictionary<string, double>();

    /// <summary>What each retiree is paid.</summary>
    public double Pension
    {
        get;
        init => field = Require.Finite(value, "The pension");
    }

    /// <summary>What each surviving spouse is paid.</summary>
    public double SpousePension
    {
        get;
        init => field = Require.Finite(value, "The spouse's pension");
    }
}
