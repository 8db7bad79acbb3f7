namespace Bestand.Studies;

/// <summary>One value that a scenario gives to an option.</summary>
/// <param name="Option">The option's name. The option <c>group</c>, with a name as its value, says that there is such a group.</param>
/// <param name="Value">The value as it would be typed. A path in it is relative to the scenario's <see cref="Scenario.Folder"/>.</param>
/// <param name="Group">The group that it holds for; empty if it holds for all.</param>
public sealed record Setting(string Option, string Value, string Group = "")
{
    /// <summary>Whether a program chose the value for its user. A report then lists it as assumed.</summary>
    public bool IsAssumed { get; init; }
}
