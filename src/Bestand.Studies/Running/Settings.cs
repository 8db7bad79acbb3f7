using Bestand.Expressions;
using Bestand.Files;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>One value of an option, read.</summary>
/// <param name="Name">The cause that it is for; empty if it has no name.</param>
/// <param name="Value">The value.</param>
/// <param name="Given">Its text, by which it can be set aside.</param>
internal readonly record struct Entry<T>(string Name, T Value, GivenValue Given);

/// <summary>What a study reads its options from, in one run or in one case of a batch. It notes which of them were used.</summary>
internal sealed class Settings(GivenOptions given, InputFiles files, RunLog log, CancellationToken cancellation)
{
    public GivenOptions Given => given;

    public InputFiles Files => files;

    public RunLog Log => log;

    public CancellationToken Cancellation => cancellation;

    public OptionUse Use { get; private init; } = new();

    /// <summary>In a group of a long table, its key.</summary>
    public RunKey? Key { get; init; }

    /// <summary>The names that the user has given to formulas and tables.</summary>
    public Definitions Definitions { get => field ??= Formulas.DefinitionsOf(this); private init; }

    /// <summary>The headers of the list of starting members, once it has been read.</summary>
    public string[] Headers { get; set; } = [];

    /// <summary>Where units differ, the row that the options are read for.</summary>
    public UnitRow? Unit { get; set; }

    /// <summary>The rows that were taken from lists of members. Groups share it.</summary>
    public ListCoverage Coverage { get; init; } = new();

    /// <summary>In a group, the values that were given for all groups.</summary>
    public GivenOptions OfAllGroups { get; init; } = GivenOptions.None;

    /// <summary>
    /// What stands for an exit age of <c>best</c>; its value is null while there is none. Null in a study that looks for none.
    /// </summary>
    public Func<double?>? BestExitAge { get; set; }

    /// <summary>Whether they are those of a batch's case. Its rows may then begin with one more cell, for its id.</summary>
    public bool IsCase { get; init; }

    /// <summary>These options with a layer on top. What is used of them counts as used here, and another log may hear the rest.</summary>
    public Settings With(IReadOnlyDictionary<StudyOption, GivenValue[]> layer, RunLog? otherLog = null) =>
        new(given.With(layer), files, otherLog ?? log, cancellation)
        {
            Use = Use,
            Key = Key,
            OfAllGroups = OfAllGroups,
            Coverage = otherLog is null ? Coverage : new(),
        };

    /// <summary>These options for a row of a register. They have a log of their own, and may be read on another thread.</summary>
    public Settings For(UnitRow? unit) =>
        new(given, files, new RunLog(new RunObserver()), cancellation)
        {
            Unit = unit,
            Key = Key,
            OfAllGroups = OfAllGroups,
            Definitions = Definitions
        };

    public bool Has(StudyOption option) => given[option].Length > 0;

    public bool HasAny(params StudyOption[] options) => Array.Exists(options, Has);

    /// <summary>The value given, or else the default; an error if there is neither.</summary>
    public T Get<T>(StudyOption<T> option)
    {
        if (given[option] is [.., GivenValue last])
        {
            return Read(option, last).Value;
        }

        log.Defaults.Add(option);
        return option.Default is { } text ? option.Parse(text, "") : throw option.Missing();
    }

    public bool IsOn(SwitchOption option) => Has(option) && Get(option);

    /// <summary>The value given; null if there is none.</summary>
    public double? Find(NumberOption option) => Has(option) ? Get(option) : null;

    /// <summary>The value given; null if there is none.</summary>
    public T? Find<T>(StudyOption<T> option)
        where T : class => Has(option) ? Get(option) : null;

    /// <summary>Every value of a repeatable option.</summary>
    public Entry<T>[] All<T>(StudyOption<T> option) => Array.ConvertAll(given[option], value => Read(option, value));

