namespace Bestand;

/// <summary>Members of one age.</summary>
/// <param name="Age">Their exact age.</param>
/// <param name="Count">How many they are; in a mix of entry ages, their share.</param>
public readonly record struct AgeGroup(double Age, double Count);

/// <summary>Who is there at the start.</summary>
public sealed class Start
{
    private Start(AgeGroup[] groups, double? total) => (Groups, Total) = (groups, total);

    /// <summary>Everybody has just entered.</summary>
    public static Start New { get; } = new([], null);

    /// <summary>The ages that the population settles to in the long run, at the target's rate of growth.</summary>
    public static Start Steady { get; } = new([], null);

    /// <summary>The number of members, if they were given by age; null if the start takes any size.</summary>
    public double? Total { get; }

    internal AgeGroup[] Groups { get; }

    /// <summary>Everybody has this age.</summary>
    public static Start AtAge(double age) => new([new(Require.NotNegative(age), 1)], null);

    /// <summary>Exactly these members.</summary>
    public static Start ByAge(IEnumerable<AgeGroup> members)
    {
        AgeGroup[] groups = Merged(members);
        return new(groups, groups.Sum(group => group.Count));
    }

    /// <summary>The groups by rising age, one an age, without empty ones.</summary>
    internal static AgeGroup[] Merged(IEnumerable<AgeGroup> groups)
    {
        var merged = new List<AgeGroup>();
        List<AgeGroup> sorted = [.. groups];
        sorted.Sort((a, b) => a.Age.CompareTo(b.Age));
        foreach ((double age, double count) in sorted)
        {
            Require.NotNegative(age);
            if (!(count >= 0 && double.IsFinite(count)))
            {
                throw Require.Bad($"The count at age {age} must be 0 or more, not {count}.");
            }

            if (merged is [.., AgeGroup last] && last.Age == age)
            {
                merged[^1] = last with { Count = last.Count + count };
            }
            else if (count > 0)
            {
                merged.Add(new AgeGroup(age, count));
            }
        }

        return [.. merged];
    }
}
