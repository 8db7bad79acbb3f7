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

    private DateOnly begin = DateOnly.MaxValue;
    private DateOnly end = DateOnly.MinValue;
    private DateOnly firstExit = DateOnly.MaxValue;
    private DateOnly lastExit = DateOnly.MinValue;
    private int exits;

    /// <summary>Null unless the stretch up to the first exit is surprisingly long.</summary>
    public (DateOnly From, DateOnly To)? QuietBeginning => IsLong(begin, firstExit) ? (begin, firstExit) : null;

    /// <summary>The same for the stretch after the last.</summary>
    public (DateOnly From, DateOnly To)? QuietEnd => IsLong(lastExit, end) ? (lastExit, end) : null;

    public void Add(DateOnly first, DateOnly last, bool hasLeft)
    {
        if (last <= first)
        {
            return;
        }

        begin = first < begin ? first : begin;
        end = last > end ? last : end;
        if (hasLeft)
        {
            exits++;
            firstExit = last < firstExit ? last : firstExit;
            lastExit = last > lastExit ? last : lastExit;
        }
    }

    private bool IsLong(DateOnly from, DateOnly to)
    {
        double days = to.DayNumber - from.DayNumber;
        return exits > 0 && days > LongestUsualGap && exits * days / (end.DayNumber - begin.DayNumber) > ExitsDue;
    }
}
