using Bestand.Numerics;

namespace Bestand;

/// <summary>A stretch of age in which some have left. The records do not say when within it.</summary>
/// <param name="From">The age after which they left.</param>
/// <param name="To">The age by which they had. For exact exits it is the same.</param>
/// <param name="Survival">The share that is still there at its end.</param>
public sealed record ExitInterval(double From, double To, double Survival);

/// <summary>The survival that makes records of inspections most likely (Turnbull 1976), also with late entry (Frydman 1994).</summary>
public sealed class InspectedCurve
{
    /// <summary>A smaller fall of the survival is what is left of the iteration.</summary>
    private const double LeastFall = 1e-10;

    private readonly double lastAge;

    internal InspectedCurve(List<ExitRecord> records, CancellationToken cancellation)
    {
        (double From, double To)[] cells = Cells(records);
        double[] ends = Array.ConvertAll(cells, cell => cell.To);
        int UpTo(double age) => Instants.Floor(ends, age) + 1;
        Fitting.Spell SpellOf(ExitRecord record)
        {
            int end = UpTo(record.End);
            int known = record is { Cause: not null, FoundAt: null } ? end - 1 : UpTo(record.Time);
            return new Fitting.Spell(Math.Min(known, record.Entry > 0 ? UpTo(record.Entry) : 0), known, end, record.Count);
        }

        double[] forces = new Fitting.CellForces([.. records.Select(SpellOf)], cells.Length).Cumulative(cancellation);
        Intervals =
        [
            .. from cell in cells.Take(forces.Length - 1).Index()
            let survival = Math.Exp(-forces[cell.Index + 1])
            where Math.Exp(-forces[cell.Index]) - survival > LeastFall
            select new ExitInterval(cell.Item.From, cell.Item.To, survival),
        ];
        lastAge = records.Max(record => record.End);
        IsEmptiedEarly = forces.Length <= cells.Length;
    }

    /// <summary>The intervals in which the curve falls, in order.</summary>
    public IReadOnlyList<ExitInterval> Intervals { get; }

    /// <summary>Whether it falls to 0 where the few at risk all left, although others enter later.</summary>
    public bool IsEmptiedEarly { get; }

    /// <summary>The survival at an age; null inside an interval, and after the last record unless everybody had left.</summary>
    public double? At(double age)
    {
        double survival = Intervals.LastOrDefault(interval => interval.To <= age)?.Survival ?? 1;
        bool isInside = Intervals.Any(interval => interval.From < age && age < interval.To);
        return isInside || (age > lastAge && survival > 0) ? null : survival;
    }

    /// <summary>The stretches that can have mass: from a last sight to the next discovery or entry, where some exit may lie.</summary>
    private static (double From, double To)[] Cells(List<ExitRecord> records)
    {
        // At one age an exact exit opens its cell first, then cells close, and then last sights open the next.
        const int Exact = 0, Closes = 1, Opens = 2;
        var marks = new List<(double Age, int Kind, int Covers)>();
        foreach (ExitRecord record in records)
        {
            int covers = record.Cause is null ? 0 : 1;
            marks.Add((record.Time, record is { Cause: not null, FoundAt: null } ? Exact : Opens, covers));
            marks.Add((record.Entry, Closes, 0));
            marks.AddRange(covers > 0 ? [(record.End, Closes, -1)] : []);
        }

        marks.Sort();
        var cells = new List<(double, double)>();
        int covering = 0;
        foreach ((var mark, var next) in marks.Zip(marks.Skip(1)))
        {
            covering += mark.Covers;
            if (mark.Kind != Closes && next.Kind == Closes && covering > 0)
            {
                cells.Add((mark.Age, next.Age));
            }
        }

        return [.. cells];
    }
}
