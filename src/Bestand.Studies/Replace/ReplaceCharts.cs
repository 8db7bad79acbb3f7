using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>The cost against the age, and the replacements to come.</summary>
internal sealed class ReplaceCharts(ReplaceRequest request, Replacement[] found, Replacement main)
{
    private const int CurvePoints = 160;

    /// <summary>The curve runs to so many best ages, or median lives if there is none.</summary>
    private const double CurveLength = 2.5;

    /// <summary>Early ages cost without bound, and are drawn up to so many times the dearest cost of the text.</summary>
    private const double HighestCost = 1.6;

    /// <summary>The curve goes on a little past the end of the life, so that a best age just before it has room for its label.</summary>
    private const double PastTheEnd = 1.1;

    private const int Bars = 40;

    /// <summary>Without a register, the replacements are drawn for so many new units.</summary>
    private const double NewUnits = 100;

    /// <summary>More digits than a chart shows.</summary>
    private const double ChartTolerance = 1e-6;

    private readonly double entry = request.Life.EntryAge;

    public IEnumerable<Chart> All() => [Costs(), Coming()];

    private double CycleOf(Replacement own) => own.BestAge - entry ?? request.Life.Median;

    private Chart Costs()
    {
        double span = Math.Min(CurveLength * found.Max(CycleOf), PastTheEnd * request.Life.Limit);
        double[] ages =
        [
            .. Enumerable
                .Range(1, CurvePoints)
                .Select(k => entry + span * k / CurvePoints)
                .Union(found.Select(own => own.BestAge).OfType<double>())
                .Order(),
        ];
        Trace[] curves = Array.ConvertAll(found, own => Trace.Of(NameOf(own), ages, age => own.CostRateAt(age)));
        double? without = found.Max(own => own.CostRateWithoutPlan);
        double highest = HighestCost * curves.Select(curve => curve.Points.Min(point => point.Y)).Append(without ?? 0).Max();
        Trace Cut(Trace curve) =>
            curve with
            {
                Points = Array.ConvertAll(curve.Points, point => point.Y > highest ? (point.X, double.NaN) : point),
            };
        Trace[] reference = without is null ? [] : [Trace.Of("Running to failure", [entry, ages[^1]], _ => without, Mark.Reference)];
        var axis = new TimeAxis(0, span, Period: null, request.Unit);
        return new Chart(
            "The cost by age",
            $"Age at the planned replacement ({axis.Units})",
            $"{request.Currency.Sign ?? "Cost"} per {axis.Unit} and {request.Words.One}",
            [.. curves.Select(Cut), .. reference]
        )
        {
            Markers = main.BestAge is { } best ? [(best, LabelOf(best))] : [],
        };
    }

    private string LabelOf(double best) =>
        main.Policy == ReplacementPolicy.Age || entry == 0 ? $"Best: {Text(best)}" : $"Best: {Text(best)}, so every {Text(best - entry)}";

    private static string NameOf(Replacement own) =>
        own.Policy switch
        {
            ReplacementPolicy.Age => "Age replacement",
            ReplacementPolicy.Block => "Block replacement",
            _ => "Minimal repair",
        };

    private Chart Coming()
    {
        double step = TimeAxis.Round((request.Units is null ? CurveLength : 1) * CycleOf(main) / Bars);
        double[] ends = [.. Enumerable.Range(1, Bars).Select(k => k * step)];
        (Func<double, double> failed, Func<double, double> planned) = SoFar(ends[^1]);
        Trace Flow(string name, Func<double, double> total) => Trace.Of(name, ends, t => (total(t) - total(t - step)) / step, Mark.Bars);
        Trace[] flows = main.BestAge is null ? [Flow("Failures", failed)] : [Flow("Planned", planned), Flow("Failures", failed)];
        var axis = new TimeAxis(0, ends[^1], Period: null, request.Unit);
        string start =
            planned(0) > 0 ? $"Another {request.Words.Count(planned(0))} are past the best age, and are replaced at the start." : "";
        return new Chart("The replacements to come", axis.Label, $"{Capitalised(request.Words.Many)} per {axis.Unit}", flows)
        {
            CutsLumps = true,
            Caption = request.Units is null ? $"For {NewUnits} {request.Words.Many} that are new at the start." : start,
        };
    }

    /// <summary>The expected failures and planned replacements up to a time.</summary>
    private (Func<double, double> Failed, Func<double, double> Planned) SoFar(double horizon)
    {
        if (main.Policy != ReplacementPolicy.Age && main.BestAge is not null)
        {
            return (t => NewUnits * main.FailuresInCycles(t), t => NewUnits * Math.Floor(t / CycleOf(main)));
        }

        if (main.Policy == ReplacementPolicy.MinimalRepair)
        {
            return (t => -NewUnits * request.Life.LogSurvival(t), _ => 0);
        }

        // The life's own causes are all failures, whatever their names.
        Lifetime failing = new FailureOnly(request.Life);
        Lifetime life = main.BestAge is { } age ? failing.Until(age) : failing;
        Start start = request.Units is { } units ? Start.ByAge(units.Groups.Select(OnSchedule)) : Start.New;
        var options = new ProjectionOptions { Start = start, Tolerance = ChartTolerance };
        var fleet = Projection.Of(life, Target.Constant(start.Total is > 0 and double size ? size : NewUnits), horizon, options);
        double Failed(double t) => fleet.CumulativeExits(life.Causes[0], t);
        return (Failed, t => fleet.CumulativeExits(t) - Failed(t));
    }

    private AgeGroup OnSchedule(AgeGroup unit) => new(request.AgeOf(unit), unit.Count);

    private sealed class FailureOnly(Lifetime life) : Lifetime
    {
        public override double EntryAge => life.EntryAge;

        public override double Limit => life.Limit;

        public override IReadOnlyList<double> Breakpoints => life.Breakpoints;

        public override double LogSurvival(double t) => life.LogSurvival(t);

        public override double Force(double t) => life.Force(t);
    }
}
