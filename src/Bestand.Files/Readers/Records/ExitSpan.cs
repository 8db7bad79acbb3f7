namespace Bestand.Files.Readers;

/// <summary>
/// The days on which records were watched, and those on which they left. A long end with no exit may not have been watched.
/// </summary>
internal sealed class ExitSpan
{
    /// <summary>Exits may all fall in one season.</summary>
    private const int LongestUsualGap = 300;

    /// <summary>At a level rate, a stretch in which so many exits are due has none once in 3,000 files.</summary>
    private const double ExitsDue = 8;

    private readonly List<Spell> spells = [];
    private DateOnly begin = DateOnly.MaxValue;
    private DateOnly end = DateOnly.MinValue;
    private DateOnly firstExit = DateOnly.MaxValue;
    private DateOnly lastExit = DateOnly.MinValue;
    private int exits;

    /// <summary>Null unless the stretch up to the first exit is surprisingly long.</summary>
    public (DateOnly From, DateOnly To)? QuietBeginning => IsLong(begin, firstExit) ? (begin, firstExit) : null;

    /// <summary>The same for the stretch after the last.</summary>
    public (DateOnly From, DateOnly To)? QuietEnd => IsLong(lastExit, end) ? (lastExit, end) : null;

    public void Add(DateOnly zero, DateOnly first, DateOnly last, bool hasLeft)
    {
        if (last <= first)
        {
            return;
        }

        spells.Add(new Spell(zero.DayNumber, first.DayNumber, last.DayNumber, hasLeft));

        begin = first < begin ? first : begin;
        end = last > end ? last : end;
        if (hasLeft)
        {
            exits++;
            firstExit = last < firstExit ? last : firstExit;
            lastExit = last > lastExit ? last : lastExit;
        }
    }

    /// <summary>The day of the first exit, if the later rate at the usual ages of exit would have given many before it.</summary>
    public DateOnly? FirstAfterMissing()
    {
        int[] ages = [.. spells.Where(spell => spell.HasLeft).Select(spell => spell.Last - spell.Zero).Order()];
        if (ages.Length == 0)
        {
            return null;
        }

        // Between the quartiles of the ages at exit, the force does not differ much.
        (int young, int old) = (ages[ages.Length / 4], ages[3 * ages.Length / 4]);
        double Exposure(int from, int to) =>
            spells.Sum(
                own =>
                    Math.Max(0.0, Math.Min(Math.Min(own.Last, to), own.Zero + old) - Math.Max(Math.Max(own.First, from), own.Zero + young))
            );

        double before = Exposure(begin.DayNumber, firstExit.DayNumber);
        double after = Exposure(firstExit.DayNumber, end.DayNumber);
        return before * ages.Count(age => age >= young && age <= old) > ExitsDue * after ? firstExit : null;
    }

    private bool IsLong(DateOnly from, DateOnly to)
    {
        double days = to.DayNumber - from.DayNumber;
        return exits > 0 && days > LongestUsualGap && exits * days / (end.DayNumber - begin.DayNumber) > ExitsDue;
    }

    /// <summary>The numbers of the day from which its age counts, and of the first and the last day on which it was watched.</summary>
    private readonly record struct Spell(int Zero, int First, int Last, bool HasLeft);
}
