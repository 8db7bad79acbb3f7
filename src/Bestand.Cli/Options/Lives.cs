using Bestand.Files;

namespace Bestand.Cli.Options;

/// <summary>Reads the options that describe a life.</summary>
internal static class Lives
{
    /// <summary>The members' life with its causes, loading and exit age, but not yet conditioned on the entry age.</summary>
    public static Lifetime Members(this Settings settings, Flag? flag = null) =>
        settings.Adjusted(settings.Has(Flags.Cause) ? settings.Causes() : settings.Life(flag ?? Flags.Life));

    /// <summary>A life after every option that changes the members' one. The life of each cohort goes through here too.</summary>
    public static Lifetime Adjusted(this Settings settings, Lifetime life)
    {
        life = settings.WithRoles(life);
        life = settings.WithCausesScaled(life);
        life = settings.Loaded(life, Flags.Loading);
        if (settings.Number(Flags.ExitAge) is not { } age)
        {
            return life;
        }

        settings.UseRoles(life, cause => cause.MakesRetiree);
        return Settings.For(Flags.ExitAge, () => life.Until(age));
    }

    public static Lifetime Loaded(this Settings settings, Lifetime life, Flag flag)
    {
        if (settings.Number(flag, Require.Positive) is not { } loading)
        {
            return life;
        }

        if (!life.IsTable)
        {
            settings.Log.NoticeOnce($"A law has no yearly rates, so {flag} multiplies its force.");
        }

        return life.WithLoading(loading);
    }

    public static Lifetime Causes(this Settings settings) => Settings.For(Flags.Cause, () => Lifetime.Competing(settings.CauseLives()));

    public static KeyValuePair<string, Lifetime>[] CauseLives(this Settings settings) =>
        [.. settings.Pairs(Flags.Cause).Select(pair => KeyValuePair.Create(pair.Name, settings.Life(Flags.Cause, pair.Value)))];

    /// <summary>A law, a built-in table or a file.</summary>
    public static Lifetime Life(this Settings settings, Flag flag, string? text = null) => Settings.For(flag, () =>
        {
            text ??= settings.Text(flag) ?? throw Settings.Missing(flag);
            bool isWord = text.Length > 1 && text.All(letter => char.IsAsciiLetter(letter) || letter == '-');
            bool isLaw = LawText.Resembles(text) && (isWord || text.EndsWith(')'));
            if (isLaw || ((isWord || LawText.Resembles(text)) && !File.Exists(settings.Place(flag, text))))
            {
                var law = LawText.Parse(text);
                Lifetime life = law.Build();
                return life.IsTable ? law.Build(settings.Fractional()) : life;
            }

            return settings.LifeInFile(flag, text);
        });

    /// <summary>A life of people of whom only the age is known: retirees and spouses.</summary>
    public static Lifetime LifeByAge(this Settings settings, Flag flag, string advice = "")
    {
        Lifetime life = settings.Life(flag);
        Lifetime byAge = Settings.For(flag, life.ByAttainedAge);
        if (life.Clock == Clock.AgeAndService)
        {
            settings.Log.NoticeOnce($"{flag} is a select table, and its ultimate rates are used.{advice}");
        }

        return byAge;
    }

    /// <summary>The life from the one entry age that is given, if any.</summary>
    public static Lifetime Entered(this Settings settings, Lifetime life) =>
        settings.Number(Flags.EntryAge) is { } age ? Settings.For(Flags.EntryAge, () => life.From(age)) : life;

    /// <summary>Tells that a table was closed, if somebody gets that far within a time.</summary>
    public static void NoticeClosing(this Settings settings, Lifetime life, double duration, string whose)
    {
        if (life.Closing is { } closing && duration > closing.Time)
        {
            string scale = closing.Clock == Clock.Age ? "age" : "service";
            settings.Log.Notice(
                $"The {whose} table ends with a rate below 1 at {scale} {closing.Row - 1}, so all who reach {closing.Row} leave within that year."
            );
        }
    }

    public static Marriages? Marriages(this Settings settings)
    {
        ByAge Read(Flag flag, params string[] names) =>
            Settings.For(flag, () =>
                Settings.IsNumber(settings.Text(flag) ?? throw Settings.Missing(flag))
                    ? ByAge.Constant(settings.Number(flag)!.Value)
                    : settings.Read(flag, source => InputFile.ReadByAge(source, names))
            );
        return settings.Has(Flags.Married) || settings.Has(Flags.AgeDifference)
            ? Settings.For(Flags.Married, () =>
                new Marriages(
                    Read(Flags.Married, "married", "share", "verheiratet", "maries"),
                    Read(Flags.AgeDifference, "age difference", "difference", "altersdifferenz")
                )
            )
            : null;
    }

    public static IReadOnlyList<AgeGroup> AgeGroups(this Settings settings, Flag flag, bool withService = false)
    {
        if (!settings.Has(flag))
        {
            return [];
        }

        return withService
            ? settings.Read(flag, InputFile.ReadMembers, purpose: "members")
            : settings.Read(flag, InputFile.ReadAgeGroups, purpose: "ages");
    }

    private static FractionalAges Fractional(this Settings settings) =>
        settings.Choice(Flags.Fractional, "uniform", "constant-force") == "constant-force"
            ? FractionalAges.ConstantForce
            : FractionalAges.Uniform;

    private static Lifetime LifeInFile(this Settings settings, Flag flag, string text)
    {
        FractionalAges fractional = settings.Fractional();
        LifeFile file = settings.Files.Read(settings.Source(flag, text), fractional.ToString(), source =>
            InputFile.ReadLife(source, fractional)
        );
        settings.Log.Assume($"{settings.Place(flag, text)}: {string.Join(" ", file.Notes)}");
        settings.Log.Assume(
            fractional == FractionalAges.Uniform
                ? "Within a year of age, a table's exits are spread evenly."
                : "Within a year of age, a table's force is constant."
        );
        foreach (string notice in flag.IsArgument ? [] : file.Notices)
        {
            settings.Log.NoticeOnce($"{settings.Place(flag, text)}: {notice}");
        }

        return file.Life;
    }
}
