using System.Globalization;

namespace Bestand;

/// <summary>One parameter of a law.</summary>
/// <param name="Name">Its name, as in <c>shape</c>.</param>
/// <param name="Values">Its value; several for a list of coefficients.</param>
public sealed record LawParameter(string Name, IReadOnlyList<double> Values);

/// <summary>A law's name and parameters. Its text is what <see cref="Law.Parse"/> reads, and gives the very same law back.</summary>
public sealed class LawDefinition
{
    internal const string ClockKey = "clock";

    internal LawDefinition(string name, LawParameter[] parameters, Clock clock = Clock.Age)
    {
        Name = name;
        Parameters = parameters.AsReadOnly();
        Clock = clock;
    }

    /// <summary>The name, as in <c>weibull</c>.</summary>
    public string Name { get; }

    /// <summary>The parameters in their usual order; none for a built-in table.</summary>
    public IReadOnlyList<LawParameter> Parameters { get; }

    /// <summary>Whether the law's time is the age or the service.</summary>
    public Clock Clock { get; }

    /// <summary>The value of a parameter that is one number.</summary>
    public double this[string parameter] =>
        Find(parameter)?.Values is [double value]
            ? value
            : throw Require.Bad("bad-law", $"The law {Name} has no parameter '{parameter}' that is one number.");

    /// <summary>The law as text, such as <c>weibull(shape=3,scale=40)</c>, with every digit.</summary>
    public override string ToString()
    {
        List<string> parts = [.. Parameters.Select(parameter => $"{parameter.Name}={TextOf(parameter.Values)}")];
        if (Clock == Clock.Service)
        {
            parts.Add(ClockKey + "=service");
        }

        return parts.Count == 0 ? Name : $"{Name}({string.Join(',', parts)})";
    }

    internal LawParameter? Find(string parameter) =>
        Parameters.FirstOrDefault(own => own.Name.Equals(parameter, StringComparison.OrdinalIgnoreCase));

    private static string TextOf(IReadOnlyList<double> values)
    {
        string numbers = string.Join(',', values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));
        return values.Count == 1 ? numbers : $"[{numbers}]";
    }
}
