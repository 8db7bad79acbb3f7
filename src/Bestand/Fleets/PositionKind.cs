using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Fleets;

/// <summary>Rows that fare alike in discrete time, since they differ only in what multiplies their result.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Mark">The first row of the register that a formula cannot tell from them.</param>
/// <param name="Age">The age of their units at the start.</param>
/// <param name="First">The course of those units.</param>
/// <param name="Renewed">That of every later one.</param>
internal sealed record PositionKind(int[] Rows, int Mark, double Age, Course First, Course Renewed)
{
    public required double Count { get; init; }

    /// <summary>The age of a new unit.</summary>
    public required double EntryAge { get; init; }

    /// <summary>How long ago the starting units entered.</summary>
    public required double Service { get; init; }

    /// <summary>The place of a planned replacement among the causes.</summary>
    public required int Planned { get; init; }

    /// <summary>What the new units of all rows cost.</summary>
    public required double EntryCost { get; init; }

    /// <summary>What their exits cost, by cause.</summary>
    public required double[] ExitCosts { get; init; }

    public required double[] Contents { get; init; }

    public double CostOf(int cause) => EntryCost + ExitCosts[cause];

    public static PositionKind[] AllOf(Register register, Lattice lattice)
    {
        IReadOnlyList<AgeGroup> units = register.Units;
        var marks = new double[units.Count];
        foreach (int[] rows in Register.Alike(Enumerable.Range(0, units.Count), register.Marks))
        {
            Array.ForEach(rows, row => marks[row] = rows[0]);
        }

        double[][] columns = [[.. units.Select(unit => unit.Age)], [.. units.Select(unit => unit.Service ?? -1)], marks];
        PositionKind[][] kinds = Batch.Map(register.Classes.Length, place => OfClass(register, register.Classes[place], columns, lattice));
        return [.. kinds.SelectMany(own => own)];
    }

    private static PositionKind[] OfClass(Register register, LifeClass own, double[][] columns, Lattice lattice)
    {
        Membership members = register.Blamed(own.Rows[0], () => new Membership(own.Life.Uncut, register.Options));
        double exitAge = own.Life.ExitAge ?? double.PositiveInfinity;
        Course CourseOf(Lifetime life, double age) => new(life, Instants.HasReached(age, exitAge) ? 0 : exitAge - age, lattice);
        Lifetime entrant = members.Entrants[0].Life;
        Course renewed = CourseOf(entrant, entrant.EntryAge);
        var courses = new Dictionary<AgeGroup, Course>();

        PositionKind Of(int[] rows)
        {
            AgeGroup holder = register.Units[rows[0]] with { Count = 1 };
            if (!courses.TryGetValue(holder, out Course? first))
            {
                courses[holder] = first = register.Blamed(rows[0], () => CourseOf(members.LifeOf(holder), holder.Age));
            }

            double Sum(double[]? amounts) => amounts is null ? 0 : rows.Sum(row => register.Units[row].Count * amounts[row]);
            return new PositionKind(rows, (int)columns[^1][rows[0]], holder.Age, first, renewed)
            {
                Count = rows.Sum(row => register.Units[row].Count),
                EntryAge = entrant.EntryAge,
                Service = members.ServiceOf(holder),
                Planned = own.Life.CauseAtExitAge ?? register.Causes.Count - 1,
                EntryCost = Sum(register.Costs?.Entries),
                ExitCosts = [.. register.Causes.Select(cause => Sum(register.Costs?.Exits.GetValueOrDefault(cause)))],
                Contents = Array.ConvertAll(register.Contents, Sum),
            };
        }

        return Array.ConvertAll(Register.Alike(own.Rows, columns), Of);
    }
}
