using Bestand.Numerics;

namespace Bestand.Fleets;

/// <summary>The rows of a register that share a life.</summary>
internal sealed record LifeClass(Lifetime Life, int[] Rows);

/// <summary>What one unit of each row pays or costs; null where nothing does.</summary>
/// <param name="Terms">The interest and the indexation.</param>
/// <param name="Contributions">In a unit of time.</param>
/// <param name="Entries">For each new unit.</param>
/// <param name="Exits">By the cause's name.</param>
internal sealed record UnitCosts(Terms Terms, double[]? Contributions, double[]? Entries, IReadOnlyDictionary<string, double[]> Exits)
{
    /// <summary>The force at which amounts rise as they are paid, and that at which their present values do.</summary>
    public double[] Forces => [Special.Log1p(Terms.Indexation), Special.Log1p(Terms.Indexation) - Special.Log1p(Terms.Interest)];
}

/// <summary>Independent positions. Each keeps its life, its costs and its contents when its unit is replaced.</summary>
/// <param name="Units">The units in place, by row.</param>
/// <param name="Classes">The lives. The first has the causes of all.</param>
/// <param name="Options">The age of a new unit, the kind of time and the tolerance.</param>
internal sealed record Register(IReadOnlyList<AgeGroup> Units, LifeClass[] Classes, ProjectionOptions Options)
{
    /// <summary>Up to so many lives are kept once they are solved. Of more, only the sums at some times are.</summary>
    public const int MostKept = 256;

    public UnitCosts? Costs { get; init; }

    /// <summary>For each content that never changes, what a unit of each row holds.</summary>
    public double[][] Contents { get; init; } = [];

    /// <summary>Columns of numbers in which rows must agree to be followed as one, since a formula tells them apart.</summary>
    public double[][] Marks { get; init; } = [];

    /// <summary>What a message calls a row.</summary>
    public Func<int, string> Describe { get; init; } = row => FormattableString.Invariant($"row {row + 1}");

    public IReadOnlyList<string> Causes => Classes[0].Life.Causes;

    /// <summary>The rows that agree in some columns, in the order of their first.</summary>
    public static int[][] Alike(IEnumerable<int> rows, IReadOnlyList<double[]> columns)
    {
        int Hash(int row) => columns.Aggregate(0, (hash, column) => HashCode.Combine(hash, column[row]));
        var comparer = EqualityComparer<int>.Create((one, other) => columns.All(column => column[one].Equals(column[other])), Hash);
        return [.. rows.GroupBy(row => row, comparer).Select(alike => alike.ToArray())];
    }

    /// <summary>Names a row in whatever goes wrong.</summary>
    public T Blamed<T>(int row, Func<T> work) => BadInputException.Placed(work, finding => finding.After($"For {Describe(row)}: "));

    /// <summary>The options of one life's units alone.</summary>
    public ProjectionOptions OptionsOf(LifeClass own) =>
        Classes.Length == 1 ? Options : Options with { Start = Start.ByAge(own.Rows.Select(row => Units[row])) };
}
