using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Bestand.Tests.Architecture;

/// <summary>Folders depend on each other one way. What uses what is read from the compiled code.</summary>
public sealed partial class LayerTests
{
    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Path.Combine(Places.Root, "src")).Select(folder => Path.GetFileName(folder)).Order()];

    [Theory]
    [MemberData(nameof(Projects))]
    public void AFolderUsesOnlyThoseAboveItInTheManual(string project)
    {
        List<string> order = [.. FoldersInManual(project), "(top)"];
        Assert.Empty(FoldersOfTypes(project).Values.Except(order));
        IEnumerable<string> upwards =
            from use in UsesBetweenFolders(project)
            where order.IndexOf(use.Key.From) < order.IndexOf(use.Key.To)
            select $"{use.Key.From} → {use.Key.To}: {use.Value}";
        Assert.True(!upwards.Any(), string.Join('\n', upwards));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoLibraryShowsItsInternalsToTheCommand(string project) =>
        Assert.DoesNotContain(
            Assembly.Load(project).GetCustomAttributes<InternalsVisibleToAttribute>(),
            friend => friend.AssemblyName == "Bestand.Cli"
        );

    /// <summary>The folders of a project as the table of docs/architecture.md lists them.</summary>
    private static IEnumerable<string> FoldersInManual(string project) =>
        File.ReadLines(Path.Combine(Places.Root, "docs", "architecture.md"))
            .SkipWhile(line => !line.StartsWith($"| `{project}` |", StringComparison.Ordinal))
            .TakeWhile((line, i) => i == 0 || line.StartsWith("| |", StringComparison.Ordinal))
            .SelectMany(line => line.Split('|')[2].Split([',', '`', ' '], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Each pair of a folder and one that it uses, with the types that do so.</summary>
    private static Dictionary<(string From, string To), string> UsesBetweenFolders(string project)
    {
        Dictionary<string, string> folders = FoldersOfTypes(project);
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, project + ".dll"));
        string? FolderOf(TypeReference type) => folders.GetValueOrDefault(Outermost(type).FullName.Split('`')[0]);
        var uses =
            from type in module.GetTypes()
            from used in TypesUsedBy(type)
            let pair = (From: FolderOf(type), To: FolderOf(used))
            where pair.From is not null && pair.To is not null && pair.From != pair.To
            group $"{Outermost(type).Name} uses {Outermost(used).Name}" by (pair.From, pair.To);
        return uses.ToDictionary(use => use.Key, use => string.Join(", ", use.Distinct().Take(6)));
    }

    /// <summary>The folder of each type, by its full name. A folder's subfolders count as part of it.</summary>
    private static Dictionary<string, string> FoldersOfTypes(string project)
    {
        string root = Path.Combine(Places.Root, "src", project);
        var folders = new Dictionary<string, string>();
        foreach (string path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string[] parts = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar);
            string source = File.ReadAllText(path);
            foreach (Match type in TypeDeclaration().Matches(source))
            {
                folders[$"{Namespace().Match(source).Groups[1].Value}.{type.Groups[1].Value}"] = parts.Length > 1 ? parts[0] : "(top)";
            }
        }

        return folders;
    }

    private static IEnumerable<TypeReference> TypesUsedBy(TypeDefinition type)
    {
        IEnumerable<object?> operands = type
            .Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand);
        object?[] mentions = [type.BaseType, .. type.Interfaces.Select(i => i.InterfaceType), .. type.Fields, .. type.Methods, .. operands];
        return mentions.SelectMany(TypesIn);
    }

    private static IEnumerable<TypeReference> TypesIn(object? mention) =>
        mention switch
        {
            GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(TypesIn)],
            TypeSpecification composed => TypesIn(composed.ElementType),
            TypeReference plain => [plain],
            FieldReference field => [.. TypesIn(field.DeclaringType), .. TypesIn(field.FieldType)],
            MethodReference method =>
            [
                .. TypesIn(method.DeclaringType),
                .. TypesIn(method.ReturnType),
                .. method.Parameters.SelectMany(parameter => TypesIn(parameter.ParameterType)),
            ],
            _ => [],
        };

    private static TypeReference Outermost(TypeReference type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*?(?:class|struct|record(?: struct)?|interface|enum|delegate \S+) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"^namespace (.+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
