using Bestand.Files;

namespace Bestand.Cli.Options;

/// <summary>Reads the options that describe a life.</summary>
internal static class Lives
{
    /// <summary>The members' life with its causes, loading and exit age, but not yet conditioned on the entry age.</summary>
    public static Lifetime Members(this Settings settings, Flag? flag = null)
    {
        Lifetime life = settings.Has(Flags.Cause) ? settings.Causes() : settings.Life(flag ?? Flags.Life);
        return settings.Adjusted(settings.WithCausesScaled(life, (whole, cause, factor) => whole.WithCauseScaled(cause, factor)));
    }

    public static Lifetime Adjusted(this Settings settings, Lifetime life)
    {
        life = settings.Loaded(life, Flags.Loading);
        return settings.Number(Flags.ExitAge) is { } age ? Settings.For(Flags.ExitAge, () => life.Until(age)) : life;
    }

    public static Lifetime Loaded(this Settings settings, Lifetime life, Flag flag)
    {
        if (settings.Number(flag, Require.Positive) is not { } loading)
        {
            return life;
        }

        if (!life.IsTable)
        {
            settings.Log.Notice($"A law has no yearly rates, so {flag} multiplies its force.");
        }

        return life.WithLoading(loading);
    }

    public static Lifetime Causes(this Settings settings) => Settings.For(Flags.Cause, () => Lifetime.Competing(settings.CauseLives()));

    public static KeyValuePair<string, Lifetime>[] CauseLives(this Settings settings) =>
        [.. settings.Pairs(Flags.Cause).Select(pair => KeyValuePair.Create(pair.Name, settings.Life(Flags.Cause, pair.Value)))];

    /// <summary>A life or a table after <c>--scale-cause</c> and <c>--drop-cause</c>.</summary>
    public static T WithCausesScaled<T>(this Settings settings, T whole, Func<T, string, double, T> scale)
    {
        foreach ((string name, string factor) in settings.Pairs(Flags.ScaleCause))
        {
            whole = Settings.For(Flags.ScaleCause, () => scale(whole, name, Settings.Parse(Flags.ScaleCause, factor)));
        }

        return settings.Texts(Flags.DropCause).Aggregate(whole, (rest, name) => Settings.For(Flags.DropCause, () => scale(rest, name, 0)));
    }

    /// <summary>A law, a built-in table or a file.</summary>
    public static Lifetime Life(this Settings settings, Flag flag, string? text = null) => Settings.For(flag, () =>
        {
            text ??= settings.Text(flag) ?? throw Settings.Missing(flag);
            var fractional =
                settings.Choice(Flags.Fractional, "uniform", "constant-force") == "constant-force"
                    ? FractionalAges.ConstantForce
                    : FractionalAges.Uniform;
            bool isWord = text.Length > 1 && text.All(letter => char.IsAsciiLetter(letter) || letter == '-');
            bool isLaw = LawText.Resembles(text) && (isWord || text.EndsWith(')'));
            if (isLaw || ((isWord || LawText.Resembles(text)) && !File.Exists(settings.Place(flag, text))))
            {
                return LawText.Parse(text).Build(fractional);
            }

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
                settings.Log.Notice($"{settings.Place(flag, text)}: {notice}");
            }

            return file.Life;
        });

    /// <summary>The life from the one entry age that is given, if any.</summary>
    public static Lifetime Entered(this Settings settings, Lifetime life) =>
        settings.Number(Flags.EntryAge) is { } age ? Settings.For(Flags.EntryAge, () => life.From(age)) : life;

    /// <summary>Tells that a table was closed, if somebody gets that old.</summary>
    public static void NoticeClosing(this Settings settings, Lifetime life, double oldest, string whose)
    {
        if (life.ClosedAt is { } age && oldest > age)
        {
            settings.Log.Notice(
                $"The {whose} table ends with a rate below 1 at age {age - 1}, so all who reach {age} leave within that year."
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

    public static IReadOnlyList<AgeGroup> AgeGroups(this Settings settings, Flag flag) =>
        settings.Has(flag) ? settings.Read(flag, InputFile.ReadAgeGroups, purpose: "ages") : [];
}
