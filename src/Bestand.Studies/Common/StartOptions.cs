using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Solver;

namespace Bestand.Studies;

/// <summary>Who is there at the start and who enters: the options that every study of renewals shares, and their reading.</summary>
internal static class StartOptions
{
    /// <summary>Shares that miss 1, or 100, by this much were meant to add up to it.</summary>
    private const double ShareRounding = 1e-6;

    private const string CountsAreUnits =
        "The spread takes the counts at the start as units that leave independently. If they are lengths or tonnes, it does not hold.";

    public static readonly FileOption Initial = new(
        "initial",
        "new|steady|AGE|FILE",
        "Who is there at the start; a file is a list of members, or has rows of age[,service],count.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
        Choices = ["new", "steady"],
        Default = "new",
        IsUsual = true,
    };

    public static readonly NumberOption Budget = new(
        "budget",
        "AMOUNT",
        "The most that a period's replacements may cost. Failures come first, and those past the exit age wait. It needs discrete time."
    )
    {
        Unit = OptionUnit.Amount,
        Range = NumberRange.NotNegative,
    };

    /// <summary>The options of a life that is renewed.</summary>
    public static readonly StudyOption[] OfRenewals = [.. LifeOptions.OfMembers, .. TimeOptions.All, Initial, .. ListOptions.All];

    /// <summary>The start, the entry ages, the kind of time and the tolerance, with the notices that they need.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="life">The members' life.</param>
    /// <param name="duration">How long they are followed.</param>
    /// <param name="entryTimeCounts">Whether the starting members' service matters although the life goes by age.</param>
    /// <param name="start">The time of the start.</param>
    public static ProjectionOptions RenewalOptionsFor(
        this Settings settings,
        Lifetime life,
        double duration,
        bool entryTimeCounts = false,
        double start = 0
    )
    {
        bool serviceCounts = life.Clock != Clock.Age;
        var present = new ListRequest(ListKind.Present)
        {
            WithService = serviceCounts || entryTimeCounts,
            ArePeople = life.CountsYears || life.IsTable,
            AreAdults = settings.PeekNumber(LifeOptions.EntryAge) >= ListRequest.WorkingAge,
            ServiceSuffices = life is { Clock: Clock.Service, ExitAge: null } && !settings.Has(LifeOptions.EntryAge),
        };
        var options = new ProjectionOptions
        {
            Start = settings.StartOf(present, start),
            EntryAges = settings.EntryAges(life, start),
            Period = settings.PeriodOfTime(),
            Tolerance = settings.Get(TimeOptions.Tolerance),
        };
        if (settings.Unit is not { HasOtherLives: true })
        {
            settings.NoticeMembership(life, options, duration);
        }
        settings.Log.Assume(
            options.Period is { } period
                ? $"Time is discrete: the exits of a period of length {period} are made up for at its end."
                : "Time is continuous: every exit is made up for at once."
        );
        return options;
    }

    public static IReadOnlyList<AgeGroup> EntryAges(this Settings settings, Lifetime life, double start) =>
        settings.Find(LifeOptions.EntryAge)?.Number is { } age
            ? [new(age, 1)]
            : settings.AgeGroups(LifeOptions.EntryAge, new ListRequest(ListKind.Entering) { WithService = life.Clock != Clock.Age }, start);

    /// <summary>Tells what a user might not expect of the starting members and the entrants, who are followed for so long.</summary>
    public static void NoticeMembership(
        this Settings settings,
        Lifetime life,
        RenewalOptions options,
        double duration,
        string? fateOfOverdue = null
    )
    {
        Membership members = LifeOptions.EntryAge.Blamed(() => new Membership(life, options));
        settings.NoticeShares(options.EntryAges);
        settings.NoticeOverdue(members, options, fateOfOverdue);
        settings.NoticeClosing(members, duration);
        settings.NoticeLongRun(life, options);
        if (life.Clock != Clock.Age)
        {
            settings.NoticeAssumedService(members);
        }
    }

    private static Start StartOf(this Settings settings, ListRequest wanted, double start)
    {
        Reference given = settings.Get(Initial);
        return given.Text.ToLowerInvariant() switch
        {
            "new" => Start.New,
            "steady" => Start.Steady,
            _ when given.Number is { } age => Start.AtAge(age),
            _ => settings.StartFrom(settings.Unit?.List ?? settings.ReadList(given, wanted, start, InputFile.ReadList)),
        };
    }

