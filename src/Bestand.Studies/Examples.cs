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

    /// <summary>Writes an example's files, unless one of them exists already, and returns their paths: the scenario's first.</summary>
    public static IReadOnlyList<string> Write(string name, string folder)
    {
        if (!Resources.Contains(name))
        {
            string problem = name.Length == 0 ? "Name an example" : $"There is no example '{name}'";
            throw new BadInputException($"{problem}. {Spelling.Suggest(name, Names)}");
        }

        string PathOf(string resource) => Path.Combine(folder, resource.Split('/', '\\')[^1]);
        if (Resources[name].Select(PathOf).FirstOrDefault(Path.Exists) is { } existing)
        {
            throw new BadInputException(
                $"{existing} exists already, and nothing was written. Name another folder: bestand new {name} FOLDER."
            );
        }

        Directory.CreateDirectory(folder);
        foreach (string resource in Resources[name])
        {
            using var file = new PendingFile(PathOf(resource));
            using Stream content = typeof(Examples).Assembly.GetManifestResourceStream(resource)!;
            content.CopyTo(file.Stream);
            file.Commit();
        }

        return [.. Resources[name].Select(PathOf).OrderBy(path => Path.GetFileName(path) != ScenarioName)];
    }
}
