using System.Text.Json;

namespace Bestand.Tests.CommandLine;

/// <summary>The cases in Cases/*.json: command lines with answers that were computed independently.</summary>
public class ReferenceCases
{
    public static TheoryData<string, int> All =>
        [
            .. Directory
                .GetFiles(Places.Case(""), "*.json")
                .Order()
                .SelectMany(path =>
                    Enumerable.Range(0, Load(Path.GetFileName(path)).GetArrayLength()).Select(i => (Path.GetFileName(path), i))
                ),
        ];

    [Theory]
    [MemberData(nameof(All))]
    public void GiveTheIndependentAnswer(string file, int index)
    {
        JsonElement given = Load(file)[index];
        IEnumerable<JsonElement> List(string name) => given.TryGetProperty(name, out JsonElement list) ? list.EnumerateArray() : [];
        Outcome run = Outcome.OfNativeIfAny([.. List("args").Select(arg => Located(arg.GetString()!))]);
        Assert.True(run.Status == (given.TryGetProperty("exit", out JsonElement exit) ? exit.GetInt32() : 0), run.Errors);
        Assert.All(List("stderr"), word => Assert.Contains(word.GetString()!, run.Errors, StringComparison.OrdinalIgnoreCase));
        Assert.All(List("nonnegative").SelectMany(column => run[column.GetString()!]), value => Assert.True(value >= 0));
        List<Dictionary<string, string>> rows = run.Rows;
        foreach (JsonElement wanted in List("rows"))
        {
            string[] keys = [.. List("keys").Select(key => key.GetString()!)];
            Dictionary<string, string> row = rows.First(row => keys.All(key => Same(row[key], wanted.GetProperty(key))));
            foreach (JsonProperty cell in wanted.EnumerateObject().Where(cell => !keys.Contains(cell.Name)))
            {
                if (cell.Value.ValueKind == JsonValueKind.Null)
                {
                    Assert.Empty(row[cell.Name]);
                    continue;
                }

                double exact = cell.Value.GetDouble(),
                    miss = Math.Abs(double.Parse(row[cell.Name]) - exact);
                Assert.InRange(
                    miss,
                    0,
                    given.GetProperty("absolute").GetDouble() + given.GetProperty("relative").GetDouble() * Math.Abs(exact)
                );
                Assert.True(
                    cell.Name != "expected" || miss <= double.Parse(row["error"]) + 1e-12 * Math.Max(1, exact),
                    "The stated error is too small."
                );
            }
        }
    }

    private static JsonElement Load(string file) => JsonElement.Parse(File.ReadAllText(Places.Case(file)));

    private static bool Same(string cell, JsonElement wanted) =>
        wanted.ValueKind == JsonValueKind.String ? cell == wanted.GetString() : Math.Abs(double.Parse(cell) - wanted.GetDouble()) < 1e-9;

    private static string Located(string arg) =>
        arg.StartsWith("../data/", StringComparison.Ordinal) ? Places.Published(arg["../data/".Length..])
        : arg.Replace("files/", Places.Case("files/"), StringComparison.Ordinal);
}
