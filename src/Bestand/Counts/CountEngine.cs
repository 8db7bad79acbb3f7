using System.Collections.Concurrent;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>The distribution of the renewals of one position at one time, and the absolute error of a probability.</summary>
internal sealed record PositionCounts(Masses Probabilities, double Error);

/// <summary>Gives the distribution of the number of renewals for a position's first holder.</summary>
internal interface ICountEngine
{
    /// <summary>For the start's own first holder: any of the starting members.</summary>
    PositionCounts OfPosition(double t);

    /// <summary>For a holder from this group of the starting members, or for an entrant if it is null.</summary>
    PositionCounts OfHolder(int? group, double t);

    /// <summary>Refuses a time at which the distribution would be too wide.</summary>
    void CheckReach(double t);
}

/// <summary>
/// The r-th renewal comes after the first holder's stay and r − 1 whole lives. Its distribution is split as r − 1 = stride·k + b:
/// about 2√r convolution powers then give every r by one sum each, and powers come by halving, so errors pass through few steps.
/// </summary>
/// <typeparam name="T">A distribution of a time.</typeparam>
internal abstract class CountEngine<T>(Membership members, CancellationToken cancellation) : ICountEngine
    where T : class
{
    private const int MostCounts = 2_000_000;

    /// <summary>Counts are followed until their probability is 1e-16, which is about eight standard deviations to each side.</summary>
    private const double CountsPerDeviation = 16;

    /// <summary>Beyond so many lives in a row, the rounding of a time is a good part of one life.</summary>
    private const double MostLives = 1e14;

    private readonly ConcurrentDictionary<long, T> powers = new();
    private readonly ConcurrentDictionary<(int Holder, long Lives), T> delayed = new();

    protected Membership Members => members;

    protected abstract int Stride { get; }

    /// <summary>The key for the start's own first holder; a group of starting members has its place as its key.</summary>
    protected static int Position => -1;

    /// <summary>The key for an entrant.</summary>
    protected static int Entrant => -2;

    public PositionCounts OfPosition(double t) => At(members.Start == Start.New ? Entrant : Position, t);

    public PositionCounts OfHolder(int? group, double t) => At(group ?? Entrant, t);

    /// <summary>In discrete time the limit on the periods keeps the counts within theirs.</summary>
    public virtual void CheckReach(double t) { }

    protected abstract PositionCounts At(int holder, double t);

    /// <summary>The distribution of the holder's stay.</summary>
    protected abstract T Stay(int holder);

    protected abstract T Convolve(T first, T second);

    /// <summary>The distribution of so many whole lives in a row; at least one.</summary>
    protected T Power(long lives) => powers.GetOrAdd(lives, _ =>
        {
            cancellation.ThrowIfCancellationRequested();
            long half = lives > Stride ? lives / Stride / 2 * Stride : lives / 2;
            return lives == 1 ? Stay(Entrant) : Convolve(Power(half), Power(lives - half));
        });

    /// <summary>The distribution of the time of renewal 1 + lives, where lives is a multiple of the stride.</summary>
    protected T Delayed(int holder, long lives) => delayed.GetOrAdd((holder, lives), _ => lives > 0
                ? Convolve(Delayed(holder, 0), Power(lives))
            : holder == Entrant ? Power(1)
            : Stay(holder));

    /// <summary>The largest multiple of the stride for which a test holds that holds for small ones; 0 if there is none.</summary>
    protected long LastCertain(Func<long, bool> certain)
    {
        long step = Stride,
            lives = 0;
        for (; certain(step); step *= 2)
        {
            lives = step < 1L << 50 ? step : throw TooMany();
        }

        for (step = lives / 2; step >= Stride; step /= 2)
        {
            lives += certain(lives + step) ? step : 0;
        }

        return lives;
    }

    /// <summary>Refuses at once what would be refused after long work. Far out, the variance of the count is t·σ²/μ³.</summary>
    protected static void CheckSpread(double t, double meanStay, double varianceOfStay)
    {
        double lives = t / meanStay;
        if (CountsPerDeviation * Math.Sqrt(lives * varianceOfStay) / meanStay > MostCounts)
        {
            throw TooMany();
        }

        if (lives > MostLives)
        {
            throw Require.Bad($"{lives:G3} lives in a row are more than the limit of {MostLives:G3}. Shorten the horizon.");
        }
    }

    protected void CheckProgress(int counts)
    {
        cancellation.ThrowIfCancellationRequested();
        if (counts > MostCounts)
        {
            throw TooMany();
        }
    }

    /// <summary>About the square root of the number of counts that are in doubt at the horizon.</summary>
    protected static int StrideFor(double lives) => (int)Math.Clamp(Math.Sqrt(Math.Min(2 * lives, 16 * Math.Sqrt(lives)) + 12), 2, 256);

    private static BadInputException TooMany() =>
        Require.Bad(
            $"The number of renewals spreads over more than {MostCounts:N0} values. Shorten the horizon, or ask for its mean and variance only."
        );
}