    private static Start StartFrom(this Settings settings, MemberList list)
    {
        if (list.IsMeasured)
        {
            return Start.ByAmount(list.Groups);
        }

        if (list.HasCounts && settings.HasAny(SharedOptions.Quantile, DoubtOptions.Doubt))
        {
            settings.Log.NoticeOnce("counts-are-units", CountsAreUnits);
        }

        return Start.ByAge(list.Groups);
    }

    /// <summary>It comes before the work, so that the user can stop and choose a quicker way.</summary>
    private static void NoticeLongRun(this Settings settings, Lifetime life, RenewalOptions options)
    {
        const int ManyAges = 1000;
        int ages = options.Start.Groups.Length;
        const string Rounded = "Ages in whole years are far quicker";
        if (ages >= ManyAges && settings.Has(DoubtOptions.Doubt))
        {
            settings.Log.Notice("long-run",
                $"{DoubtOptions.Doubt} solves for all {ages:N0} ages up to 600 times, which can take minutes. {Rounded}.");
        }
        else if (ages >= ManyAges && options.Period is null && life.IsTable)
        {
            settings.Log.Notice(
                "long-run",
                $"Under a table, {ages:N0} exact ages can take from seconds to minutes in continuous time. {Rounded}, and so is "
                    + $"{TimeOptions.Discrete}."
            );
        }
    }

    private static void NoticeShares(this Settings settings, IReadOnlyList<AgeGroup> entryAges)
    {
        double shares = entryAges.Sum(group => group.Count);
        bool isList = entryAges.All(group => group.Count == 1);
        if (shares > 0 && !isList && Math.Abs(shares - 1) > ShareRounding && Math.Abs(shares / 100 - 1) > ShareRounding)
        {
            settings.Log.Notice("shares-scaled", $"The shares of the entry ages add up to {shares:G6}, and are scaled to 1.");
        }
    }

    private static void NoticeOverdue(this Settings settings, Membership members, RenewalOptions options, string? fate)
    {
        if (Array.Exists(members.Start.Groups, members.IsOverdue))
        {
            string when = options.Period is null ? "at the start" : "at the end of the first period";
            Vocabulary words = settings.Words();
            fate ??= settings.Has(Budget) ? $"are due {when}" : $"{words.Retiring} {when}";
            settings.Log.Notice(
                "past-exit-age",
                $"{Some(members, members.IsOverdue)} starting {words.Many} are at or past the exit age, and {fate}."
            );
        }
    }

    private static void NoticeAssumedService(this Settings settings, Membership members)
    {
        static bool LacksService(AgeGroup group) => group.Service is null;
        if (Array.Exists(members.Start.Groups, LacksService))
        {
            double youngest = members.Entrants[0].Life.EntryAge;
            string assumed = $"are taken to have entered at age {youngest}, or just now if they are younger";
            settings.Log.Notice(
                "service-assumed",
                $"{Some(members, LacksService)} starting {settings.Words().Many} have no service given, "
                    + $"and {assumed}. Add a column service{new Hint(", or name one with #column.service=HEADER")}."
            );
        }
    }

    /// <summary>Those who come to a table's end first are the oldest, or those longest in service.</summary>
    private static void NoticeClosing(this Settings settings, Membership members, double duration)
    {
        if (!members.Life.IsTable)
        {
            return;
        }

        List<Lifetime> lives = [.. members.Entrants.Select(group => group.Life)];
        AgeGroup[] starters = Array.FindAll(members.Start.Groups, group => !members.IsOverdue(group));
        if (starters.Length > 0)
        {
            lives.Add(members.LifeOf(starters[^1]));
            lives.Add(members.LifeOf(starters.MaxBy(members.ServiceOf)));
        }

        foreach (Lifetime life in lives)
        {
            settings.NoticeClosing(life, "members'", members.IsSteady ? double.PositiveInfinity : duration);
        }
    }

    private static string Some(Membership members, Func<AgeGroup, bool> test) =>
        members.Start.Total is null ? "The" : $"{members.Start.Groups.Where(test).Sum(group => group.Count):0.##} of the";
}
