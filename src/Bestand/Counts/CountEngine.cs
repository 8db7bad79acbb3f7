using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Counts;

/// <summary>
/// The r-th renewal comes after the first holder's stay and r − 1 whole lives. Its distribution is split as r − 1 = stride·k + b:
/// about 2√r convolution powers then give every r by one sum each, and powers come by halving, so errors pass through few steps.
/// </summary>
/// <typeparam name="T">A distribution of a time.</typeparam>
internal abstract class CountEngine<T>(Membership members, CancellationToken cancellation) : ICountEngine
    where T : class
{
    /// <summary>The key for the start's own first holder; a group of starting members has its place as its key.</summary>
    protected const int Position = -1;

    /// <summary>The key for an entrant.</summary>
    protected const int Entrant = -2;

    /// <summary>Each count in doubt costs a convolution, and so many take minutes.</summary>
    private const int MostCounts = 2_000_000;

    /// <summary>Counts are followed until their probability is 1e-16, which is about eight standard deviations to each side.</summary>
    private const double CountsPerDeviation = 16;

    /// <summary>Beyond so many lives in a row, the rounding of a time is a good part of one life.</summary>
    private const double MostLives = 1e14;

    /// <summary>The search for certain renewals stops doubling here, well past the most lives and well short of overflow.</summary>
    private const long LongestSearch = 1L << 50;

    /// <summary>So many counts are in doubt even at a short horizon.</summary>
    private const double CountsAlwaysInDoubt = 12;

    /// <summary>Fewer starting ages are not worth another thread.</summary>
    private const int FewestAgesShared = 64;

    /// <summary>Every power below the stride is kept, so this bounds their memory.</summary>
    private const int LongestStride = 256;

    private readonly ConcurrentDictionary<long, T> powers = new();
    private readonly ConcurrentDictionary<(int Holder, long Lives), T> delayed = new();

    protected Membership Members => members;

    protected abstract int Stride { get; }

    /// <summary>The key for the holder that a position starts with.</summary>
    protected int FirstHolder => members.Start == Start.New ? Entrant : Position;

    public PositionCounts OfPosition(double t) => At(FirstHolder, t);

    public PositionCounts OfHolder(int? group, double t) => At(group ?? Entrant, t);

    public virtual PositionCounts[] OfStarters(int groups, double t) => Batch.Map(groups, group => At(group, t), FewestAgesShared);

    /// <summary>In discrete time the limit on the periods keeps the counts within theirs.</summary>
    public virtual void CheckReach(double t) { }

    protected abstract PositionCounts At(int holder, double t);

    /// <summary>The distribution of the holder's stay.</summary>
    protected abstract T Stay(int holder);

    protected abstract T Convolve(T first, T second);

    /// <summary>The distribution of so many whole lives in a row; at least one.</summary>
    protected T Power(long lives) => powers.GetOrAdd(lives, static (key, engine) => engine.MakePower(key), this);

    /// <summary>The distribution of the time of renewal 1 + lives, where lives is a multiple of the stride.</summary>
    protected T Delayed(int holder, long lives) =>
        delayed.GetOrAdd((holder, lives), static (key, engine) => engine.MakeDelayed(key.Holder, key.Lives), this);

    /// <summary>The largest multiple of the stride for which a test holds that holds for small ones; 0 if there is none.</summary>
    protected long LastCertain(Func<long, bool> certain)
    {
        long lives = 0;
        for (long doubled = Stride; certain(doubled); doubled *= 2)
        {
            if (doubled >= LongestSearch)
            {
                throw TooMany();
            }

            lives = doubled;
        }

        for (long step = lives / 2; step >= Stride; step /= 2)
        {
            if (certain(lives + step))
            {
                lives += step;
            }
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
            throw Require.Bad("bad-count", $"{lives:G3} lives in a row are more than the limit of {MostLives:G3}. Shorten the horizon.");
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
    protected static int StrideFor(double lives)
    {
        double inDoubt = Math.Min(2 * lives, CountsPerDeviation * Math.Sqrt(lives)) + CountsAlwaysInDoubt;
        return (int)Math.Clamp(Math.Sqrt(inDoubt), 2, LongestStride);
    }

    private static BadInputException TooMany()
    {
        const string Advice = "Shorten the horizon; the renewal function gives the mean and the variance at any time.";
        return Require.Bad("bad-count", $"The number of renewals spreads over more than {MostCounts:N0} values. {Advice}");
    }

    private T MakePower(long lives)
    {
        cancellation.ThrowIfCancellationRequested();
        if (lives == 1)
        {
            return Stay(Entrant);
        }

        // Multiples of the stride are split into multiples of it, which are needed anyway.
        long whole = lives / Stride * Stride;
        long half = lives <= Stride ? lives / 2 : whole < lives ? whole : lives / Stride / 2 * Stride;
        return Convolve(Power(half), Power(lives - half));
    }

    private T MakeDelayed(int holder, long lives)
    {
        if (lives > 0)
        {
            return Convolve(Delayed(holder, 0), Power(lives));
        }

        return holder == Entrant ? Power(1) : Stay(holder);
    }
}
