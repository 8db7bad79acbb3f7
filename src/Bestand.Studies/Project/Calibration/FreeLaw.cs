using Bestand.Expressions;

namespace Bestand.Studies;

/// <summary>A law whose parameters are formulas of the free names. They are bound once, so that a trial reads no option.</summary>
internal sealed class FreeLaw
{
    private readonly LawText law;
    private readonly Variable[] names;
    private readonly (string Key, BoundRule Value)[] parameters;

    private FreeLaw(Settings settings, FreeNumber[] free, GivenValue given, LawText law)
    {
        this.law = law;
        var scope = new Scope(new Worksheet(settings.Definitions));
        names = Array.ConvertAll(free, number => scope.Declare(number.Name));
        BoundRule Bound(string formula) => scope.Bind(given.RuleOf(LifeOptions.Life, "", formula));
        parameters = [.. given.LawsOf(LifeOptions.Life).Formulas.Select(own => (own.Key.ToLowerInvariant(), Bound(own.Formula)))];
    }

    /// <summary>Null unless the life is one law, in which each formula is a whole parameter.</summary>
    /// <param name="settings">The options, without the free names.</param>
    /// <param name="free">The free names.</param>
    /// <param name="life">The text of the life with some numbers for them.</param>
    public static FreeLaw? Of(Settings settings, FreeNumber[] free, string life)
    {
        if (!LawText.Resembles(life))
        {
            return null;
        }

        var law = LawText.Parse(life);
        return law.HasList ? null : new FreeLaw(settings, free, settings.Given[LifeOptions.Life][^1], law);
    }

    /// <summary>It is for one thread at a time.</summary>
    public Lifetime At(double[] numbers)
    {
        for (int i = 0; i < names.Length; i++)
        {
            names[i].Set(numbers[i]);
        }

        foreach ((string key, BoundRule value) in parameters)
        {
            law.Set(key, value.Number());
        }

        return law.Build();
    }
}
