using System.Numerics;

namespace Bestand.Studies;

/// <summary>A closed form in each of its notations, with what it says about the long run.</summary>
internal sealed class FormulaText(EntryFormula formula, Lifetime life)
{
    /// <summary>How many mean lives stand for the span of a formula that holds for ever.</summary>
    private const int LivesShown = 5;

    /// <summary>A real part below this is the rounding of a root at 0.</summary>
    private const double RootRounding = 1e-25;

    public EntryFormula Formula => formula;

    /// <summary>The time that the intervals cover.</summary>
    public double Span => double.IsFinite(formula.Intervals[^1].To) ? formula.Intervals[^1].To : LivesShown * life.Mean;

    public string Plain()
    {
        static string Of(FormulaInterval interval)
        {
            string terms = interval.ToText().Replace("\n", "\n  ", StringComparison.Ordinal);
            return $"\nFor {Range(interval)}, with {Shift(interval)} ({interval.Digits} digits):\n    {terms}";
        }

        return Lines(["The entry rate per starting member", .. formula.Intervals.Select(Of), "", .. Facts()]);
    }

    public string Latex()
    {
        static string Of(FormulaInterval interval, int n) =>
            $"% {Range(interval)}, with {Shift(interval)}\n\\begin{{align*}}\n\\varphi_{{{n}}}(x) &= {interval.ToLatex()}\n\\end{{align*}}";
        return Lines([.. formula.Intervals.Select(Of), .. Facts().Select(fact => "% " + fact)]);
    }

    public string Spreadsheet(string cell)
    {
        string Of(FormulaInterval interval) =>
            $"For {Range(interval)}, with t in {cell} (error below {interval.SpreadsheetError:0.0e0}):\n{interval.ToSpreadsheet(cell)}\n";
        return Lines([.. formula.Intervals.Select(Of), .. Facts()]);
    }

    /// <summary>The steady state and the wave, in sentences.</summary>
    public IEnumerable<string> Behaviour()
    {
        string growing = formula.Growth == 0 ? "" : $" * {1 + formula.Growth:G15}^t";
        yield return formula.LongRunRate is { } rate
            ? $"Steady state: the rate tends to {rate:G10}{growing}."
            : "Steady state: there is none, since the stock shrinks faster than members leave, or than the wave dies away.";
        yield return formula.Wave is { } wave
            ? $"Damped wave: period {wave.Period:G8}; it decays like exp(-{wave.Decay:G8} * t), so it halves every {wave.HalfLife:G6}."
            : "Damped wave: there is none.";
        yield return formula.SettlingTime is { } time
            ? $"The rate stays within 1 % of its long-run path from t = {time:G6} on."
            : "The rate does not come to stay within 1 % of a long-run path.";
    }

    /// <summary>The roots and the jumps, in sentences.</summary>
    public List<string> Structure()
    {
        IEnumerable<string> roots = formula.Roots.Where(root => root.Imaginary >= 0).CountBy(root => root).Select(Root);
        List<string> facts = [$"Characteristic roots: {string.Join(", ", roots.DefaultIfEmpty("none"))}."];
        if (formula.FirstJumpingDerivative(1) is not null)
        {
            IEnumerable<string> jumps = formula.Intervals.Select(
                (interval, n) => $"{formula.FirstJumpingDerivative(n + 1)} at t = {interval.To}"
            );
            facts.Add($"First derivative that jumps (0 is the rate itself): {string.Join(", ", jumps)}.");
        }

        return facts;
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";

    private static string Range(FormulaInterval interval) =>
        double.IsFinite(interval.To) ? $"{interval.From} <= t < {interval.To}" : "all t >= 0";

    private static string Shift(FormulaInterval interval) => interval.From == 0 ? "x = t" : $"x = t - {interval.From}";

    private static string Root(KeyValuePair<Complex, int> counted)
    {
        (Complex root, int times) = counted;
        double real = Math.Abs(root.Real) < RootRounding ? 0 : root.Real;
        string imaginary = root.Imaginary == 0 ? "" : $" ± {root.Imaginary:G10}i";
        return $"{real:G10}{imaginary}{(times > 1 ? $" ({times} times)" : "")}";
    }

    private List<string> Facts() => [.. Structure(), .. Behaviour()];
}
