namespace Bestand;

/// <summary>Members of one age.</summary>
/// <param name="Age">Their exact age.</param>
/// <param name="Count">How many they are; in a mix of entry ages, their share.</param>
public readonly record struct AgeGroup(double Age, double Count)
{
    /// <summary>How long ago they entered. If null, starting members entered at the youngest entry age, and entrants are new.</summary>
    public double? Service { get; init; }
}

/// <summary>Who is there at the start.</summary>
public sealed class Start
{
    private Start(AgeGroup[] groups, double? total)
    {
        Groups = groups;
        Total = total;
    }

    /// <summary>Everybody has just entered.</summary>
    public static Start New { get; } = new([], null);

    /// <summary>The ages that the population settles to in the long run, at the target's rate of growth.</summary>
    public static Start Steady { get; } = new([], null);

    /// <summary>The number of members, if they were given by age; null if the start takes any size.</summary>
    public double? Total { get; }

    internal AgeGroup[] Groups { get; }

    /// <summary>Whether the groups hold amounts, and no numbers of members.</summary>
    internal bool IsMeasured { get; private init; }

    /// <summary>Everybody has this age.</summary>
    public static Start AtAge(double age) => new([new(Require.NotNegative(age), 1)], null);

    /// <summary>Exactly these amounts, such as metres of pipe. Chance in them would depend on their unit, so they have no spread.</summary>
    public static Start ByAmount(IEnumerable<AgeGroup> amounts)
    {
        Start members = ByAge(amounts);
        return new(members.Groups, members.Total) { IsMeasured = true };
    }

    /// <summary>Exactly these members. A spread takes them as independent of each other.</summary>
    public static Start ByAge(IEnumerable<AgeGroup> members)
    {
        AgeGroup[] groups = Merged(members);
        return new(groups, groups.Sum(group => group.Count));
    }

    /// <summary>The groups by rising age, one for each age and service, without empty ones.</summary>
    internal static AgeGroup[] Merged(IEnumerable<AgeGroup> groups)
    {
        var merged = new List<AgeGroup>();
        List<AgeGroup> sorted = [.. groups];
        sorted.Sort((a, b) => a.Age == b.Age ? Nullable.Compare(a.Service, b.Service) : a.Age.CompareTo(b.Age));
        foreach (AgeGroup group in sorted)
        {
            Check(group);
            if (merged is [.., AgeGroup last] && last.Age == group.Age && last.Service == group.Service)
            {
                merged[^1] = last with { Count = last.Count + group.Count };
            }
            else if (group.Count > 0)
            {
                merged.Add(group);
            }
        }

        return [.. merged];
    }

    private static void Check(AgeGroup group)
    {
        Require.NotNegative(group.Age, "age");
        if (!(group.Count >= 0 && double.IsFinite(group.Count)))
        {
            throw Require.Bad("bad-start", $"The count at age {group.Age} must be 0 or more, not {group.Count}.");
        }

        if (group.Service is { } service && !(service >= 0 && service <= group.Age))
        {
            throw Require.Bad("bad-start", $"The service at age {group.Age} must be between 0 and that age, not {service}.");
        }
    }
}
