using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Turns one column of a life table, whatever it holds, into yearly probabilities of exit.</summary>
internal sealed class YearlyRates(IndexedTable table, Column column, Quantity quantity, FractionalAges fractional, Notes notes)
{
    private readonly AgeColumn given = new(table, column, notes);

    public int FirstAge => given.Ages[0];

    public List<double> Read()
    {
        double[] values = given.Values;
        if (Array.FindIndex(values, value => value < 0) is >= 0 and var negative)
        {
            throw given.Wrong(negative, $"the value {Words.Of(values[negative])} at age {given.Ages[negative]} is negative.");
        }

        Quantity kind = quantity == Quantity.Unknown ? FromShape() : quantity;
        if (kind == Quantity.P && table.Source["kind"] is null && values is [1, ..] && column.Name.Length > 5)
        {
            throw table.Source.Ambiguous(
                "the probabilities of survival begin at 1.",
                [new("kind=l", "they are from the first age on"), new("kind=p", "each is for one year")]
            );
        }

        notes.Add($"Its values are {Describe(kind)}.", surprising: kind == Quantity.D && table.Source["kind"] is null);
        if (quantity == Quantity.Unknown && table.Sheet.Axes.Length == 0)
        {
            notes.Add(
                $"The header does not say what the column holds; by its numbers it is read as {Describe(kind)}. See kind=.",
                surprising: true
            );
        }

        double[] rates = kind switch
        {
            Quantity.L => FromSurvivors(values),
            Quantity.D => FromExits(values),
            Quantity.Pmf => FromMasses(),
            _ => FromRates(kind),
        };
        CheckAgainstSurvivors(kind, rates);
        int[] widths = given.IsAbridged ? [.. rates.Select((_, i) => given.Width(i))] : [];
        double? openRate = given.Labels[^1].IsOpen ? OpenRate(kind, rates) : null;
        int closed = given.Labels[^1].IsOpen ? Math.Min(rates.Length, given.Ages.Length - 1) : rates.Length;
        List<double> yearly =
            !given.IsAbridged ? [.. rates[..closed]]
            : !IsSampled(kind) ? Abridged.Expand(widths, rates[..closed])
            : given.Labels[0].To is null ? Abridged.Interpolate(widths, rates)
            : [.. rates[..closed].SelectMany((rate, i) => Enumerable.Repeat(rate, widths[i]))];
        if (given.IsAbridged)
        {
            notes.Add(
                IsSampled(kind)
                    ? "The rates are yearly ones: they hold throughout a range, and are interpolated geometrically between single ages."
                    : "Groups of ages are expanded to single years that keep the given survivors."
            );
        }

        if (given.Labels[^1].IsOpen && !yearly.Contains(1))
        {
            yearly.AddRange(Abridged.OpenGroup(openRate ?? 1));
            notes.Add(
                openRate is { } rate
                    ? FormattableString.Invariant(
                        $"The open group from age {given.Ages[^1]} goes on at the yearly rate {rate:G6}, which keeps its rate or expectation of life."
                    )
                    : $"The open group from age {given.Ages[^1]} is taken as one year, since the file gives neither its rate nor its expectation of life.",
                surprising: openRate is null
            );
        }

        if (Array.IndexOf(rates, 1) is >= 0 and var last && rates.Skip(last).Any(rate => rate is > 0 and < 1))
        {
            notes.Add($"Everybody leaves at age {given.Ages[last]}, so the rates after it are not used.", surprising: true);
        }

        return yearly;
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

    /// <summary>What a column holds whose header does not say, where its numbers leave one reading.</summary>
    private Quantity FromShape()
    {
        double[] values = given.Values;
        bool declaredRates = table.Sheet.ContentType.Length > 0 && values[0] < 1;
        if (declaredRates || table.Source["per"] is not null || column.Labels.Any(label => Units.StatedIn(label) is not null))
        {
            return Quantity.Q;
        }

        bool falls = values.Length > 1 && values[^1] < values[0] && values.Zip(values.Skip(1)).All(pair => pair.Second <= pair.First);
        BadInputException Doubt(params string[] kinds) =>
            table.Source.Ambiguous(
                $"the header '{Words.Shortened(column.Name)}' does not say what the column holds.",
                kinds.Select(kind => new Reading("kind=" + kind, ""))
            );
        return falls && (values[0] == 1 || values[0] >= 1000 || (values[0] > 1 && table.Sheet.ContentType == "Life Table")) ? Quantity.L
            : falls && values[0] > 1 ? throw Doubt("l", "d", "q,per=1000")
            : values[0] is > 0.8 and < 1 ? throw Doubt("p", "l", "q")
            : values.Length > 1 && Math.Abs(values.Sum() - 1) < 1e-5 && values[^1] < 1 ? throw Doubt("pmf", "q")
            : Quantity.Q;
    }

    private double[] FromRates(Quantity kind)
    {
        bool probability = kind is Quantity.Q or Quantity.P;
        double unit = given.Unit(probability, Companion(Quantity.L) is not null, notes);

        // Dividing as decimals gives 1.234 per mille the very same double as 0.001234.
        double Scaled(double value) =>
            unit == 1 || value > 1e15 || unit is < 1 or > 1e9
                ? value / unit
                : double.Parse(
                    ((decimal)value / (decimal)unit).ToString(System.Globalization.CultureInfo.InvariantCulture),
                    System.Globalization.CultureInfo.InvariantCulture
                );
        double[] timesLived = kind == Quantity.M ? TimesLived() : [];
        var rates = new double[given.Values.Length];
        for (int i = 0; i < rates.Length; i++)
        {
            double value = Scaled(given.Values[i]);
            rates[i] = kind switch
            {
                _ when probability && value > 1 => throw given.Wrong(
                    i,
                    $"the probability at age {given.Ages[i]} comes to {Words.Of(value)}, which is above 1."
                ),
                Quantity.Q => value,
                Quantity.P => 1 - value,
                Quantity.M when i < timesLived.Length => FromCentralRate(value, given.Width(i), timesLived[i]),
                Quantity.M when given.Width(i) == 1 && fractional == FractionalAges.Uniform => Math.Min(1, value / (1 + value / 2)),
                _ => -Numerics.Special.Expm1(-value * given.Width(i)),
            };
        }

        return rates;
    }

    /// <summary>q = n·m / (1 + (n − a)·m), for a span of n years in which those who leave have stayed a years.</summary>
    private static double FromCentralRate(double central, int width, double timeLived) =>
        Math.Min(1, width * central / (1 + (width - timeLived) * central));

    /// <summary>The column a beside the central rates, in years, for all rows but an open last one. Empty if there is none to use.</summary>
    private double[] TimesLived()
    {
        if (Companion(Quantity.TimeLived) is not { } companion)
        {
            return [];
        }

        double[] times = Array.ConvertAll(given.Rows, row => table.Reader.Optional(row, companion.Position) ?? double.NaN);
        bool Fits(int i) => times[i] >= 0 && times[i] <= given.Width(i);

        // In the last row a may be the whole expectation of life.
        int last = times.Length - 1;
        int[] rows = [.. Enumerable.Range(0, given.Labels[last].IsOpen || !Fits(last) ? last : times.Length)];
        if (!Array.TrueForAll(rows, Fits))
        {
            int age = given.Ages[Array.Find(rows, i => !Fits(i))];
            notes.Add($"The column {companion.Name} is not used: at age {age} it is no time lived within the row's span.", surprising: true);
            return [];
        }

        // Years lived in a span of five are about 2.5, so values that never pass 1 are shares of the span.
        bool areShares = Array.Exists(rows, i => given.Width(i) >= 4) && Array.TrueForAll(rows, i => times[i] <= 1);
        string meaning = areShares ? "the share of the span" : "the years";
        notes.Add($"The column {companion.Name} gives {meaning} lived by those who leave, and turns m into q.", surprising: areShares);
        return Array.ConvertAll(rows, i => areShares ? times[i] * given.Width(i) : times[i]);
    }

    /// <summary>Those present at an age are all who leave from then on.</summary>
    private double[] FromExits(double[] exits) =>
        FromSurvivors([.. Enumerable.Reverse(Numerics.Vectors.Cumulative([.. Enumerable.Reverse(exits)])), 0]);

    private double[] FromSurvivors(double[] present)
    {
        if (present.Length < 2 || present[0] == 0)
        {
            throw given.Wrong(0, "survivors are needed for at least two ages, and the first must be above 0.");
        }

        return
        [
            .. present
                .Skip(1)
                .Select(
                    (next, i) =>
                        next > present[i]
                            ? throw given.Wrong(
                                i + 1,
                                $"the survivors rise from {Words.Of(present[i])} to {Words.Of(next)} at age {given.Ages[i + 1]}."
                            )
                        : present[i] > 0 ? (present[i] - next) / present[i]
                        : 1
                ),
        ];
    }

    /// <summary>The mass at time k is for the year up to k, as in discrete time, so the life starts a year before the first.</summary>
    private double[] FromMasses()
    {
        double[] masses = [.. new double[Math.Max(0, FirstAge - 1)], .. given.Values.Skip(FirstAge == 0 ? 1 : 0)];
        return FirstAge == 0 && given.Values[0] > 0
                ? throw given.Wrong(0, "a life cannot end at time 0. If each value is for the year that begins at its age, use kind=d.")
            : Math.Abs(masses.Sum() - 1) > 1e-4 || given.IsAbridged
                ? throw given.Wrong(
                    masses.Length > 0 ? given.Values.Length - 1 : 0,
                    $"the probabilities must be yearly and add up to 1, but they add up to {Words.Of(masses.Sum())}."
                )
            : FromExits(masses);
    }

    /// <summary>Survivors beside the rates show a unit or a span that was mistaken. Both are rounded, so only a gross gap is told.</summary>
    private void CheckAgainstSurvivors(Quantity kind, double[] rates)
    {
        if (kind is not (Quantity.Q or Quantity.P) || Companion(Quantity.L) is not { } survivors || (given.IsAbridged && IsSampled(kind)))
        {
            return;
        }

        int steps = Math.Min(40, rates.Length - 1);
        double Present(int i) =>
            NumberText.Of(given.Rows[i][survivors.Position].Text) is { IsAmbiguous: false } number ? number.Value : double.NaN;
        double byRates = 1 - rates.Take(steps).Aggregate(1.0, (staying, rate) => staying * (1 - rate)),
            bySurvivors = 1 - Present(steps) / Present(0);
        if (bySurvivors > 0 && (byRates > 3 * bySurvivors || bySurvivors > 3 * byRates))
        {
            notes.Add(
                FormattableString.Invariant(
                    $"By age {given.Ages[steps]} the rates take away {byRates:G3} of the members, but the column {survivors.Name} takes {bySurvivors:G3}. The rates are used; check their unit."
                ),
                surprising: true
            );
        }
    }

    /// <summary>Whether probabilities at every fifth age are those of single years, rather than of the five.</summary>
    private bool IsSampled(Quantity kind)
    {
        string? chosen = table.Source.Choice("rates", "group", "yearly");
        bool forGroups =
            kind is not (Quantity.Q or Quantity.P)
            || (
                !Meaning.IsYearly(column)
                && (given.Labels.Any(label => label.To is not null) || Meaning.IsForGroup(column) || Companion(Quantity.L) is not null)
            );
        return chosen is not null ? chosen == "yearly" && kind is Quantity.Q or Quantity.P
            : forGroups ? false
            : throw table.Source.Ambiguous(
                "the ages go in steps of more than a year, and the file does not say what each rate covers.",
                [new("rates=group", "the whole step, up to the next age"), new("rates=yearly", "one year")]
            );
    }

    /// <summary>The yearly rate of an open last group, from its expectation of life, or else its own rate.</summary>
    private double? OpenRate(Quantity kind, double[] rates)
    {
        double? Beside(Quantity wanted) =>
            Companion(wanted) is { } other && table.Reader.Optional(given.Rows[^1], other.Position) is > 0 and var value ? value : null;
        double? own =
            kind is Quantity.M or Quantity.Mu && rates[^1] < 1 && given.IsAbridged
                ? -given.Width(rates.Length - 1) / Math.Log(1 - rates[^1])
                : null;
        return
            (
                Beside(Quantity.Expectation)
                ?? own
                ?? (Beside(Quantity.M) is <= 10 and var central && kind != Quantity.M ? 1 / central : null)
            )
                is { } expectation
            ? fractional == FractionalAges.Uniform
                ? Math.Min(1, 1 / (expectation + 0.5))
                : -Numerics.Special.Expm1(-1 / expectation)
            : kind is not (Quantity.L or Quantity.D or Quantity.Pmf) && rates[^1] is > 0 and < 1 && !given.IsAbridged
                ? rates[^1]
                : null;
    }

    /// <summary>The column of another quantity for the same people: the nearest one under the same headings.</summary>
    private Column? Companion(Quantity wanted) =>
        Array.FindAll(table.Columns, other => table.MeaningOf(other) == wanted) is [_, ..] candidates
            ? candidates
                .OrderByDescending(other => other.Labels.Intersect(column.Labels).Count())
                .ThenBy(other => other.Group != column.Group)
                .ThenBy(other => Math.Abs(other.Position - column.Position))
                .First()
            : null;
}
