using System.Numerics;
using System.Text;
using System.Text.Json;
using Bestand.Files;

namespace Bestand.Cli.Commands;

/// <summary>A closed form in each of its notations, with what it says about the long run.</summary>
internal sealed class FormulaText(EntryFormula formula)
{
    /// <summary>The time that the intervals cover; some lives if they have no end.</summary>
    public double Span(Lifetime life) => double.IsFinite(formula.Intervals[^1].To) ? formula.Intervals[^1].To : 5 * life.Mean;

    public string Plain() =>
        Lines([
            "The entry rate per starting member",
            .. formula.Intervals.Select(interval =>
                $"\nFor {Range(interval)}, with {Shift(interval)} ({interval.Digits} digits):\n    {interval.ToText().Replace("\n", "\n  ", StringComparison.Ordinal)}"
            ),
            "",
            .. Facts(),
        ]);

    public string Latex() =>
        Lines([
            .. formula.Intervals.Select(
                (interval, n) =>
                    $"% {Range(interval)}, with {Shift(interval)}\n\\begin{{align*}}\n\\varphi_{{{n}}}(x) &= {interval.ToLatex()}\n\\end{{align*}}"
            ),
            .. Facts().Select(fact => "% " + fact),
        ]);

    public string Spreadsheet(string cell) =>
        Lines([
            .. formula.Intervals.Select(interval =>
                $"For {Range(interval)}, with t in {cell} (error below {interval.SpreadsheetError:0.0e0}):\n{interval.ToSpreadsheet(cell)}\n"
            ),
            .. Facts(),
        ]);

    public ResultTable Terms() =>
        new(
            ["from", "to", "coefficient", "power", "exponent", "function", "frequency"],
            formula.Intervals.SelectMany(interval =>
                interval.Terms.Select(term =>
                    (ResultValue[])
                        [
                            interval.From,
                            interval.To,
                            term.Coefficient,
                            term.Power,
                            term.Exponent,
                            term.IsSine ? "sin" : "cos",
                            term.Frequency,
                        ]
                )
            )
        );

    public string Json()
    {
        var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            void Fields(params (string Name, object? Value)[] fields) => Array.ForEach(fields, field =>
                {
                    json.WritePropertyName(field.Name);
                    json.WriteRawValue(field.Value is null or double.PositiveInfinity ? "null" : $"{field.Value}");
                });
            void List<T>(string name, IEnumerable<T> items, Action<T> write)
            {
                json.WriteStartArray(name);
                foreach (T item in items)
                {
                    json.WriteStartObject();
                    write(item);
                    json.WriteEndObject();
                }

                json.WriteEndArray();
            }

            json.WriteStartObject();
            Fields(
                ("growth", formula.Growth),
                ("long_run_rate", formula.LongRunRate),
                ("wave_period", formula.Wave?.Period),
                ("wave_decay", formula.Wave?.Decay),
                ("settling_time", formula.SettlingTime)
            );
            List("roots", formula.Roots, root => Fields(("real", root.Real), ("imaginary", root.Imaginary)));
            List("intervals", formula.Intervals.Index(), each =>
            {
                Fields(
                    ("from", each.Item.From),
                    ("to", each.Item.To),
                    ("digits", each.Item.Digits),
                    ("first_jumping_derivative", each.Index == 0 ? null : formula.FirstJumpingDerivative(each.Index))
                );
                List("terms", each.Item.Terms, term =>
                    Fields(
                        ("coefficient", term.Coefficient),
                        ("power", term.Power),
                        ("exponent", term.Exponent),
                        ("function", term.IsSine ? "\"sin\"" : "\"cos\""),
                        ("frequency", term.Frequency)
                    )
                );
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    /// <summary>The steady state and the wave, in sentences.</summary>
    public IEnumerable<string> Behaviour()
    {
        yield return formula.LongRunRate is { } rate
            ? $"Steady state: the rate tends to {rate:G10}{(formula.Growth == 0 ? "" : $" * {1 + formula.Growth:G15}^t")}."
            : "Steady state: there is none, since the stock shrinks faster than members leave, or than the wave dies away.";
        yield return formula.Wave is { } wave
            ? $"Damped wave: period {wave.Period:G8}; it decays like exp(-{wave.Decay:G8} * t), so it halves every {wave.HalfLife:G6}."
            : "Damped wave: there is none.";
        yield return formula.SettlingTime is { } time
            ? $"The rate stays within 1 % of its long-run path from t = {time:G6} on."
            : "The rate does not come to stay within 1 % of a long-run path.";
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";

    private static string Range(FormulaInterval interval) =>
        double.IsFinite(interval.To) ? $"{interval.From} <= t < {interval.To}" : "all t >= 0";

    private static string Shift(FormulaInterval interval) => interval.From == 0 ? "x = t" : $"x = t - {interval.From}";

    private static string Root(IGrouping<Complex, Complex> same) =>
        $"{(Math.Abs(same.Key.Real) < 1e-25 ? 0 : same.Key.Real):G10}{(same.Key.Imaginary == 0 ? "" : $" ± {same.Key.Imaginary:G10}i")}{(same.Count() > 1 ? $" ({same.Count()} times)" : "")}";

    private IEnumerable<string> Facts() =>
        [
            $"Characteristic roots: {(formula.Roots.Count == 0 ? "none" : string.Join(", ", formula.Roots.Where(root => root.Imaginary >= 0).GroupBy(root => root).Select(Root)))}.",
            .. formula.FirstJumpingDerivative(1) is null
                ? []
                : (string[])
                    [
                        $"First derivative that jumps (0 is the rate itself): {string.Join(", ", formula.Intervals.Select((interval, n) => $"{formula.FirstJumpingDerivative(n + 1)} at t = {interval.To}"))}.",
                    ],
            .. Behaviour(),
        ];
}
