using System.Text.Json;
using System.Text.Json.Nodes;
using Bestand.Files;

namespace Bestand.Studies;

/// <summary>A closed form for other programs: its terms as a table, and everything about it as JSON.</summary>
internal static class FormulaData
{
    public static readonly string[] TermColumns = ["from", "to", "coefficient", "power", "exponent", "function", "frequency"];

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static IEnumerable<ResultValue[]> Terms(EntryFormula formula) =>
        from interval in formula.Intervals
        from term in interval.Terms
        select new ResultValue[]
        {
            interval.From,
            interval.To,
            term.Coefficient,
            term.Power,
            term.Exponent,
            FunctionOf(term),
            term.Frequency,
        };

    public static string Json(EntryFormula formula)
    {
        var json = new JsonObject
        {
            ["growth"] = formula.Growth,
            ["long_run_rate"] = Finite(formula.LongRunRate),
            ["wave_period"] = Finite(formula.Wave?.Period),
            ["wave_decay"] = Finite(formula.Wave?.Decay),
            ["settling_time"] = Finite(formula.SettlingTime),
            ["roots"] = new JsonArray([
                .. formula.Roots.Select(root => new JsonObject { ["real"] = root.Real, ["imaginary"] = root.Imaginary }),
            ]),
            ["intervals"] = new JsonArray([
                .. formula.Intervals.Select((interval, n) => Of(interval, n == 0 ? null : formula.FirstJumpingDerivative(n))),
            ]),
        };
        return json.ToJsonString(Indented) + "\n";
    }

    private static JsonObject Of(FormulaInterval interval, int? firstJumpingDerivative) =>
        new()
        {
            ["from"] = interval.From,
            ["to"] = Finite(interval.To),
            ["digits"] = interval.Digits,
            ["first_jumping_derivative"] = firstJumpingDerivative,
            ["terms"] = new JsonArray([.. interval.Terms.Select(Of)]),
        };

    private static JsonObject Of(FormulaTerm term) =>
        new()
        {
            ["coefficient"] = WithAllDigits(term.Coefficient),
            ["power"] = term.Power,
            ["exponent"] = WithAllDigits(term.Exponent),
            ["function"] = FunctionOf(term),
            ["frequency"] = WithAllDigits(term.Frequency),
        };

    /// <summary>A JSON number that keeps more digits than a double has.</summary>
    private static JsonNode? WithAllDigits(string number) => JsonNode.Parse(number);

    private static string FunctionOf(FormulaTerm term) => term.IsSine ? "sin" : "cos";

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
