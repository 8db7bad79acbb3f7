using Bestand.Decrements;

namespace Bestand.Studies;

/// <summary>A method to be set beside the differences of automatic order.</summary>
/// <param name="Name">Its column.</param>
/// <param name="Rate">Its probability by age and cause; null where it has none.</param>
internal sealed record RivalMethod(string Name, Func<int, string, double?> Rate)
{
    public static readonly ChoiceOption<DecrementMethod> Option = new(
        "method",
        "How one kind is found from the other.",
        ("differences", DecrementMethod.Differences),
        ("uniform", DecrementMethod.Uniform),
        ("product", DecrementMethod.Product),
        ("midyear", DecrementMethod.Midyear),
        ("uniform-single", DecrementMethod.UniformSingle)
    )
    {
        Default = "differences",
    };

    /// <summary>The paper's short form, and then the algebraic methods.</summary>
    public static RivalMethod[] For(DecrementTable source)
    {
        DecrementTable shortForm = source.Convert(DecrementMethod.Differences, order: 2).Table;
        IEnumerable<DecrementMethod> algebraic = Enum.GetValues<DecrementMethod>().Except([DecrementMethod.Differences]);
        return [new("order_2", (age, cause) => shortForm[age, cause]), .. algebraic.Select(method => Algebraic(source, method))];
    }

    private static RivalMethod Algebraic(DecrementTable source, DecrementMethod method)
    {
        double? Rate(int age, string cause) =>
            AlgebraicMethods.Convert(source.Kind, method, source.Rates[source.Year(age)])?[source.IndexOf(cause)];
        return new RivalMethod(Option.WordFor(method).Replace('-', '_'), Rate);
    }
}
