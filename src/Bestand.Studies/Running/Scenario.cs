using System.Globalization;
using Bestand.Files;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>
/// A study with values for its options. It never changes: each <c>With</c> gives a new one, in which the options given take the place
/// of earlier ones. Values are checked when it runs.
/// </summary>
public sealed class Scenario
{
    private Scenario(Study study, GivenOptions given, string folder, FileSupply supply)
    {
        Study = study;
        Given = given;
        Folder = folder;
        Supply = supply;
    }

    /// <summary>The question that it asks.</summary>
    public Study Study { get; }

    /// <summary>The value of the option <c>format</c>; null if it is not given.</summary>
    public string? Format =>
        Given[OutputOptions.Format] is [.., GivenValue last] ? OutputOptions.FormatChoice.Parse(last.Text.Trim(), "") : null;

    /// <summary>Whether the option <c>quiet</c> is on. The answer has its readings all the same.</summary>
    public bool IsQuiet => IsOn(OutputOptions.QuietSwitch);

    /// <summary>The files of the option <c>output</c>. Running the scenario does not write them.</summary>
    public IReadOnlyList<string> Outputs =>
        [.. Given[OutputOptions.Output].Select(value => FileOption.PlaceOf(value.Text, value.Folder)).Distinct()];

    /// <summary>What the paths of its <see cref="Settings"/> are relative to; empty for the working folder.</summary>
    public string Folder { get; }

    /// <summary>Every value that it gives.</summary>
    public IReadOnlyList<Setting> Settings => [.. SettingsWith((value, path) => value.Folder == Folder ? null : path)];

    /// <summary>The full paths of the files that it names, whether or not they exist.</summary>
    public IReadOnlyList<string> Files =>
        [.. Given.All(Study.Options).SelectMany(given => NamedFiles.In(given.Option, given.Value)).Distinct()];

    /// <summary>Those of its files that came from streams, by the paths that <see cref="ToToml"/> gives them.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> FilesInMemory =>
        Files.Where(Supply.InMemory.ContainsKey).ToDictionary(Beside, path => (ReadOnlyMemory<byte>)Supply.InMemory[path]);

    internal GivenOptions Given { get; }

    /// <summary>The file that it was loaded from.</summary>
    internal string? Path { get; private init; }

    internal FileSupply Supply { get; }

    /// <summary>A study with no option given yet.</summary>
    public static Scenario Of(Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new Scenario(study, GivenOptions.None, folder: "", FileSupply.Disk);
    }

    /// <summary>Reads a TOML file whose keys are the study's options. Paths in it are relative to the file.</summary>
    /// <param name="study">The study.</param>
    /// <param name="path">The file. Give its full path if the working folder may change before the scenario runs.</param>
    public static Scenario Load(Study study, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string folder = System.IO.Path.GetDirectoryName(path) ?? "";
        Scenario read = new Source(path).Read(() => Parse(study, ScenarioFile.TextOf(path), folder));
        return new Scenario(study, read.Given, folder, read.Supply) { Path = path };
    }

    /// <summary>Reads the text of such a file, whose paths are relative to a folder.</summary>
    public static Scenario Parse(Study study, string toml, string folder)
    {
        ArgumentNullException.ThrowIfNull(toml);
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentNullException.ThrowIfNull(study);
        return new Scenario(study, GivenOptions.None.With(ScenarioFile.Read(toml, folder, study)), folder, FileSupply.Disk);
    }

    /// <summary>The scenario with an option set, as it would be typed after its flag. Paths are relative to the working folder.</summary>
    public Scenario With(string option, params string[] values) => With([KeyValuePair.Create(option, values)]);

    /// <summary>The scenario with an option set to a number.</summary>
    public Scenario With(string option, double value) => With(option, value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>
    /// The scenario with several options set at once. Two of them that say the same thing in different ways are an error.
    /// </summary>
    public Scenario With(IEnumerable<KeyValuePair<string, string[]>> options)
    {
        var layer = new Dictionary<StudyOption, GivenValue[]>();
        foreach ((string name, string[] values) in options)
        {
            ArgumentNullException.ThrowIfNull(name);
            StudyOption option = Study.Find(name, Study.Options, "name");
            GivenValue[] given = ValuesOf(option, values);
            GivenValue InGroup(GivenValue value) => GroupValue.Parse(value.Text, key => Study.Find(key, Study.InnerOptions, "key"));
            layer[option] = option == GroupValue.Groups ? Array.ConvertAll(given, InGroup) : given;
        }

        return With(layer);
    }

    /// <summary>The scenario in which a file has a stream's content, whatever is on the disk. The run must read that file.</summary>
    /// <param name="path">Its path, relative to the working folder. Nothing need exist there.</param>
    /// <param name="content">The stream, which is read at once.</param>
    public Scenario WithFile(string path, Stream content)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(content);
        return new Scenario(Study, Given, Folder, Supply.With(path, InputSource.ReadAll(content))) { Path = Path };
    }

