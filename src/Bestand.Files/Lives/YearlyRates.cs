using Bestand.Files.Tables;
using Bestand.Numerics;

namespace Bestand.Files.Lives;

/// <summary>The yearly probabilities of exit that one column of a life table gives, with its groups of ages and its open end.</summary>
internal sealed class YearlyRates
{
    /// <summary>A header up to this length is a symbol such as px, which is always for one year.</summary>
    private const int LongestSymbol = 5;

    /// <summary>Further on nearly everybody has left, by any unit, so that a mistaken one would no longer show.</summary>
    private const int ComparedRows = 40;

    /// <summary>Rates and survivors are both rounded, so only a gap by this factor is told.</summary>
    private const double GrossFactor = 3;

    private readonly AgeColumn given;
    private readonly Meanings meanings;
    private readonly FractionalAges fractional;
    private readonly Notes notes;
    private readonly Quantity kind;

    private YearlyRates(AgeColumn given, Quantity kind, Meanings meanings, FractionalAges fractional, Notes notes)
    {
        this.given = given;
        this.kind = kind;
        this.meanings = meanings;
        this.fractional = fractional;
        this.notes = notes;
    }

    private Source Source => given.Table.Source;

    private bool AreProbabilities => kind is Quantity.Q or Quantity.P;

    private bool AreForces => kind is Quantity.M or Quantity.Mu;

    private bool HasRanges => given.Labels.Any(label => label.To is not null);

    /// <summary>The life in a column. If it is not known what the column holds, its numbers must tell.</summary>
    public static LifeTable Read(AgeColumn given, Quantity quantity, Meanings meanings, FractionalAges fractional, Notes notes)
    {
        int negative = Array.FindIndex(given.Values, value => value < 0);
        if (negative >= 0)
        {
            throw given.Wrong(negative, $"the value {Words.Of(given.Values[negative])} at age {given.Ages[negative]} is negative.");
        }

        bool isGuessed = quantity == Quantity.Unknown;
        Quantity kind = isGuessed ? ColumnShape.QuantityOf(given) : quantity;
        var reader = new YearlyRates(given, kind, meanings, fractional, notes);
        reader.RefuseSurvivalFromStart();
        reader.NoteKind(isGuessed);
        int firstAge = kind == Quantity.Pmf ? 0 : given.Ages[0];
        return LifeTable.FromRates(firstAge, reader.Yearly(isGuessed), fractional);
    }

    private static string Describe(Quantity kind) =>
        kind switch
        {
            Quantity.Q => "probabilities to leave (q)",
            Quantity.P => "probabilities to stay (p)",
            Quantity.L => "survivors (l)",
            Quantity.D => "the exits of one closed cohort (d)",
            Quantity.M => "central rates (m)",
            Quantity.Mu => "forces (mu), each constant over its year",
            _ => "probabilities that the life ends in the year up to that time (pmf)",
        };

    /// <summary>A "probability of survival" that begins at 1 may count from the first age on.</summary>
    private void RefuseSurvivalFromStart()
    {
        bool isInWords = given.Column.Name.Length > LongestSymbol;
        if (kind == Quantity.P && isInWords && given.Values[0] == 1 && !Source.Selectors.Has("kind"))
        {
            Reading[] readings = [new("kind=l", "they are from the first age on"), new("kind=p", "each is for one year")];
            throw Source.Ask("unclear-kind", "the probabilities of survival begin at 1.", readings);
        }
    }

    private void NoteKind(bool isGuessed)
    {
        string what = Describe(kind);
        notes.Add($"Its values are {what}.", kind == Quantity.D && !Source.Selectors.Has("kind") ? "exits-of-one-cohort" : null);

        // The tables of an exchange file never have a header that says more.
        if (isGuessed && given.Table.Sheet.Axes.Length == 0)
        {
            notes.Notice(
                "kind-by-numbers",
                $"The header does not say what the column holds; by its numbers it is read as {what}.{new Hint(" See kind=.")}"
            );
        }
    }

    private void CheckSense(double[] rates, bool isGuessed)
    {
        if (Source.Selectors.Has("kind") || given.Table.Sheet.Axes.Length > 0)
        {
            return;
        }

        if (kind == Quantity.L)
        {
            LifeSense.OfSurvivors(given.Table, given.Column, given.Ages[0], given.Values, areYearly: true);
        }
        else if (kind == Quantity.Q)
        {
            Action<AgeColumn, double[]> check = isGuessed ? LifeSense.OfGuessedRates : LifeSense.OfNamedRates;
            check(given, rates);
        }
    }

    private List<double> Yearly(bool isGuessed)
    {
        double[] rates = new RowRates(given, meanings, fractional, notes).From(kind);
        CheckSense(rates, isGuessed);
        CheckAgainstSurvivors(rates);
        double? openRate = given.EndsOpen ? OpenRate(rates) : null;
        double[] closed = given.EndsOpen ? [.. rates.Take(given.Ages.Length - 1)] : rates;
        List<double> yearly = given.IsAbridged ? FromGroups(rates, closed) : [.. closed];
        if (given.EndsOpen && !yearly.Contains(1))
        {
            yearly.AddRange(Abridged.OpenGroup(openRate ?? 1));
            NoteOpenGroup(openRate);
        }

        yearly.AddRange(TableEnd.YearsAfter(yearly, Source, notes));
        int certain = Array.IndexOf(rates, 1);
        if (certain >= 0 && rates.Skip(certain).Any(rate => rate is > 0 and < 1))
        {
            notes.Warn("rates-not-used", $"Everybody leaves at age {given.Ages[certain]}, so the rates after it are not used.");
        }

        return yearly;
    }

