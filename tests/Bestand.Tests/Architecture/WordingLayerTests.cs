using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Bestand.Tests.Architecture;

/// <summary>What the product tells is a value until it is written.</summary>
public sealed partial class WordingLayerTests
{
    public static TheoryData<string> Libraries => ["Bestand", "Bestand.Files", "Bestand.Studies"];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void NoLibraryWritesAFlag(string project) =>
        Assert.DoesNotContain(Places(project, step => step.Operand is string text && Flag().IsMatch(text)), IsNoCommandLine);

    [Theory]
    [MemberData(nameof(Libraries))]
    public void NoOptionIsTurnedIntoTextBeforeItsFindingIs(string project)
    {
        static bool IsOption(TypeReference type) =>
            type.Name.Split('`')[0].EndsWith("Option", StringComparison.Ordinal) || type.Name is "Phrase" or "OptionName";
        static bool Spells(Instruction step) =>
            step.Operand is GenericInstanceMethod { DeclaringType.Name: "DefaultInterpolatedStringHandler" } call
            && call.GenericArguments.Any(IsOption);

        Assert.Empty(Places(project, Spells));
    }

    [Fact]
    public void NoCodeThatWasRecordedGoesAway()
    {
        string[] files = Directory.GetFiles(Path.Combine(Support.Places.Root, "src"), "*.cs", SearchOption.AllDirectories);
        string source = string.Concat(files.Select(File.ReadAllText));
        Assert.DoesNotContain(File.ReadAllLines(Support.Places.Case("codes.txt")), code =>
            !source.Contains($"\"{code}\"", StringComparison.Ordinal)
        );
    }

    private static bool IsNoCommandLine(string place) => !place.Contains("get_ExampleLine", StringComparison.Ordinal);

    private static string[] Places(string project, Func<Instruction, bool> test)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, project + ".dll"));
        return
        [
            .. from type in module.GetTypes()
            from method in type.Methods
            where method.HasBody && method.Body.Instructions.Any(test)
            select $"{type.Name}.{method.Name}",
        ];
    }

    [GeneratedRegex(@"(^|\s)--[a-z]")]
    private static partial Regex Flag();
}
