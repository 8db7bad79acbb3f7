using System.Text.RegularExpressions;
using Bestand.Expressions;
using static Bestand.LawsByMoments;

namespace Bestand;

/// <summary>A law as text: its name and its named parameters.</summary>
internal sealed partial class LawText
{
    public const string LocationKey = "location";

    private static readonly Form[] Forms =
    [
        new("exponential", "rate", p => Law.Exponential(p["rate"])),
        new("exponential", "mean", p => Law.Exponential(1 / Require.Positive(p["mean"], "mean"))),
        new("dormoy", "a", p => Law.Dormoy(p["a"])),
        new("weibull", "shape,scale", p => Law.Weibull(p["shape"], p["scale"])),
        new("weibull", "shape,mean", p => Weibull(p["shape"], p["mean"])),
        new("weibull", "mean,sd", p => Weibull(WeibullShape(p["mean"], p["sd"]), p["mean"])),
        new("gamma", "shape,scale", p => Law.Gamma(p["shape"], p["scale"])),
        new("gamma", "shape,mean", p => Gamma(p["shape"], p["mean"])),
        new("gamma", "mean,sd", p => Gamma(GammaShape(p["mean"], p["sd"]), p["mean"])),
        new("loglogistic", "shape,scale", p => Law.LogLogistic(p["shape"], p["scale"])),
        new("loglogistic", "shape,mean", p => LogLogistic(p["shape"], p["mean"])),
        new("loglogistic", "mean,sd", p => LogLogistic(LogLogisticShape(p["mean"], p["sd"]), p["mean"])),
        new("lognormal", "mu,sigma", p => Law.LogNormal(p["mu"], p["sigma"])),
        new("lognormal", "mean,sd", p => Law.LogNormalWithMean(p["mean"], p["sd"])),
        new("inverse-gaussian", "mean,shape", p => Law.InverseGaussian(p["mean"], p["shape"])),
        new("inverse-gaussian", "mean,sd", p => InverseGaussian(p["mean"], p["sd"])),
        new("normal", "mean,sd", p => Law.Normal(p["mean"], p["sd"])),
        new("uniform", "min,max", p => Law.Uniform(p["min"], p["max"])),
        new("uniform", "mean,sd", p => Uniform(p["mean"], p["sd"])),
        new("fixed", "life", p => Law.Fixed(p["life"])),
        new("fixed", "mean", p => Law.Fixed(p["mean"])),
        new("gompertz", "b,c", p => Law.Gompertz(p["b"], p["c"])),
        new("makeham", "a,b,c", p => Law.Makeham(p["a"], p["b"], p["c"])),
        new("demoivre", "omega", p => Law.DeMoivre(p["omega"])),
        new("demoivre", "mean", p => Law.DeMoivre(2 * Require.Positive(p["mean"], "mean"))),
        new("achard", "m,omega", p => Law.Achard(p["m"], p["omega"])),
        new("jecklin-leimbacher", "k,omega", p => Law.JecklinLeimbacher(p["k"], p["omega"])),
        new("polyexp", "a,k,b0,b1", p => Law.PolyExp(p.List("a"), p["k"], p.Optional("b0", 0), p.Optional("b1", 1))),
        new("sult", "", _ => Law.Sult),
        new("ammeter", "", p => Law.AmmeterTable(p.fractional)),
        new("gotha", "", _ => Law.Gotha),
    ];

    private readonly string name;
    private readonly Dictionary<string, double[]> parameters;
    private Clock? clock;
    private FractionalAges fractional;
    private Form? form;

    private LawText(string name, Dictionary<string, double[]> parameters)
    {
        this.name = name;
        this.parameters = parameters;
    }

    public static IEnumerable<string> Names => Forms.Select(own => own.Name).Distinct();

    public bool HasList => parameters.Values.Any(values => values.Length > 1);

    /// <summary>A name and its brackets, which may hold others: at the start, after a mixture's share, or after law=.</summary>
    [GeneratedRegex(@"(?<=(?:^|\*|law=)\s*)(?<name>[A-Za-z-]+)\s*\((?<inside>(?>\[[^\]]*\]|[^()]|(?<in>\()|(?<-in>\)))*)(?(in)(?!))\)")]
    private static partial Regex LawCall { get; }

    /// <summary>One law with nothing but plain numbers, as each row of a batch may have.</summary>
    [GeneratedRegex(@"^[a-z]+\((?:[a-z]+=[0-9]+(?:\.[0-9]+)?[,)])+$")]
    private static partial Regex PlainLaw { get; }

    private string Usage => string.Join(" or ", Forms.Where(own => own.Name == name).Select(own => own.Usage));

    private double this[string key] =>
        List(key) is [double value] ? value : throw Require.Bad("bad-law", $"{key} must be one number, not a list.");

    /// <summary>Whether the text is meant as a law, rightly spelt or not, rather than as the path of a file.</summary>
    public static bool Resembles(string text)
    {
        string[] parts = text.Trim().Split('(', 2);
        string head = parts[0].Trim();
        bool known = Array.Exists(Forms, own => own.Name.Equals(head, StringComparison.OrdinalIgnoreCase));
        return known || (parts is [_, [.., ')']] && head.All(letter => char.IsAsciiLetter(letter) || letter is '-' or '_' or ' '));
    }

    /// <summary>A text in which each parameter of each law is what a function makes of its name and its value.</summary>
    public static string WithParameters(string text, Func<string, string, string> change)
    {
        string Changed(string parameter) =>
            parameter.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value]
            && !key.Equals(LawDefinition.ClockKey, StringComparison.OrdinalIgnoreCase)
            && NumberSyntax.Parse(value) is null
                ? $"{key}={ChangedList(key, value)}"
                : parameter;