    /// <summary>Single years from rows that are several years apart.</summary>
    /// <param name="rates">The rate of each row.</param>
    /// <param name="closed">The same without an open last group.</param>
    private List<double> FromGroups(double[] rates, double[] closed)
    {
        int[] widths = [.. Enumerable.Range(0, rates.Length).Select(given.Width)];
        if (!IsSampled())
        {
            notes.Add("Groups of ages are expanded to single years that keep the given survivors.");
            return Abridged.Expand(widths, closed);
        }

        notes.Add("The rates are yearly ones: they hold throughout a range, and are interpolated geometrically between single ages.");
        return HasRanges ? Abridged.Repeat(widths, closed) : Abridged.Interpolate(widths, rates);
    }

    /// <summary>Whether probabilities at every fifth age are those of single years, rather than of the five.</summary>
    private bool IsSampled()
    {
        string? chosen = Source.Selectors.Choice("rates", "group", "yearly");
        if (!AreProbabilities)
        {
            return false;
        }

        if (chosen is null && !SpeaksOfGroups())
        {
            List<Reading> readings = [new("rates=group", "the whole step, up to the next age"), new("rates=yearly", "one year")];
            if (kind == Quantity.Q)
            {
                readings.Add(new("kind=m", "it is a central rate: exits per year lived in the step"));
            }

            throw Source.Ask(
                "unclear-span",
                "the ages go in steps of more than a year, and the file does not say what each rate covers.",
                readings
            );
        }

        return chosen == "yearly";
    }

    /// <summary>Ranges of ages, a symbol such as nqx, and survivors beside the rates are the marks of an abridged table.</summary>
    private bool SpeaksOfGroups()
    {
        // Ranges that were made from central ages are no such mark.
        if (LifeWords.IsYearly(given.Column) || CentralAges.AreDeclared(given.Table.Sheet))
        {
            return false;
        }

        return HasRanges || LifeWords.IsForGroup(given.Column) || Beside(Quantity.L) is not null;
    }

    /// <summary>Survivors beside the rates show a unit or a span that was mistaken.</summary>
    private void CheckAgainstSurvivors(double[] rates)
    {
        if (!AreProbabilities || Beside(Quantity.L) is not { } survivors || (given.IsAbridged && IsSampled()))
        {
            return;
        }

        int steps = Math.Min(ComparedRows, rates.Length - 1);
        double byRates = 1 - rates.Take(steps).Aggregate(1.0, (staying, rate) => staying * (1 - rate));
        double bySurvivors = 1 - Present(survivors, steps) / Present(survivors, 0);
        if (bySurvivors > 0 && (byRates > GrossFactor * bySurvivors || bySurvivors > GrossFactor * byRates))
        {
            string taken = FormattableString.Invariant($"By age {given.Ages[steps]} the rates take away {byRates:G3} of the members");
            string instead = FormattableString.Invariant($"the column {survivors.Name} takes {bySurvivors:G3}");
            notes.Warn("rates-against-survivors", $"{taken}, but {instead}. The rates are used; check their unit.");
        }
    }

    /// <summary>NaN for a cell in doubt: a column that only serves as a check must not stop the reading.</summary>
    private double Present(Column survivors, int i)
    {
        var number = NumberText.Of(given.Rows[i][survivors.Position].Text);
        return number.IsAmbiguous ? double.NaN : number.Value;
    }

    /// <summary>The yearly rate of an open last group, from its expectation of life, or else its own rate.</summary>
    private double? OpenRate(double[] rates)
    {
        if (OpenExpectation(rates) is { } expectation)
        {
            return fractional == FractionalAges.Uniform ? Math.Min(1, 1 / (expectation + 0.5)) : -Special.Expm1(-1 / expectation);
        }

        bool hasYearlyRate = given.IsAbridged ? IsSampled() : AreProbabilities || AreForces;
        return hasYearlyRate && rates[^1] is > 0 and < 1 ? rates[^1] : null;
    }

    /// <summary>The expectation of life in an open last group: as printed, or as the inverse of its force or central rate.</summary>
    private double? OpenExpectation(double[] rates)
    {
        if (LastBeside(Quantity.Expectation) is { } printed)
        {
            return printed;
        }

        if (AreForces && given.IsAbridged && rates[^1] < 1)
        {
            return -given.Width(rates.Length - 1) / Math.Log(1 - rates[^1]);
        }

        double? central = LastBeside(Quantity.M);
        return kind != Quantity.M && central <= RateUnit.HighestForce ? 1 / central : null;
    }

    private void NoteOpenGroup(double? rate)
    {
        string group = $"The open group from age {given.Ages[^1]}";
        if (rate is null)
        {
            const string Reason = "the file gives neither its rate nor its expectation of life";
            notes.Notice("open-group-one-year", $"{group} is taken as one year, since {Reason}.");
            return;
        }

        string shown = FormattableString.Invariant($"{rate:G6}");
        notes.Add($"{group} goes on at the yearly rate {shown}, which keeps its rate or expectation of life.");
    }

    /// <summary>Another quantity in the last row, if it is there and above 0.</summary>
    private double? LastBeside(Quantity wanted)
    {
        if (Beside(wanted) is not { } column)
        {
            return null;
        }

        double? value = given.Table.Reader.Optional(given.Rows[^1], column.Position);
        return value > 0 ? value : null;
    }

    private Column? Beside(Quantity wanted) => meanings.Beside(given.Column, wanted);
}
