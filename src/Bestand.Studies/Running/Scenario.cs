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
    private Scenario(Study study, GivenOptions given, string? path, IReadOnlyDictionary<string, byte[]> files)
    {
        Study = study;
        Given = given;
        Path = path;
        FilesInMemory = files;
    }

    /// <summary>The question that it asks.</summary>
    public Study Study { get; }

    /// <summary>The value of the option <c>format</c>; null if it is not given.</summary>
    public string? Format =>
        Given[OutputOptions.Format] is [.., GivenValue last] ? OutputOptions.FormatChoice.Parse(last.Text.Trim(), "") : null;

    /// <summary>Whether the option <c>quiet</c> is on. The answer has its readings all the same.</summary>
    public bool IsQuiet => Given[OutputOptions.Quiet] is [.., GivenValue last] && OutputOptions.QuietSwitch.Parse(last.Text.Trim(), "");

    /// <summary>The files of the option <c>output</c>. Running the scenario does not write them.</summary>
    public IReadOnlyList<string> Outputs =>
        [.. Given[OutputOptions.Output].Select(value => FileOption.PlaceOf(value.Text, value.Folder)).Distinct()];

    internal GivenOptions Given { get; }

    /// <summary>The file that it was loaded from.</summary>
    internal string? Path { get; }

    internal IReadOnlyDictionary<string, byte[]> FilesInMemory { get; }

    /// <summary>A study with no option given yet.</summary>
    public static Scenario Of(Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new Scenario(study, GivenOptions.None, null, new Dictionary<string, byte[]>());
    }

    /// <summary>Reads a TOML file whose keys are the study's options. Paths in it are relative to the file.</summary>
    /// <param name="study">The study.</param>
    /// <param name="path">The file. Give its full path if the working folder may change before the scenario runs.</param>
    public static Scenario Load(Study study, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string folder = System.IO.Path.GetDirectoryName(path) ?? "";
        Scenario read = new Source(path).Read(() => Parse(study, ScenarioFile.TextOf(path), folder));
        return new Scenario(study, read.Given, path, read.FilesInMemory);
    }

    /// <summary>Reads the text of such a file, whose paths are relative to a folder.</summary>
    public static Scenario Parse(Study study, string toml, string folder)
    {
        ArgumentNullException.ThrowIfNull(toml);
        ArgumentNullException.ThrowIfNull(folder);
        return Of(study).With(ScenarioFile.Read(toml, folder, study));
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
        var files = new Dictionary<string, byte[]>(FilesInMemory) { [System.IO.Path.GetFullPath(path)] = InputSource.ReadAll(content) };
        return new Scenario(Study, Given, Path, files);
    }

    /// <summary>Runs the study, or with the option <c>each</c> a batch of it. Bad input throws <see cref="BadInputException"/>.</summary>
    /// <param name="observer">Hears of notices, progress and rows as they come.</param>
    /// <param name="cancellation">Stops the run. The finished answer does not depend on it.</param>
    public Answer Run(RunObserver? observer = null, CancellationToken cancellation = default) =>
        Invariant.Run(() => StudyRun.Complete(this, observer ?? new RunObserver(), cancellation));

    private static GivenValue[] ValuesOf(StudyOption option, string[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Length == 0 && option.Kind == OptionKind.Switch)
        {
            return [new GivenValue("true", "")];
        }

        if (values.Length == 0 || values.Contains(null))
        {
            throw new BadInputException($"{option} needs a value.");
        }

        if (values.Length > 1 && !option.IsRepeatable)
        {
            throw new BadInputException($"{option} takes one value, not {values.Length}.");
        }

        return Array.ConvertAll(values, value => new GivenValue(value, ""));
    }

    private Scenario With(Dictionary<StudyOption, GivenValue[]> layer) => new(Study, Given.With(layer), Path, FilesInMemory);
}
