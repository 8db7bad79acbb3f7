namespace Bestand;

/// <summary>What a life's rates go by.</summary>
[Flags]
public enum Clock
{
    /// <summary>The member's age.</summary>
    Age = 1,

    /// <summary>The time since the member entered, whatever the age.</summary>
    Service = 2,

    /// <summary>Both, as in a select table, or where one cause goes by age and another by service.</summary>
    AgeAndService = Age | Service,
}
