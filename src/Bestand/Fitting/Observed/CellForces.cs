using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>A record by the number of cells before its entry, before its last sight, and up to its discovery.</summary>
internal readonly record struct Spell(int Entry, int Known, int End, double Count);

/// <summary>
/// The cumulative forces H that maximise Σ −(H_known − H_entry) + ln(1 − e^−(H_end − H_known)), which is concave. Steps of the
/// convex minorant, which find the cells without mass, take turns with steps of EM (Wellner and Zhan 1997).
/// </summary>
internal sealed class CellForces
{
    private const int MostRounds = 20_000;
    private const int MostHalvings = 20;
    private const double Accuracy = 1e-13;

    /// <summary>Stands in for the curvature of a force that the likelihood has only linearly.</summary>
    private const double LeastCurvature = 1e-9;

    /// <summary>How many are known to have stayed through each cell.</summary>
    private readonly double[] stayers;

    private readonly Spell[] exits;

    /// <summary>Whether a cell follows in which all who are left leave, since nobody is known to have stayed through it.</summary>
    private readonly bool endsAtZero;

    public CellForces(Spell[] spells, int cells)
    {
        double[] passing = Covering(spells, cells, spell => (spell.Entry, spell.Known, 1));
        int open = passing.TakeWhile(records => records > 0).Count();
        endsAtZero = open < cells;
        stayers = Covering(spells, cells, spell => (spell.Entry, spell.Known, spell.Count))[..open];
        exits =
        [
            .. from spell in spells
            where spell.End > spell.Known && spell.End <= open
            group spell.Count by (spell.Known, spell.End) into alike
            select new Spell(0, alike.Key.Known, alike.Key.End, alike.Sum()),
        ];
    }

    /// <summary>At the start and after each cell, up to the first in which it becomes infinite.</summary>
    public double[] Cumulative(CancellationToken cancellation)
    {
        double[] forces = [.. Enumerable.Range(0, stayers.Length + 1).Select(cell => cell / (stayers.Length + 1.0))];
        for (int round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] next = Expected(Minorant(forces));
            double change = forces.Zip(next, (one, other) => Math.Abs(Math.Exp(-one) - Math.Exp(-other))).Max();
            forces = next;
            if (change < Accuracy)
            {
                return endsAtZero ? [.. forces, double.PositiveInfinity] : forces;
            }
        }

        throw Require.Bad("cannot-fit", "The curve of these inspections did not settle. Fit a law.");
    }

    /// <summary>For each cell, the sum of the weights of the stretches that cover it.</summary>
    private static double[] Covering(Spell[] spells, int cells, Func<Spell, (int From, int To, double Weight)> stretch)
    {
        var steps = new double[cells + 1];
        foreach ((int from, int to, double weight) in spells.Select(stretch).Where(own => own.To > own.From))
        {
            steps[from] += weight;
            steps[to] -= weight;
        }

        return Vectors.Cumulative(steps)[..cells];
    }

    /// <summary>The nearest values that never fall, by pooling neighbours that do.</summary>
    private static IEnumerable<double> Rising(IEnumerable<(double Value, double Weight)> points)
    {
        var pools = new Stack<(double Value, double Weight, int Size)>();
        foreach ((double value, double weight) in points)
        {
            (double Value, double Weight, int Size) pool = (value, weight, 1);
            while (pools.TryPeek(out var before) && before.Value >= pool.Value)
            {
                pools.Pop();
                double both = before.Weight + pool.Weight;
                pool = ((before.Value * before.Weight + pool.Value * pool.Weight) / both, both, before.Size + pool.Size);
            }

            pools.Push(pool);
        }

        return pools.Reverse().SelectMany(pool => Enumerable.Repeat(pool.Value, pool.Size));
    }

    private static double Span(double[] forces, Spell exit) => forces[exit.End] - forces[exit.Known];

    private double LogLikelihood(double[] forces) =>
        exits.Sum(exit => exit.Count * Math.Log(-Special.Expm1(-Span(forces, exit))))
        - stayers.Select((count, cell) => count * (forces[cell + 1] - forces[cell])).Sum();

    private double[] Expected(double[] forces)
    {
        double[] found = Covering(exits, stayers.Length, exit => (exit.Known, exit.End, exit.Count / -Special.Expm1(-Span(forces, exit))));
        double[] exposed = Covering(exits, stayers.Length, exit => (exit.Known, exit.End, exit.Count));
        return Vectors.Cumulative([0,
            .. stayers.Select((count, cell) => (forces[cell + 1] - forces[cell]) * Math.Max(0, found[cell]) / (count + exposed[cell]))]);
    }

    private double[] Minorant(double[] forces)
    {
        double[] slopes = [.. forces.Select((_, point) => stayers.ElementAtOrDefault(point) - stayers.ElementAtOrDefault(point - 1))];
        double[] curvatures = [.. forces.Select(_ => LeastCurvature)];
        foreach (Spell exit in exits)
        {
            double odds = 1 / Special.Expm1(Span(forces, exit));
            slopes[exit.End] += exit.Count * odds;
            slopes[exit.Known] -= exit.Count * odds;
            curvatures[exit.End] += exit.Count * odds * (1 + odds);
            curvatures[exit.Known] += exit.Count * odds * (1 + odds);
        }

        var wanted = forces.Select((force, point) => (force + slopes[point] / curvatures[point], curvatures[point])).Skip(1);
        double[] trial = [0, .. Rising(wanted).Select(force => Math.Max(0, force))];
        double height = LogLikelihood(forces);
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            if (LogLikelihood(trial) > height)
            {
                return trial;
            }

            trial = [.. trial.Zip(forces, (far, near) => (far + near) / 2)];
        }

        return forces;
    }
}
