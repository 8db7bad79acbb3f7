using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>The options that describe a life, and their reading.</summary>
internal static class LifeOptions
{
    public const string LifePurpose =
        "A law such as \"weibull(shape=3,scale=40)\", a built-in table (sult, ammeter, gotha), or PATH#key=value.";

    public static readonly FileOption Life = new("life", "LIFE", LifePurpose, OptionKind.Life)
    {
        Alternative = new("life", "one"),
        IsUsual = true,
    };

    public static readonly FileOption Cause = new(
        "cause",
        "NAME=LIFE",
        "One of several independent causes of exit, in place of --life.",
        OptionKind.Life
    )
    {
        IsRepeatable = true,
        IsNamed = true,
        Alternative = new("life", "causes"),
    };

    public static readonly FileOption EntryAge = new(
        "entry-age",
        "AGE",
        "The age at entry, or a file of age, share.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
        DefaultInWords = "0, or the table's first age",
    };

    /// <summary>For the studies that follow one member, and so take no mix of entry ages.</summary>
    public static readonly NumberOption OneEntryAge = new("entry-age", "AGE", "The age at entry.")
    {
        Unit = OptionUnit.Time,
        DefaultInWords = "0, or the table's first age",
    };

    public static readonly NumberOption ExitAge = new(
        "exit-age",
        "AGE",
        "All who reach this age leave at once, by the plain retirement. In project, best is the age that costs least."
    )
    {
        Unit = OptionUnit.Time,
        Choices = ["best"],
        IsUsual = true,
    };

    public static readonly NumberOption Loading = new("loading", "FACTOR", "Multiplies the table's rates, or a law's force.")
    {
        Unit = OptionUnit.Factor,
        Range = NumberRange.Positive,
        Default = "1",
        IsUsual = true,
    };

    public static readonly ChoiceOption<FractionalAges> Fractional = new(
        "fractional",
        "How a table's exits are spread within a year.",
        ("uniform", FractionalAges.Uniform),
        ("constant-force", FractionalAges.ConstantForce)
    )
    {
        Default = "uniform",
        WhenUnused = "without a table: a law says itself how exits are spread within a year",
    };

    /// <summary>The options that change the members' life, however that is given.</summary>
    public static readonly StudyOption[] Adjustments =
    [
        CauseOptions.Scale,
        CauseOptions.Drop,
        CauseOptions.Role,
        ExitAge,
        Loading,
        Fractional,
    ];

    /// <summary>All that describes the members of a population.</summary>
    public static readonly StudyOption[] OfMembers = [Life, Cause, EntryAge, .. Adjustments];

    /// <summary>The members' life with its causes, loading and exit age, but not yet conditioned on the entry age.</summary>
    public static Lifetime Members(this Settings settings, FileOption? option = null) =>
        settings.Adjusted(settings.Has(Cause) ? settings.Causes() : settings.LifeIn(option ?? Life));

    /// <summary>A life after every option that changes the members' one. The life of each cohort goes through here too.</summary>
    public static Lifetime Adjusted(this Settings settings, Lifetime life)
    {
        life = settings.WithRoles(life);
        life = settings.WithCausesScaled(life);
        life = settings.Loaded(life, Loading);
        if (settings.AgeAtExit() is not { } age)
        {
            return life;
        }

        settings.NoticeRoles(life, cause => cause.MakesRetiree);
        return ExitAge.Blamed(() => life.Until(age));
    }

    public static bool SeeksBestExitAge(this Settings settings) => settings.Peek(ExitAge) is double.NaN;

    public static Lifetime Loaded(this Settings settings, Lifetime life, NumberOption loading)
    {
        if (settings.Has(loading) && !life.IsTable)
        {
            settings.Log.NoticeOnce($"A law has no yearly rates, so {loading} multiplies its force.");
        }

        return life.WithLoading(settings.Get(loading));
    }

    public static Lifetime Causes(this Settings settings) => Cause.Blamed(() => Lifetime.Competing(settings.CauseLives()));

    public static KeyValuePair<string, Lifetime>[] CauseLives(this Settings settings)
    {
        var lives = new List<KeyValuePair<string, Lifetime>>();
        var sources = new List<(string Name, Reference Given, LifeFile? File)>();
        foreach ((string name, Reference given, _) in settings.All(Cause))
        {
            LifeFile? file = null;
            Lifetime life = Cause.Blamed(name, () => settings.LifeOf(given, name, onFile: read => file = read));
            lives.Add(KeyValuePair.Create(name, life));
            sources.Add((name, given, file));
        }

        CauseCoverage.Notice(settings.Log, [.. sources], settings.Has(ExitAge));
        return [.. lives];
    }

    /// <summary>A law, a built-in table or a file.</summary>
    public static Lifetime LifeIn(this Settings settings, FileOption option) => settings.LifeOf(settings.Get(option));

    /// <summary>A life of people of whom only the age is known, such as retirees and spouses.</summary>
    public static Lifetime LifeByAge(this Settings settings, FileOption option, string advice = "")
    {
        Lifetime life = settings.LifeIn(option);
        Lifetime byAge = option.Blamed(life.ByAttainedAge);
        if (life.Clock == Clock.AgeAndService)
        {
            settings.Log.NoticeOnce($"{option} is a select table, and its ultimate rates are used.{advice}");
        }

        return byAge;
    }

