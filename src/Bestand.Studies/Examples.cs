using Bestand.Files.Results;

namespace Bestand.Studies;

/// <summary>Working scenarios with invented data, to start from. They are built in from the folder examples/.</summary>
public static class Examples
{
    private const string ScenarioName = "scenario.toml";

    /// <summary>The resources of each example, which are named examples/NAME/FILE.</summary>
    private static readonly ILookup<string, string> Resources = typeof(Examples)
        .Assembly.GetManifestResourceNames()
        .Order(StringComparer.Ordinal)
        .ToLookup(resource => resource.Split('/', '\\')[1]);

    /// <summary>The names of the examples.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Resources.Select(example => example.Key)];

    /// <summary>Every scenario of the examples, with its files in memory. Each is <see cref="Scenario.Confined"/> to those.</summary>
    public static IEnumerable<Scenario> Scenarios()
    {
        foreach (IGrouping<string, string> example in Resources)
        {
            foreach (string resource in example.Where(IsScenario).OrderBy(resource => FileOf(resource) != ScenarioName))
            {
                using var file = new StreamReader(Open(resource));
                string toml = file.ReadToEnd();
                yield return WithFiles(Scenario.Parse(Catalog.ForText(toml), toml, folder: ""), example, FileOf);
            }
        }
    }

    /// <summary>A study's <see cref="Study.Example"/> as a scenario. It is confined to the examples' files, which are in memory.</summary>
    public static Scenario For(Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        Scenario scenario = Scenario.Of(study).WithOnly(study, SettingsOf(study));
        return WithFiles(scenario, Resources.SelectMany(example => example), resource => string.Join('/', resource.Split('/', '\\')[1..]));
    }

    /// <summary>Writes an example's files, unless one of them exists already, and returns their paths: the scenario's first.</summary>
    public static IReadOnlyList<string> Write(string name, string folder)
    {
        if (!Resources.Contains(name))
        {
            string problem = name.Length == 0 ? "Name an example" : $"There is no example '{name}'";
            throw Require.Bad("bad-example", $"{problem}. {Spelling.Suggest(name, Names)}");
        }

        string PathOf(string resource) => Path.Combine(folder, FileOf(resource));
        if (Resources[name].Select(PathOf).FirstOrDefault(Path.Exists) is { } existing)
        {
            throw Require.Bad(
                "bad-example",
                $"{existing} exists already, and nothing was written. Name another folder: bestand new {name} FOLDER."
            );
        }

        Directory.CreateDirectory(folder);
        var files = new List<PendingFile>();
        try
        {
            foreach (string resource in Resources[name])
            {
                files.Add(new PendingFile(PathOf(resource)));
                using Stream content = Open(resource);
                content.CopyTo(files[^1].Stream);
            }

            PendingFile.Commit([.. files]);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }

        return [.. Resources[name].Select(PathOf).OrderBy(path => Path.GetFileName(path) != ScenarioName)];
    }

    private static string FileOf(string resource) => resource.Split('/', '\\')[^1];

    private static bool IsScenario(string resource) => resource.EndsWith(".toml", StringComparison.Ordinal);

    private static Stream Open(string resource) => typeof(Examples).Assembly.GetManifestResourceStream(resource)!;

    private static Scenario WithFiles(Scenario scenario, IEnumerable<string> resources, Func<string, string> pathOf)
    {
        foreach (string resource in resources.Where(resource => !IsScenario(resource)))
        {
            using Stream content = Open(resource);
            scenario = scenario.WithFile(pathOf(resource), content);
        }

        return scenario.Confined();
    }

    private static IEnumerable<Setting> SettingsOf(Study study)
    {
        var words = new Queue<string>(study.Example);
        while (words.TryDequeue(out string? word))
        {
            StudyOption? flag = study.Options.FirstOrDefault(option => option.ToString() == word);
            yield return flag is null
                ? new Setting(study.Options.First(option => option.IsArgument).Name, word)
                : new Setting(flag.Name, flag.Kind == OptionKind.Switch ? "true" : words.Dequeue());
        }
    }
}
