using Bestand.Expressions;
using Bestand.Fleets;
using Bestand.Solver;

namespace Bestand.Studies;

/// <summary>How much of a content is in the stock at a time, and has come in and gone out up to it.</summary>
internal sealed record ContentFlows(Func<double, double> Stock, Func<double, double> Entered, Func<double, double> Left)
{
    /// <summary>The variance of what has come in; null where there is no spread.</summary>
    public Func<double, double?> Variance { get; init; } = _ => null;
}

/// <summary>What each unit holds: kilograms, metres or a value.</summary>
internal sealed record Content(Rule Rule, Definitions Definitions)
{
    public string Name => Rule.Name;

    /// <summary>Whether it changes with a unit's age, its cohort or the time.</summary>
    public bool Varies => Rule.Root is not NumberLiteral && Definitions.NamesIn(Rule).Overlaps(UnitFormula.NamesOfTime);

    /// <summary>Whether it is fixed for each position, by the columns of a register.</summary>
    public bool IsOfPositions { get; private init; }

    public static Content[] AllOf(Settings settings, bool isDiscrete)
    {
        var contents = new List<Content>();
        foreach (GivenValue value in settings.Given[ProjectOptions.Content])
        {
            string name = Formulas.CheckedName(ProjectOptions.Content, value.Parts.Name);
            var content = new Content(UnitFormula.Unambiguous(settings.RuleOf(ProjectOptions.Content, value), settings), settings.Definitions);
            bool namesColumns = settings.Unit is not null
                && settings.Definitions.NamesIn(content.Rule).Any(own => settings.Definitions.Let(own) is null);
            content = content with { IsOfPositions = namesColumns && !content.Varies };
            if (contents.Exists(other => Definitions.AnyCase.Equals(other.Name, name)))
            {
                throw content.Rule.Error("bad-value", "it is given twice.");
            }

            contents.Add(
                isDiscrete || !content.Varies ? content
                    : throw content.Rule.Error("option-needed", $"age, cohort and t need {TimeOptions.Discrete}.")
            );
        }

        return [.. contents];
    }

    public ContentFlows FlowsOf(Projection projection, ProjectRequest request, Func<double, EntrantSpread?> spread,
        CancellationToken cancellation)
    {
        if (Varies)
        {
            return ProjectOptions.Content.Blamed(() => ByCohort(projection, request.Fleet?.Units?.Cells ?? ListValues.None, cancellation));
        }

        if (IsOfPositions)
        {
            int place = request.Contents.TakeWhile(other => other != this).Count(other => other.IsOfPositions);
            return OfPositions((Fleet)projection.Population, request.Fleet!.Register, place);
        }

        double each = Worksheet.NumberOf(Rule, Definitions);
        return new ContentFlows(t => each * projection.Stock(t), t => each * projection.CumulativeEntrants(t), t =>
            each * projection.CumulativeExits(t))
        {
            Variance = t => spread(t) is { } own ? Math.Pow(each * own.StandardDeviation, 2) : null,
        };
    }

    private static ContentFlows OfPositions(Fleet fleet, Register register, int place)
    {
        double stock = register.Units.Select((unit, row) => unit.Count * register.Contents[place][row]).Sum();
        double Replaced(double t) => fleet[Total.ContentFlow, t, place];
        return new ContentFlows(_ => stock, Replaced, Replaced)
        {
            Variance = t => fleet.Projection.NoSpreadReason is null ? Math.Max(0, fleet[Total.ContentVariance, t, place]) : null,
        };
    }

    private ContentFlows ByCohort(Projection projection, ListValues register, CancellationToken cancellation)
    {
        var lattice = new Lattice(projection.Plan.Options.Period!.Value, projection.Plan.Horizon);
        var formula = new UnitFormula(Rule, Definitions, register, seesTime: true);
        (var stock, var entered, var left) = (new double[lattice.Count], new double[lattice.Count], new double[lattice.Count]);
        foreach ((int point, IReadOnlyList<CohortCount> all) in projection.Cohorts(cancellation).Index())
        {
            IEnumerable<UnitsAt> units =
                all.Select(own => new UnitsAt(own.Row, own.Age, own.Cohort, AreThere: own.Count != 0 || own.Exits != 0));
            double[] each = formula.For(units, projection.StartTime + point * lattice.Period);
            double Sum(Func<CohortCount, double> of) => all.Zip(each, (own, amount) => of(own) * amount).Sum();
            stock[point] = Sum(own => own.Count);
            entered[point] = Sum(own => own.Entrants);
            left[point] = Sum(own => own.Exits);
        }

        Func<double, double> At(double[] values) => t => values[lattice.Index(projection.Since(t))];
        return new ContentFlows(At(stock), At(Numerics.Vectors.Cumulative(entered)), At(Numerics.Vectors.Cumulative(left)));
    }
}