        // Only the coefficients a are a list. Elsewhere such brackets name a column.
        string ChangedList(string key, string value) =>
            key is "a" or "A" && value is ['[', .. string items, ']'] && (items.Contains(',') || NumberSyntax.Parse(items) is not null)
                ? $"[{string.Join(',', Rule.SplitAtCommas(items).Select(item => change(key, item)))}]"
                : change(key, value);

        return PlainLaw.IsMatch(text) ? text : LawCall.Replace(text, law =>
            Names.Contains(law.Groups["name"].Value, StringComparer.OrdinalIgnoreCase)
                ? $"{law.Groups["name"]}({string.Join(',', Rule.SplitAtCommas(law.Groups["inside"].Value).Select(Changed))})"
                : law.Value
        );
    }

    public static LawText Parse(string text)
    {
        string[] parts = text.Trim().Split('(', 2);
        string name = parts[0].Trim().ToLowerInvariant();
        if (!Array.Exists(Forms, own => own.Name == name))
        {
            throw Require.Bad("bad-law", $"There is no law '{parts[0].Trim()}'. {Spelling.Suggest(name, Names)}");
        }

        var law = new LawText(name, []);
        if (parts is [_, string inside])
        {
            law.ReadParameters(inside.EndsWith(')') ? inside[..^1] : throw law.Malformed("the closing bracket is missing"));
        }

        return law;
    }

    /// <summary>The parameters that are given here and have another value in the other law.</summary>
    public IEnumerable<string> ChangedIn(LawText other) =>
        parameters.Where(own => !own.Value.SequenceEqual(other.parameters.GetValueOrDefault(own.Key, own.Value))).Select(own => own.Key);

    /// <summary>The parameters that are given, of which none may be a list.</summary>
    public Dictionary<string, double> Numbers() =>
        clock is null ? parameters.Keys.ToDictionary(key => key, key => this[key]) : throw Malformed("clock is no parameter");

    /// <summary>The same law with some parameters set anew.</summary>
    public LawText With(IEnumerable<KeyValuePair<string, double>> changes)
    {
        var changed = new Dictionary<string, double[]>(parameters);
        foreach ((string key, double value) in changes)
        {
            changed[key.ToLowerInvariant()] = [value];
        }

        return new LawText(name, changed) { clock = clock };
    }

    /// <summary>Changes a parameter that it has, for the next law to be built.</summary>
    public void Set(string key, double value) => parameters[key][0] = value;

    public Lifetime Build(FractionalAges fractionalAges = FractionalAges.Uniform)
    {
        fractional = fractionalAges;
        form ??= FormOfParameters();

        try
        {
            Lifetime life = form.Make(this);
            life = parameters.ContainsKey(LocationKey) ? life.Shifted(this[LocationKey]) : life;
            return clock == Clock.Service ? life.ByService() : life;
        }
        catch (BadInputException problem)
        {
            throw BadInputException.Of(problem.Finding.After($"In the law {name}, "));
        }
    }

    private Form FormOfParameters() =>
        Array.Find(Forms, own => own.Name == name && parameters.Keys.All(key => key == LocationKey || own.Keys.Contains(key)))
        ?? throw Malformed($"the parameters {string.Join(", ", parameters.Keys)} do not fit");

    /// <summary>Reads <c>key=value,key=[value,value]</c>.</summary>
    private void ReadParameters(string text)
    {
        string rest = text.Trim();
        while (rest.Length > 0)
        {
            int equals = rest.IndexOf('=');
            string key = equals > 0 ? rest[..equals].Trim().ToLowerInvariant() : throw Malformed($"'{rest}' has no name");
            rest = rest[(equals + 1)..].TrimStart();
            int end = rest.StartsWith('[') ? rest.IndexOf(']') + 1 : (rest + ",").IndexOf(',');
            ReadParameter(key, rest[..end].Trim());
            rest = rest[end..].TrimStart().TrimStart(',').Trim();
        }
    }

    private void ReadParameter(string key, string value)
    {
        if (parameters.ContainsKey(key) || (key == LawDefinition.ClockKey && clock is not null))
        {
            throw Malformed($"{key} is given twice");
        }

        if (key == LawDefinition.ClockKey)
        {
            clock = value.ToLowerInvariant() switch
            {
                "age" => Clock.Age,
                "service" => Clock.Service,
                _ => throw Malformed($"clock is '{value}', but it must be age or service"),
            };
            return;
        }

        double Number(string text) => NumberSyntax.Parse(text) ?? throw Malformed($"{key} is '{text.Trim()}', which is no number");
        parameters[key] = Array.ConvertAll(value.Trim('[', ']').Split(','), Number);
    }

    private double[] List(string key) =>
        parameters.TryGetValue(key, out double[]? values) ? values : throw Require.Bad("bad-law", $"{key} is missing. Write {Usage}.");

    private double Optional(string key, double otherwise) => parameters.ContainsKey(key) ? this[key] : otherwise;

    private BadInputException Malformed(string problem) => Require.Bad("bad-law", $"In the law {name}, {problem}. Write {Usage}.");

    private sealed class Form(string name, string keys, Func<LawText, Lifetime> make)
    {
        public string Name => name;

        public string[] Keys { get; } = keys.Split(',', StringSplitOptions.RemoveEmptyEntries);

        public Func<LawText, Lifetime> Make => make;

        public string Usage => Keys.Length == 0 ? name : $"{name}({string.Join(",", Keys.Select(key => key + "=…"))})";
    }
}
