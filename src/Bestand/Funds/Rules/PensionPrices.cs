namespace Bestand.Funds;

/// <summary>The value of a pension of 1 at a moment. An age that its life does not know gives NaN, since it may not be needed.</summary>
internal sealed class PensionPrices(Pensions pensions)
{
    /// <summary>Rows that follow each other mostly ask for the same.</summary>
    private (PensionKind? Kind, double From, double Age, int Time, double Value) last;

    /// <summary>Why the latest price that was NaN has no value.</summary>
    public string WhyNone { get; private set; } = "";

    public Pensions Pensions => pensions;

    /// <summary>The whole age from which a pension is paid; 0 if that is now.</summary>
    public static double FirstAge(double from, double age) => from > age ? Math.Ceiling(Math.Min(from, Prospects.MostYears)) : 0;

    public double OfRetirees(double from, double age, int t) => Of(pensions.Usual, from, age, t);

    public double Of(PensionKind kind, double from, double age, int t)
    {
        double first = FirstAge(from, age);
        if (last.Kind != kind || last.From != first || last.Age != age || last.Time != t)
        {
            last = (kind, first, age, t, Work(kind, first, age, t));
        }

        return last.Value;
    }

    private double Work(PensionKind kind, double first, double age, int t)
    {
        try
        {
            if (kind.Holders.CanJoinAt(age))
            {
                return kind.From(first).At(age, t);
            }

            // A spouse who is past the end of their table does not count.
            WhyNone = FormattableString.Invariant($"the life of the {kind.Holders.Name} ends before age {age}");
            return kind.IsOfSpouses ? 0 : double.NaN;
        }
        catch (BadInputException problem)
        {
            WhyNone = char.ToLowerInvariant(problem.Message[0]) + problem.Message[1..].TrimEnd('.');
            return double.NaN;
        }
    }
}