    /// <summary>
    /// A scenario with these settings in place of all its own. It keeps the folder, the files from streams, and any confinement.
    /// </summary>
    public Scenario WithOnly(Study study, IEnumerable<Setting> settings)
    {
        ArgumentNullException.ThrowIfNull(study);
        var layer = new Dictionary<StudyOption, GivenValue[]>();
        foreach (Setting setting in settings)
        {
            (StudyOption option, GivenValue value) = ValueOf(study, setting);
            layer[option] = [.. layer.GetValueOrDefault(option, []), value];
            if (layer[option].Length > 1 && !option.IsRepeatable)
            {
                throw Require.Bad("bad-scenario", $"{option} takes one value, not {layer[option].Length}.");
            }
        }

        return new Scenario(study, GivenOptions.None.With(layer), Folder, Supply);
    }

    /// <summary>
    /// The scenario for settings that you do not trust. It, and all that are made from it, read from the disk only the
    /// <see cref="Files"/> that it names now. Files from streams can be added, and need not be read.
    /// </summary>
    public Scenario Confined() =>
        new(Study, Given, Folder, Supply with { OnDisk = Files.Where(Supply.MayRead).Except(Supply.InMemory.Keys).ToHashSet() });

    /// <summary>
    /// The scenario as the text of a file that runs from any folder of this machine: files on the disk have their full paths. The
    /// <see cref="FilesInMemory"/> must be put beside it.
    /// </summary>
    public string ToToml() => ScenarioText.Of(Study, SettingsWith((_, path) => Supply.InMemory.ContainsKey(path) ? Beside(path) : path));

    /// <summary>Runs the study, or with the option <c>each</c> a batch of it. Bad input throws <see cref="BadInputException"/>.</summary>
    /// <param name="observer">Hears of notices, progress and rows as they come.</param>
    /// <param name="cancellation">Stops the run. The finished answer does not depend on it.</param>
    public Answer Run(RunObserver? observer = null, CancellationToken cancellation = default) =>
        Invariant.Run(() => StudyRun.Complete(this, observer ?? new RunObserver(), cancellation));

    internal bool IsOn(SwitchOption option) => Given[option] is [.., GivenValue last] && option.Parse(last.Text.Trim(), "");

    private static GivenValue[] ValuesOf(StudyOption option, string[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Length == 0 && option.Kind == OptionKind.Switch)
        {
            return [new GivenValue("true", "")];
        }

        if (values.Length == 0 || values.Contains(null))
        {
            throw Require.Bad("bad-scenario", $"{option} needs a value.");
        }

        if (values.Length > 1 && !option.IsRepeatable)
        {
            throw Require.Bad("bad-scenario", $"{option} takes one value, not {values.Length}.");
        }

        return Array.ConvertAll(values, value => new GivenValue(value, ""));
    }

    private Scenario With(Dictionary<StudyOption, GivenValue[]> layer) => new(Study, Given.With(layer), Folder, Supply) { Path = Path };

    private (StudyOption Option, GivenValue Value) ValueOf(Study study, Setting setting)
    {
        var own = new GivenValue(setting.Value, Folder) { IsStored = true, IsAssumed = setting.IsAssumed };
        if (setting.Group.Length > 0)
        {
            return (GroupValue.Groups, new GroupValue(setting.Group, Study.Find(setting.Option, study.OptionsOfGroups, "key"), own));
        }

        StudyOption option = Study.Find(setting.Option, study.Options, "name");
        return (option, option == GroupValue.Groups ? GroupValue.Declaring(setting.Value) : own);
    }

    /// <summary>The settings, with each file named as a function of its value and its full path says; null leaves it.</summary>
    private IEnumerable<Setting> SettingsWith(Func<GivenValue, string, string?> nameOf) =>
        from given in Given.All(Study.Options)
        select new Setting(
            given.Option.Name,
            NamedFiles.Renamed(given.Option, given.Value, path => nameOf(given.Value, path)),
            given.Group
        );

    private string Beside(string path) => System.IO.Path.GetRelativePath(Folder.Length > 0 ? Folder : ".", path).Replace('\\', '/');
}