    /// <summary>The life from the one entry age that is given, if any.</summary>
    public static Lifetime Entered(this Settings settings, Lifetime life) =>
        settings.Find(OneEntryAge) is { } age ? OneEntryAge.Blamed(() => life.From(age)) : life;

    /// <summary>Tells that a table was closed, if somebody gets that far within a time.</summary>
    public static void NoticeClosing(this Settings settings, Lifetime life, string whose, double duration = double.PositiveInfinity)
    {
        if (life.Closing is { } closing && duration > closing.Time)
        {
            string lastRow = $"{(closing.Clock == Clock.Age ? "age" : "service")} {closing.Row - 1}";
            settings.Log.Notice(
                $"The {whose} table ends with a rate below 1 at {lastRow}, so all who reach {closing.Row} leave within that year."
            );
        }
    }

    private static double? AgeAtExit(this Settings settings)
    {
        double? given = settings.Find(ExitAge);
        if (given is not double.NaN)
        {
            return given;
        }

        return settings.BestExitAge is { } best
            ? best()
            : throw new BadInputException($"{ExitAge} best is for the command project. The command replace gives that age as a number.");
    }

    private static Lifetime LifeOf(this Settings settings, Reference given, string? cause = null, Action<LifeFile>? onFile = null) =>
        given.Option.Blamed(() => settings.MixtureOf(given, cause) ?? settings.PlainLifeOf(given, cause, onFile));

    private static Lifetime PlainLifeOf(this Settings settings, Reference given, string? cause, Action<LifeFile>? onFile = null)
    {
        if (settings.IsLaw(given))
        {
            return settings.LawOf(given);
        }

        if (LawInBrackets(given.Text) is { } law && !settings.Files.Exists(given))
        {
            // If the parameters are wrong too, the law's own error says which it takes.
            LawText.Parse(law).Build();
            throw new BadInputException($"There is no file '{given.Text}'. As a law it is written {law}.");
        }

        return settings.LifeInFile(given, cause, onFile);
    }

    /// <summary>A text such as <c>weibull:shape=2,scale=10</c> as a law is written; null if it does not begin with a law's name.</summary>
    private static string? LawInBrackets(string text)
    {
        char[] separators = [':', ' ', ',', ';', '='];
        int end = text.IndexOfAny([.. separators, '[', '{']);
        bool hasFileEnding = Path.GetExtension(text) is ['.', char first, ..] && char.IsAsciiLetter(first);
        if (end < 0 || hasFileEnding || !LawText.Names.Contains(text[..end], StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        string rest = text[end..].Trim(separators);
        string parameters = rest is ['[' or '{', .., ']' or '}'] ? rest[1..^1] : rest;
        return $"{text[..end]}({parameters})";
    }

    /// <summary>The mixture of laws or files that a value is; null if it is none.</summary>
    private static Lifetime? MixtureOf(this Settings settings, Reference given, string? cause)
    {
        if (MixtureText.Parts(given.Text) is not [_, ..] parts || settings.Files.Exists(given))
        {
            return null;
        }

        string folder = given.Place[..^given.Text.Length];
        Lifetime PartOf(string text)
        {
            Lifetime life = settings.PlainLifeOf(given with { Text = text, Place = FileOption.PlaceOf(text, folder) }, cause);
            settings.NoticeClosing(life, "mixed");
            return life;
        }

        return Lifetime.Mixture(parts.Select(part => (part.Share, PartOf(part.Life))));
    }

    /// <summary>A law as it should be written is one. What only looks like one is a misspelt law, unless there is such a file.</summary>
    private static bool IsLaw(this Settings settings, Reference given)
    {
        string text = given.Text;
        bool isWord = text.Length > 1 && text.All(letter => char.IsAsciiLetter(letter) || letter == '-');
        bool resemblesLaw = LawText.Resembles(text);
        if (resemblesLaw && (isWord || text.EndsWith(')')))
        {
            return true;
        }

        return (isWord || resemblesLaw) && !settings.Files.Exists(given);
    }

    private static Lifetime LawOf(this Settings settings, Reference given)
    {
        var law = LawText.Parse(given.Text);
        Lifetime life = law.Build();
        return life.IsTable ? law.Build(settings.Get(Fractional)) : life;
    }

    private static Lifetime LifeInFile(this Settings settings, Reference given, string? cause, Action<LifeFile>? onFile)
    {
        FractionalAges fractional = settings.Peek(Fractional) ?? FractionalAges.Uniform;
        LifeFile file = settings.Read(
            given,
            source => InputFile.ReadLife(source, fractional, cause, settings.Cancellation),
            purpose: $"{fractional} {cause}"
        );
        onFile?.Invoke(file);
        settings.Log.Assume($"{given.Place}: {string.Join(" ", file.Notes)}");
        if (file.Fits.Count == 0)
        {
            settings.Log.Assume(
                settings.Get(Fractional) == FractionalAges.Uniform
                    ? "Within a year of age, a table's exits are spread evenly."
                    : "Within a year of age, a table's force is constant."
            );
        }

        // A study whose argument is the life is there to say everything about it, and does so itself.
        if (!given.Option.IsArgument)
        {
            foreach (string notice in file.Notices)
            {
                settings.Log.NoticeOnce($"{(file.Fits.Count > 0 ? new Source(given.Place).Name : given.Place)}: {notice}");
            }
        }

        if (file.Fits.Count == 0)
        {
            return file.Life;
        }

        return cause is null ? FittedLife.Combined(file.Fits, settings.LawOfFit) : settings.LawOfFit(file.Fits[0]);
    }
}
