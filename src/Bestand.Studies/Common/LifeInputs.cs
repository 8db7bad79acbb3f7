using Bestand.Files;
using Bestand.Files.Readers;
using static Bestand.Studies.LifeOptions;

namespace Bestand.Studies;

/// <summary>A file that a life was read from.</summary>
/// <param name="Cause">The cause that it is for; null if it is the whole life.</param>
/// <param name="Given">The value that names it.</param>
/// <param name="File">What it holds.</param>
internal sealed record LifeSource(string? Cause, Reference Given, LifeFile File);

/// <summary>Makes one life from the laws, mixtures and files that the options name.</summary>
/// <param name="settings">The options.</param>
/// <param name="lawOfFit">The law that stands for a fit, such as a draw of its parameters. By default its estimate.</param>
internal sealed class LifeInputs(Settings settings, Func<LawFit, Lifetime>? lawOfFit = null)
{
    private readonly List<LifeSource> sources = [];

    /// <summary>The members' life with its causes, loading and exit age, but not yet conditioned on the entry age.</summary>
    public Lifetime Members(FileOption? option = null)
    {
        Lifetime life = settings.Adjusted(settings.Has(LifeOptions.Cause) ? Causes() : In(option ?? Life));
        sources.ForEach(source => settings.CheckEnd(source, life));
        return life;
    }

    /// <summary>A law, a built-in table or a file.</summary>
    public Lifetime In(FileOption option) => LifeOf(settings.Get(option), cause: null);

    public Lifetime Of(Reference given, string? cause = null) => LifeOf(given, cause);

    /// <summary>The life of one exit of a plan by its rules. Only a table of deaths may end before the exit age.</summary>
    public Lifetime OfExit(Reference given, string exit, double exitAge)
    {
        Lifetime life = LifeOf(given, exit);
        if (life.Causes.Count > 1)
        {
            string causes = string.Join(", ", life.Causes);
            throw Require.Bad("bad-life", $"{given.Option} has the causes {causes}, and takes one.{new Hint(" Pick it with column=.")}");
        }

        Lifetime alone = Lifetime.Competing([new(exit, life)]).Cut(exitAge);
        sources.ForEach(source => settings.CheckEnd(source, alone));
        settings.NoticeClosing(alone, exit);
        return life;
    }

    public Lifetime Causes() => LifeOptions.Cause.Blamed(() => Lifetime.Competing(OfCauses()));

    public KeyValuePair<string, Lifetime>[] OfCauses()
    {
        KeyValuePair<string, Lifetime> Named(Entry<Reference> cause) =>
            new(cause.Name, LifeOptions.Cause.Blamed(cause.Name, () => LifeOf(cause.Value, cause.Name)));

        KeyValuePair<string, Lifetime>[] lives = Array.ConvertAll(settings.All(LifeOptions.Cause), Named);
        CauseCoverage.Notice(settings.Log, Array.ConvertAll(lives, life => life.Key), sources, settings.Has(ExitAge));
        return lives;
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

    private Lifetime LifeOf(Reference given, string? cause) =>
        given.Option.Blamed(() => MixtureOf(given, cause) ?? PlainLifeOf(given, cause, sources.Add));

    private Lifetime PlainLifeOf(Reference given, string? cause, Action<LifeSource>? onFile = null)
    {
        if (IsLaw(given))
        {
            return LawOf(given);
        }

        if (LawInBrackets(given.Text) is { } law && !settings.Files.Exists(given))
        {
            // If the parameters are wrong too, the law's own error says which it takes.
            LawText.Parse(law).Build();
            throw Require.Bad("no-such-file", $"There is no file '{given.Text}'. As a law it is written {law}.");
        }

        LifeFile file = Read(given, cause);
        onFile?.Invoke(new LifeSource(cause, given, file));
        if (file.Fits.Count == 0)
        {
            return file.Life;
        }

        return InputFile.Shifted(cause is null ? FittedLife.Combined(file.Fits, LawOf) : LawOf(file.Fits[0]), file.Shift);
    }

    /// <summary>The mixture of laws or files that a value is; null if it is none.</summary>
    private Lifetime? MixtureOf(Reference given, string? cause)
    {
        if (MixtureText.Parts(given.Text) is not [_, ..] parts || settings.Files.Exists(given))
        {
            return null;
        }

        string folder = given.Place[..^given.Text.Length];
        Lifetime PartOf(string text)
        {
            Lifetime life = PlainLifeOf(given with { Text = text, Place = FileOption.PlaceOf(text, folder) }, cause);
            settings.NoticeClosing(life, "mixed");
            return life;
        }

        return Lifetime.Mixture(parts.Select(part => (part.Share, PartOf(part.Life))));
    }

    /// <summary>A law as it should be written is one. What only looks like one is a misspelt law, unless there is such a file.</summary>
    private bool IsLaw(Reference given)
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

    private Lifetime LawOf(Reference given)
    {
        var law = LawText.Parse(given.Text);
        Lifetime life = law.Build();
        return life.IsTable ? law.Build(settings.Get(Fractional)) : life;
    }

    private Lifetime LawOf(LawFit fit)
    {
        if (lawOfFit is not null || fit.Covariates.Length == 0)
        {
            return lawOfFit?.Invoke(fit) ?? fit.Life!;
        }

        return settings.Unit?.LifeOf(fit)
            ?? throw Require.Bad(
                "covariates-needed",
                $"A life with covariates is for project, counts and replace, with a register that has the columns "
                    + $"{string.Join(", ", fit.Covariates)}."
            );
    }

    private LifeFile Read(Reference given, string? cause)
    {
        FractionalAges fractional = settings.Peek(Fractional) ?? FractionalAges.Uniform;
        LifeFile file = settings.Read(
            given,
            source => InputFile.ReadLife(source, fractional, cause, settings.Cancellation),
            purpose: $"{fractional} {cause}"
        );
        settings.Log.Assume($"{given.Place}: {string.Join(" ", file.Notes.Except(file.Notices))}");
        if (file.Fits.Count == 0)
        {
            settings.Log.Assume(
                settings.Get(Fractional) == FractionalAges.Uniform
                    ? "Within a year of age, a table's exits are spread evenly."
                    : "Within a year of age, a table's force is constant."
            );
        }

        return file;
    }
}