    /// <summary>What a file holds. It is read once for each purpose, which by default is its option.</summary>
    public T Read<T>(Reference file, Func<InputSource, T> read, string? purpose = null)
        where T : class
    {
        purpose ??= file.Option.Name;
        KeyedPart? part = Key?.PartOf(file);
        (T content, FileReading reading) = file.Option.Blamed(() =>
            part is null ? files.Read(file, purpose, read, () => Definitions) : ReadPart(part, (file.Place, purpose), read)
        );
        log.Read(reading, file.Option, isOfKey: part is not null);
        return content;
    }

    /// <summary>A file that is too long to keep. The log hears what was taken from it.</summary>
    public InputSource Telling(Reference file) => files.Open(file).With(Definitions).Telling(reading => log.Read(reading, file.Option));

    /// <summary>The value given, without counting it as used; null if there is none.</summary>
    public T? Peek<T>(StudyOption<T> option)
        where T : struct => given[option] is [.., GivenValue last] ? option.Parse(this.WithNumbers(option, last), last.Folder) : null;

    /// <summary>The same for an option that may also be a file, which gives null.</summary>
    public double? PeekNumber(StudyOption option) =>
        given[option] is [.., GivenValue last] ? NumberSyntax.Parse(this.WithNumbers(option, last)) : null;

    /// <summary>Refuses the first of these options that is given.</summary>
    public void Refuse(Phrase reason, params StudyOption[] options)
    {
        if (Array.Find(options, Has) is { } option)
        {
            throw Require.Bad("option-conflict", $"{option} {reason}.");
        }
    }

    /// <summary>Takes back the use of options that were read, and checked, but have no effect on this run.</summary>
    public void SetAside(Phrase reason, params StudyOption[] options)
    {
        foreach (GivenValue value in options.SelectMany(option => given[option]))
        {
            Use.SetAside(value, reason);
        }
    }

    /// <summary>Gives a notice for those of these options that were given and never used.</summary>
    public void NoticeUnused(IEnumerable<StudyOption> options, GivenOptions? except = null)
    {
        var values = options.Where(Has).SelectMany(option =>
            given[option].Except(except?[option] ?? [])
                .Where(value => !value.IsAssumed)
                .Select(value => (option, value, HasOthers: given[option].Length > 1 || option == Formulas.Let || option == Formulas.Table))
        );
        foreach (Phrase sentence in Use.Unused(values))
        {
            log.Notice("option-unused", sentence);
        }
    }

    /// <summary>Takes over what a group used and has to tell, of the options that it could use.</summary>
    public void Absorb(Settings group, string name, IEnumerable<StudyOption> options)
    {
        AbsorbUse(group, options);
        log.AbsorbGroup(group.Log, name);
    }

    /// <summary>Takes over which of the options a group, or a case of a batch, has used.</summary>
    public void AbsorbUse(Settings part, IEnumerable<StudyOption> options)
    {
        if (Array.Exists(part.Given.Values, value => !value.IsAssumed && !part.Use.IsUsed(value) && !given.Values.Contains(value)))
        {
            part.NoticeUnused(options, except: given);
        }

        Use.Absorb(part.Use, given.Values);
    }

    /// <summary>One of the values given.</summary>
    public Entry<T> Read<T>(StudyOption<T> option, GivenValue value)
    {
        Use.Read(value);
        string name = option.PartsOf(value).Name;
        if (option is { IsNamed: true, NameIsOptional: false } && name.Length == 0)
        {
            throw Require.Bad("option-conflict", $"{option} needs {option.ValueName}, not '{value.Text}'.");
        }

        return new Entry<T>(name, option.Parse(this.WithNumbers(option, value), value.Folder), value);
    }

    private (T, FileReading) ReadPart<T>(KeyedPart part, (string Place, string Purpose) use, Func<InputSource, T> read)
        where T : class
    {
        if (!Key!.Kept.TryGetValue(use, out (object Content, FileReading Reading) known))
        {
            known.Content = read(InputSource.Of(part).Telling(told => known.Reading = told));
            Key.Kept[use] = known;
        }

        return ((T)known.Content, known.Reading);
    }
}
