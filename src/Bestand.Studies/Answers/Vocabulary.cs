namespace Bestand.Studies;

/// <summary>The words in which an answer speaks of a population. As it stands it suits any, and rounds nothing to whole numbers.</summary>
internal sealed record Vocabulary
{
    /// <summary>An expected count below this is the rounding of none.</summary>
    private const double None = 1e-9;

    /// <summary>Whether the stock is measured and not counted, so that the chance in it would depend on the unit.</summary>
    public bool IsMeasured { get; private init; }

    public string One { get; private init; } = "member";

    public string Many { get; private init; } = "members";

    public string Entrants { get; private init; } = "entrants";

    public string Exits { get; private init; } = "exits";

    /// <summary>What follows "must".</summary>
    public string Enter { get; private init; } = "enter";

    /// <summary>What several do, or what is done to them.</summary>
    public string Entering { get; private init; } = "enter";

    public string HaveEntered { get; private init; } = "have entered";

    public string NoneEnters { get; private init; } = "nobody enters";

    public string Leaving { get; private init; } = "leave";

    public string HaveLeft { get; private init; } = "have left";

    public string Stay { get; private init; } = "stay";

    public string EntryRate { get; private init; } = "entry rate";

    /// <summary>What is set aside for each member, and the sum of that.</summary>
    public string Contribution { get; private init; } = "contribution";

    public string Contributions { get; private init; } = "contributions";

    public string Outgo { get; private init; } = "costs and pensions";

    /// <summary>What those at the exit age do.</summary>
    public string Retiring { get; private init; } = "retire";

    /// <summary>Whether sentences count in whole numbers.</summary>
    public bool IsWhole { get; private init; }

    /// <summary>The cause of an exit age; null if that keeps its name.</summary>
    private string? Retirement { get; init; }

    private bool IsNamed { get; init; }

    private bool ArePeople { get; init; }

    /// <summary>The words for a kind of population, with the user's noun if there is one.</summary>
    public static Vocabulary Of(PopulationKind? kind, string? noun) =>
        kind switch
        {
            PopulationKind.Assets => OfAssets(Named(noun ?? "unit")),
            PopulationKind.Material => OfMaterial(noun),
            PopulationKind.People => Of(kind: null, noun) with { IsWhole = true, ArePeople = true },
            _ => noun is null ? new Vocabulary() : Named(noun),
        };

    /// <summary>A stock of 1 stands for any, and its results are shares.</summary>
    public Vocabulary ForStockOf(double size) => size > 1 ? this : this with { IsWhole = false };

    /// <summary>People who neither pay in nor draw a pension only cost money, as a workforce does.</summary>
    public Vocabulary For(Terms? terms) =>
        ArePeople && terms is { Contribution: 0, Pension: 0, SpousePension: 0 }
            ? this with
            {
                Contribution = "budget",
                Outgo = "costs",
            }
            : this;

    public string Count(double value) =>
        Math.Abs(value) switch
        {
            _ when !IsWhole => Prose.Text(value),
            < None => "0",
            < 0.5 => "under 1",
            _ => Prose.Text(Math.Round(value, MidpointRounding.AwayFromZero)),
        };

    /// <summary>A count with its noun.</summary>
    public string Counted(double value) => $"{Count(value)} {(Count(value) is "1" or "under 1" ? One : Many)}";

    /// <summary>A count, with its noun if the user has given one.</summary>
    public string Stock(double value) => IsNamed ? Counted(value) : Count(value);

    /// <summary>What a cause of a life is called.</summary>
    public string Cause(string name, Lifetime life) =>
        Retirement is not null && life.CauseAtExitAge is { } cause && life.Causes[cause] == name ? Retirement : name;

    private static Vocabulary Named(string noun)
    {
        (string one, string many) = Nouns.FormsOf(noun);
        return new Vocabulary
        {
            One = one,
            Many = many,
            Entrants = "new " + many,
            IsNamed = true,
        };
    }

    private static Vocabulary OfAssets(Vocabulary named) =>
        OfThings(named) with
        {
            Exits = "removals",
            Enter = "be installed",
            Entering = "are installed",
            HaveEntered = "have been installed",
            NoneEnters = "nothing is installed",
            Leaving = "are taken out",
            HaveLeft = "have been taken out",
            EntryRate = "rate of installation",
            Retiring = "are replaced",
            Retirement = "planned replacement",
            IsWhole = true,
        };

    private static Vocabulary OfMaterial(string? measure) =>
        OfThings(new Vocabulary()) with
        {
            IsMeasured = true,
            One = "unit of stock",
            Many = measure ?? "units of stock",
            Entrants = "inflow",
            Exits = "outflow",
            Enter = "flow in",
            Entering = "flow in",
            HaveEntered = "have flowed in",
            NoneEnters = "nothing flows in",
            Leaving = "flow out",
            HaveLeft = "have flowed out",
            EntryRate = "inflow",
            Retiring = "flow out",
            Retirement = "the age limit",
            IsNamed = measure is not null,
        };

    private static Vocabulary OfThings(Vocabulary named) =>
        named with
        {
            Stay = "life",
            Contribution = "budget",
            Contributions = "income",
            Outgo = "costs",
        };
}
