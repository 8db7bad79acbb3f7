using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Finds what a column of rates must be divided by. Rates that need a unit and have none are an error.</summary>
internal sealed class RateUnit(AgeColumn rates)
{
    /// <summary>Central rates and forces may pass 1 at the oldest ages, but not this.</summary>
    public const double HighestForce = 10;

    /// <summary>A heading no longer than this, such as "per 1000", is the column's own unit and no title above several.</summary>
    private const int LongestUnitLabel = 12;

    /// <summary>What is offered for rates that are too large for every usual unit.</summary>
    private const double PerMillion = 1e6;

    // Hardly any cause takes this share in a year, below this age.
    private const double HighRate = 0.3;
    private const int OldAge = 60;

    private static readonly double[] UsualUnits = [Units.Percent, Units.PerMille, Units.PerHundredThousand];

    private readonly double largest = rates.Values.Max();

    private Source Source => rates.Table.Source;

    /// <summary>The divisor: from <c>per=</c>, the cells, the header, or the text around the table.</summary>
    /// <param name="atMostOne">Whether the rates are probabilities, rather than central rates or forces.</param>
    /// <param name="hasSurvivors">Whether the table has survivors, whose number a title's "per 1000" may be about.</param>
    /// <param name="notes">Takes what was assumed.</param>
    public double Find(bool atMostOne, bool hasSurvivors, Notes notes)
    {
        if (Source.Selectors["per"] is { } chosen)
        {
            return Chosen(chosen);
        }

        if (Places().Any(i => rates.CellAt(i).IsPercent))
        {
            return 1;
        }

        if (Places().Any(HasOwnUnit))
        {
            RequireOwnUnits();
            return 1;
        }

        if ((InHeader(notes) ?? AroundTable(hasSurvivors, notes)) is { } stated)
        {
            return stated;
        }

        DoubtUnknownUnit();
        double highest = atMostOne ? 1 : HighestForce;
        int above = Array.FindIndex(rates.Values, value => value > highest);
        return above < 0 ? 1 : throw TooHigh(above);
    }

    public static double Chosen(string text)
    {
        var number = NumberText.Of(text);
        return number is { IsAmbiguous: false, Value: > 0 }
            ? number.Value
            : throw Require.Bad("bad-life-table", $"per={text} must be a positive number, such as 1000.");
    }

    private static Reading Offer(double unit) => new("per=" + Words.Of(unit));

    private IEnumerable<int> Places() => Enumerable.Range(0, rates.Values.Length);

    private bool HasOwnUnit(int i) => NumberText.HasUnit(rates.CellAt(i).Text);

    /// <summary>Where some cells have a sign such as %, all need one, except for a plain 0 or 1.</summary>
    private void RequireOwnUnits()
    {
        foreach (int i in Places())
        {
            string text = rates.CellAt(i).Text;
            if (!HasOwnUnit(i) && text is not ("0" or "1"))
            {
                throw rates.Wrong(i, $"'{text}' lacks the unit that the other rates have.");
            }
        }
    }

    /// <summary>Words in brackets may be a unit in any language, if the rates of the young are far too high without one.</summary>
    private void DoubtUnknownUnit()
    {
        string header = rates.Column.Name;
        bool areHigh = largest <= 1 && rates.Ages[0] is > 0 and < OldAge && rates.Values[0] > HighRate;
        if (areHigh && header.AsSpan().ContainsAny('(', '[') && Symbols.LetterIn(header) == "q")
        {
            string text = $"The rates under '{Words.Shortened(header)}' are taken as they stand, but are high enough to have a unit.";
            Source.Doubt("unclear-unit", text, [Offer(Units.PerMille), Offer(Units.Percent), Offer(1)]);
        }
    }

    private double? InHeader(Notes notes)
    {
        if (Units.StatedIn(string.Join(" | ", rates.Column.Labels)) is not { } unit)
        {
            return null;
        }

        // Rates above 1 show that they have a unit.
        if (largest <= 1 && !IsSure(unit))
        {
            throw Doubt(unit);
        }

        bool mayBeFractions = largest <= 1 && unit == Units.Percent;
        if (mayBeFractions)
        {
            Units.DoubtFractions(Source, rates.Column);
        }

        notes.Add($"The rates are per {Words.Of(unit)}, as the header says.", largest <= 1 && !mayBeFractions ? "unit-from-header" : null);
        return unit;
    }

    /// <summary>
    /// Small rates have a unit for sure only if their own header says so, and even then a spreadsheet stores 1.2 % as 0.012.
    /// </summary>
    private bool IsSure(double unit)
    {
        IEnumerable<string> ownLabels = rates.Column.Labels.Where((label, i) => i == 0 || label.Length <= LongestUnitLabel);
        if (!ownLabels.Any(label => Units.StatedIn(label) is not null))
        {
            return false;
        }

        bool isText = rates.CellAt(0).Number is null;
        return unit == Units.PerMille || (unit == Units.Percent && isText);
    }

    private double? AroundTable(bool hasSurvivors, Notes notes)
    {
        if ((Units.StatedIn(rates.Table.Title) ?? Units.StatedIn(rates.Table.Remarks)) is not { } unit)
        {
            return null;
        }

        if (largest > 1)
        {
            notes.Add($"The rates are per {Words.Of(unit)}, as the text around the table says.");
            return unit;
        }

        // Rates that never pass 1 are hardly per 10,000 or more.
        return unit > Units.PerMille || hasSurvivors ? null : throw Doubt(unit);
    }

    private BadInputException Doubt(double unit) =>
        Source.Ask("unclear-unit", "the rates may or may not be in the unit that the file mentions.", [Offer(1), Offer(unit)]);

    private BadInputException TooHigh(int i)
    {
        string finding = $"the rate {rates.CellAt(i).Text} at age {rates.Ages[i]} is above 1";
        if (IsMistyped(i))
        {
            return rates.Wrong(i, $"{finding}. Correct it{new Hint(", or give the unit with per=")}.");
        }

        string problem = $"{finding}, so the rates have a unit that the file does not state, or it is no life table.";
        IEnumerable<double> units = UsualUnits.Where(unit => unit >= largest).DefaultIfEmpty(PerMillion);
        return Source.Ask(rates.Table.Reader.At(rates.Rows[i], rates.Column.Position, "unclear-unit", problem), units.Select(Offer));
    }

    /// <summary>One rate above 1 among several is a slip, unless it is the last and the rates rise up to it.</summary>
    private bool IsMistyped(int i)
    {
        double[] values = rates.Values;
        if (values.Length <= 2 || values.Count(value => value > 1) > 1)
        {
            return false;
        }

        return i < values.Length - 1 || values[^2] < largest / 2;
    }
}
