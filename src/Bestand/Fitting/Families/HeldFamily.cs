using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>A law of which some parameters are given. Its parameters and search variables are the others.</summary>
internal sealed class HeldFamily : Family
{
    /// <summary>Which variable a parameter decides does not depend on the scales.</summary>
    private static readonly Scales AnyScales = new(1, 1, 0);

    private readonly Family law;
    private readonly Dictionary<string, double> held;

    public HeldFamily(Family law, string text)
    {
        this.law = law;
        held = LawText.Parse(law.Name + text[text.IndexOf('(')..]).Numbers();
        string[] names = Array.ConvertAll(law.Parameters, parameter => parameter.Name);
        if (held.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw Require.Bad("bad-law", $"A fit of {law.Name} can hold {string.Join(" or ", names)}, but not {unknown}.");
        }

        Parameters = Array.FindAll(law.Parameters, parameter => !held.ContainsKey(parameter.Name));
        if (Parameters.Length == 0)
        {
            throw Require.Bad("bad-law", $"{text} holds every parameter, so nothing is left to fit.");
        }

        // The law itself says which values it takes.
        const double Harmless = 1.5;
        Build([.. Parameters.Select(_ => Harmless)]);
        Name = $"{law.Name}({string.Join(',', held.Select(own => FormattableString.Invariant($"{own.Key}={own.Value}")))})";
    }

    public override string Name { get; }

    public override (string Name, Domain Domain)[] Parameters { get; }

    /// <summary>The first variable is the law's form, and the others are its level.</summary>
    public override bool HasLevel => law.HasLevel && Holdings(AnyScales).All(own => own.Variable == 0);

    public override bool HasForceAtZero => law.HasForceAtZero;

    public override double[][] Starts(Scales scales) =>
        Array.ConvertAll(law.Starts(scales), start =>
            start.Where((_, variable) => Holdings(scales).All(own => own.Variable != variable)).ToArray());

    public override Func<double, Hazard> HazardAt(Jet[] search, Scales scales) => law.HazardAt(Whole(search, scales), scales);

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift) =>
        [.. law.ParametersAt(Whole(search, scales), scales, shift).Where((_, place) => !held.ContainsKey(law.Parameters[place].Name))];

    public override Lifetime Build(double[] parameters)
    {
        var free = new Queue<double>(parameters);
        return law.Build(Array.ConvertAll(law.Parameters, own => held.TryGetValue(own.Name, out double value) ? value : free.Dequeue()));
    }

    public override (int, Func<Jet, Jet>) Holding(string parameter, double value, Scales scales) => law.Holding(parameter, value, scales);

    private IEnumerable<(int Variable, Func<Jet, Jet> Value)> Holdings(Scales scales) =>
        held.Select(own => law.Holding(own.Key, own.Value, scales)).OrderBy(own => own.Variable);

    private Jet[] Whole(Jet[] search, Scales scales)
    {
        List<Jet> variables = [.. search];
        foreach ((int variable, Func<Jet, Jet> value) in Holdings(scales))
        {
            variables.Insert(variable, value(variables[0]));
        }

        return [.. variables];
    }
}
