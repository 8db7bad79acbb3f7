using System.Numerics.Tensors;
using Bestand.Expressions;
using Bestand.Solver;

namespace Bestand.Studies;

/// <summary>How much of a content is in the stock at a time, and has come in and gone out up to it.</summary>
internal sealed record ContentFlows(Func<double, double> Stock, Func<double, double> Entered, Func<double, double> Left);

/// <summary>What each unit holds: kilograms, metres or a value.</summary>
internal sealed record Content(Rule Rule, Definitions Definitions)
{
    private static readonly string[] OfCohorts = ["age", "cohort", "t"];

    public string Name => Rule.Name;

    /// <summary>Whether it changes with a unit's age, its cohort or the time.</summary>
    public bool Varies => Rule.Root is not NumberLiteral && Definitions.NamesIn(Rule).Overlaps(OfCohorts);

    public static Content[] AllOf(Settings settings, bool isDiscrete)
    {
        var contents = new List<Content>();
        foreach (GivenValue value in settings.Given[ProjectOptions.Content])
        {
            string name = Formulas.CheckedName(ProjectOptions.Content, value.Parts.Name);
            var content = new Content(settings.RuleOf(ProjectOptions.Content, value), settings.Definitions);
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

    public ContentFlows FlowsOf(Projection projection, CancellationToken cancellation)
    {
        if (Varies)
        {
            return ProjectOptions.Content.Blamed(() => ByCohort(projection, cancellation));
        }

        double each = Worksheet.NumberOf(Rule, Definitions);
        return new ContentFlows(t => each * projection.Stock(t), t => each * projection.CumulativeEntrants(t), t =>
            each * projection.CumulativeExits(t));
    }

    private ContentFlows ByCohort(Projection projection, CancellationToken cancellation)
    {
        var lattice = new Lattice(projection.Plan.Options.Period!.Value, projection.Plan.Horizon);
        var sheet = new Worksheet(Definitions, Worksheet.UsualRows);
        var scope = new Scope(sheet);
        (Variable ages, Variable cohorts, Variable time) = (scope.Declare("age"), scope.Declare("cohort"), scope.Declare("t"));
        sheet.Describe = row => FormattableString.Invariant($"at age {ages[row]:G6} and t = {time[0]:G10}");
        BoundRule bound = scope.Bind(Rule);
        (var stock, var entered, var left) = (new double[lattice.Count], new double[lattice.Count], new double[lattice.Count]);
        var each = new double[Worksheet.UsualRows];
        foreach ((int point, IReadOnlyList<CohortCount> all) in projection.Cohorts(cancellation).Index())
        {
            foreach (CohortCount[] rows in all.Chunk(Worksheet.UsualRows))
            {
                double[] Column(Converter<CohortCount, double> of) => Array.ConvertAll(rows, of);
                double Sum(Converter<CohortCount, double> of) => TensorPrimitives.Dot<double>(Column(of), each.AsSpan(0, rows.Length));
                sheet.Rows = rows.Length;
                ages.Set(Column(row => row.Age));
                cohorts.Set(Column(row => row.Cohort));
                time.Set(projection.StartTime + point * lattice.Period);
                bound.Into(each, needed: Column(row => Math.Abs(row.Count) + Math.Abs(row.Exits)));
                stock[point] += Sum(row => row.Count);
                entered[point] += Sum(row => row.Entrants);
                left[point] += Sum(row => row.Exits);
            }
        }

        Func<double, double> At(double[] values) => t => values[lattice.Index(projection.Since(t))];
        return new ContentFlows(At(stock), At(Numerics.Vectors.Cumulative(entered)), At(Numerics.Vectors.Cumulative(left)));
    }
}
