using System.Diagnostics;
using System.Text.Json;

namespace Bestand.Tests.CommandLine;

/// <summary>The cases in Cases/*.json: command lines with answers that were computed independently.</summary>
public class ReferenceCases
{
    private static readonly string[] KnownKeys =
    [
        "args", "environment", "exit", "stderr", "or_refusal", "or_warning", "warning", "no_warning",
        "keys", "rows", "count", "nonnegative", "absolute", "relative",
    ];

    public static TheoryData<string, int> All =>
        [
            .. from path in Directory.GetFiles(Places.Case(""), "*.json").Order()
            let file = Path.GetFileName(path)
            from index in Enumerable.Range(0, Load(file).GetArrayLength())
            select (file, index),
        ];

    [Theory]
    [MemberData(nameof(All))]
    public void GiveTheIndependentAnswer(string file, int index)
    {
        JsonElement given = Load(file)[index];
        Assert.All(given.EnumerateObject(), key => Assert.Contains(key.Name, KnownKeys));
        Outcome run = Run(given);
        string[] excuse = [.. Texts(given, "or_refusal"), .. Texts(given, "or_warning")];
        if (run.Status == 2 && excuse.Length > 0)
        {
            Assert.True(Says(run.Errors, excuse), run.Errors);
            return;
        }

        Assert.True(run.Status == (given.TryGetProperty("exit", out JsonElement exit) ? exit.GetInt32() : 0), run.Errors);
        if (Warns(run, Texts(given, "or_warning")))
        {
            return;
        }

        Assert.True(Says(run.AllErrors, Texts(given, "stderr")), run.Errors);
        Assert.True(!given.TryGetProperty("warning", out _) || Warns(run, Texts(given, "warning")), run.Errors);
        Assert.True(!given.TryGetProperty("no_warning", out _) || run.Warnings.Length == 0, run.Errors);
        CheckTable(given, run);
    }

    internal static IEnumerable<string[]> Arguments(string file) =>
        Load(file).EnumerateArray().Select(given => Array.ConvertAll(Texts(given, "args"), Located));

    private static Outcome Run(JsonElement given)
    {
        string[] args = [.. Texts(given, "args").Select(Located)];
        if (!given.TryGetProperty("environment", out JsonElement variables))
        {
            return Outcome.OfNativeIfAny(args);
        }

        ProcessStartInfo start = Outcome.Tool(Places.Case(""), args);
        foreach (JsonProperty variable in variables.EnumerateObject())
        {
            start.Environment[variable.Name] = variable.Value.GetString();
        }

        return Outcome.Of(start);
    }

    private static void CheckTable(JsonElement given, Outcome run)
    {
        List<Dictionary<string, string>> rows = run.Rows;
        Assert.Equal(given.TryGetProperty("count", out JsonElement count) ? count.GetInt32() : rows.Count, rows.Count);
        Assert.All(Texts(given, "nonnegative").SelectMany(column => run[column]), value => Assert.True(value >= 0));
        string[] keys = Texts(given, "keys");
        foreach (JsonElement wanted in Items(given, "rows"))
        {
            Dictionary<string, string> row = rows.First(row => keys.All(key => Same(row[key], wanted.GetProperty(key))));
            foreach (JsonProperty cell in wanted.EnumerateObject().Where(cell => !keys.Contains(cell.Name)))
            {
                CheckCell(given, row, cell);
            }
        }
    }

    private static void CheckCell(JsonElement given, Dictionary<string, string> row, JsonProperty cell)
    {
        if (cell.Value.ValueKind == JsonValueKind.Null)
        {
            Assert.Empty(row[cell.Name]);
            return;
        }

        double exact = cell.Value.GetDouble();
        double miss = Math.Abs(double.Parse(row[cell.Name]) - exact);
        double allowed = given.GetProperty("absolute").GetDouble() + given.GetProperty("relative").GetDouble() * Math.Abs(exact);
        Assert.True(miss <= allowed, $"{cell.Name} is {row[cell.Name]}, not {exact}.");
        if (cell.Name == "expected")
        {
            Assert.True(miss <= double.Parse(row["error"]) + 1e-12 * Math.Max(1, exact), "The stated error is too small.");
        }
    }

    private static bool Says(string text, string[] words) => words.All(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static bool Warns(Outcome run, string[] words) => words.Length > 0 && run.Warnings.Any(line => Says(line, words));

    private static JsonElement[] Items(JsonElement given, string key) =>
        given.TryGetProperty(key, out JsonElement list) ? [.. list.EnumerateArray()] : [];

    private static string[] Texts(JsonElement given, string key) => Array.ConvertAll(Items(given, key), item => item.GetString()!);

    private static JsonElement Load(string file) => JsonElement.Parse(File.ReadAllText(Places.Case(file)));

    private static bool Same(string cell, JsonElement wanted) =>
        wanted.ValueKind == JsonValueKind.String ? cell == wanted.GetString() : Math.Abs(double.Parse(cell) - wanted.GetDouble()) < 1e-9;

    private static string Located(string arg)
    {
        const string Published = "../data/";
        string folder = arg.Contains(Published, StringComparison.Ordinal) ? Places.Published("") + "/" : "";
        return arg.Replace("files/", Places.Case("files/"), StringComparison.Ordinal).Replace(Published, folder, StringComparison.Ordinal);
    }
}
