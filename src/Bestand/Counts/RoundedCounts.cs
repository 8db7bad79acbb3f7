using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>Spring's (1955) computation as his punched cards did it: every f(r, t) is rounded before the next convolution.</summary>
internal sealed class RoundedCounts : ICountEngine
{
    /// <summary>Every count is kept at every time, so the work and the memory go with the square of the periods.</summary>
    private const int MostPeriods = 20_000;

    private readonly Lattice lattice;
    private readonly double error;

    /// <summary>f(r, ·) for r = 0, 1, …</summary>
    private readonly List<Masses> levels = [];

    public RoundedCounts(Membership members, Lattice lattice, int decimals, CancellationToken cancellation)
    {
        if (lattice.Count > MostPeriods)
        {
            throw Require.Bad("bad-count", $"Rounding is for at most {MostPeriods:N0} periods, not {lattice.Count:N0}.");
        }

        Masses Rounded(long first, double[] values) =>
            new(first, Array.ConvertAll(values, value => Math.Round(value, decimals, MidpointRounding.AwayFromZero)));
        this.lattice = lattice;
        error = Math.Pow(10, -decimals);
        Masses level = Rounded(0, lattice.Survival(members.Entrants));
        double[] exits = [0, .. Enumerable.Range(1, level.Values.Length).Select(k => level[k - 1] - level[k])];
        while (level.Values.Length > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            levels.Add(level);
            double[] next = Series.MultiplyDirectly(level.Values, exits, lattice.Count - (int)level.First);
            level = Rounded(level.First, next);
        }
    }

    public PositionCounts OfPosition(double t) =>
        new(new Masses(0, [.. levels.Select(level => level[lattice.Index(t)])]), error * levels.Count);

    public PositionCounts OfHolder(int? group, double t) => OfPosition(t);

    public PositionCounts[] OfStarters(int groups, double t) => [.. Enumerable.Repeat(OfPosition(t), groups)];

    /// <summary>The limit on the periods keeps the counts few.</summary>
    public void CheckReach(double t) { }
}
