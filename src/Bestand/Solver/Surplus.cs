namespace Bestand;

/// <summary>What happens when the target falls faster than members leave.</summary>
public enum Surplus
{
    /// <summary>Nobody enters, and the stock stays above its target until it meets it again.</summary>
    Hold,

    /// <summary>Members are taken out pro rata, as the cause <c>removed</c>.</summary>
    Remove,

    /// <summary>The entrants turn negative: the solution of the linear equation.</summary>
    Allow,
}
