using System.Numerics.Tensors;
using Bestand.Cohorts;
using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>Who of a block leaves in a year, and when. All shares are of those present at its beginning.</summary>
internal sealed class YearlyExits
{
    /// <summary>Rates may pass 1 by this much, which is the rounding of their sum.</summary>
    private const double Rounding = 1e-12;

    private readonly RuleSheet sheet;
    private readonly Exit[] exits;
    private readonly int retirement;
    private readonly double exitAge;
    private readonly double[] staying;
    private readonly double[] onPayroll;
    private readonly double[] sum;

    public YearlyExits(FundModel model, RuleSheet sheet)
    {
        this.sheet = sheet;
        exits = Array.ConvertAll(model.Group.Rules!.Exits, rule => new Exit(rule, sheet, model.Improvement));
        retirement = model.Group.Rules.Retirement;
        exitAge = model.Pensions.PensionAge!.Value;
        (staying, onPayroll, sum) = (sheet.NewRows(), sheet.NewRows(), sheet.NewRows());
    }

    /// <summary>After the year's end, those who are still there.</summary>
    public Span<double> Staying => staying.AsSpan(0, sheet.Block.Rows);

    public Span<double> OnPayroll => onPayroll.AsSpan(0, sheet.Block.Rows);

    /// <summary>Those who leave by an exit at the moment.</summary>
    public Span<double> Leaving(int exit) => exits[exit].Leaving.AsSpan(0, sheet.Block.Rows);

    public bool HasLeavers(int exit) => exits[exit].HasLeavers;

    /// <summary>The rate of the first row, if it is read at the moment.</summary>
    public double? RateOf(int exit) => sheet.IsAtEnd == (exits[exit].Rule.At == ExitTime.End) ? exits[exit].Rates[0] : null;

    /// <summary>The exits at the start, and the first half of those in the middle.</summary>
    /// <param name="isPresent">1 for a row that can be there at all, and 0 for any other.</param>
    public void Begin(ReadOnlySpan<double> isPresent)
    {
        isPresent.CopyTo(Staying);
        Array.ForEach(exits, exit => exit.Clear());
        Step(ExitTime.Start, share: 1);
        Staying.CopyTo(OnPayroll);
        Step(ExitTime.Middle, share: 0.5);
        TensorPrimitives.Add(OnPayroll, Staying, OnPayroll);
        TensorPrimitives.Multiply(OnPayroll, 0.5, OnPayroll);
    }

    /// <summary>The second half of those in the middle, the exits at the end, and all the rest at the exit age.</summary>
    public void End()
    {
        foreach (Exit exit in exits.AsSpan())
        {
            if (exit.Rule.At != ExitTime.Middle)
            {
                exit.Clear();
            }
        }

        Step(ExitTime.End, share: 1);
        if (sheet.Age >= exitAge)
        {
            TensorPrimitives.Add(Leaving(retirement), Staying, Leaving(retirement));
            exits[retirement].HasLeavers = true;
            Staying.Clear();
        }
    }

    private void Step(ExitTime time, double share)
    {
        Span<double> total = sum.AsSpan(0, sheet.Block.Rows);
        total.Clear();
        for (int place = 0; place < exits.Length; place++)
        {
            if (exits[place].Rule.At != time)
            {
                continue;
            }

            Span<double> rates = exits[place].Read(Staying);
            TensorPrimitives.Add(total, rates, total);
            TensorPrimitives.Multiply(rates, Staying, Leaving(place));
            TensorPrimitives.Multiply(Leaving(place), share, Leaving(place));
            exits[place].HasLeavers = TensorPrimitives.Sum<double>(Leaving(place)) > 0;
        }

        for (int row = 0; row < total.Length; row++)
        {
            if (total[row] > 1 + Rounding && staying[row] > 0)
            {
                throw TooMany(time, row);
            }

            staying[row] *= total[row] < 1 - Rounding ? 1 - total[row] : 0;
        }
    }

    private BadInputException TooMany(ExitTime time, int row)
    {
        Exit[] acting = Array.FindAll(exits, exit => exit.Rule.At == time && exit.Rates[row] > 0);
        string rates = string.Join(", ", acting.Select(exit => FormattableString.Invariant($"{exit.Rule.Name} {exit.Rates[row]:G6}")));
        Phrase problem = $"the rates of one step add up to more than 1 ({rates}), {sheet.Sheet.Describe(row)}.";
        return acting.MaxBy(exit => exit.Rates[row])!.Error("rates-above-one", problem);
    }

    private sealed class Exit(ExitRule rule, RuleSheet sheet, YearlyFactors? improvement)
    {
        private readonly BoundRule? formula = rule.Rate is null ? null : sheet.ForCareer.Bind(rule.Rate);
        private readonly YearlyFactors? factors = rule.Role == CauseRole.Death ? improvement : null;

        /// <summary>By the age and the completed years of service, where those count.</summary>
        private readonly Dictionary<(int Age, int Service), ScheduleByAge> schedules = [];

        public ExitRule Rule => rule;

        public double[] Rates { get; } = sheet.NewRows();

        public double[] Leaving { get; } = sheet.NewRows();

        public bool HasLeavers { get; set; }

        public void Clear()
        {
            Array.Clear(Leaving);
            HasLeavers = false;
        }

        public Span<double> Read(ReadOnlySpan<double> exposed)
        {
            Span<double> rates = Rates.AsSpan(0, exposed.Length);
            formula?.Into(rates, exposed, lowest: 0, double.MaxValue);
            if (rule.Life is not { } life)
            {
                return rates;
            }

            (int Service, double Rate) last = (-1, 0);
            for (int row = 0; row < rates.Length; row++)
            {
                int service = life.Clock == Clock.Age ? 0 : (int)sheet.Service[row] - (sheet.Age - sheet.FirstAge);
                last = exposed[row] == 0 || service == last.Service ? last : (service, RateOf(life, service, row));
                rates[row] = last.Rate;
            }

            return rates;
        }

        public BadInputException Error(string code, Phrase problem) =>
            rule.Rate?.Error(code, problem)
            ?? BadInputException.Of(new Finding(code, Severity.Error, problem) { Option = new("exit"), Name = $"{rule.Name}.life" });

        private double RateOf(Lifetime life, int service, int row)
        {
            int age = sheet.FirstAge;
            if (life.Clock != Clock.Service && age < life.EntryAge)
            {
                throw Error("bad-life", $"the life starts at age {life.EntryAge}, but is needed {sheet.Sheet.Describe(row)}.");
            }

            if (!schedules.TryGetValue((age, service), out ScheduleByAge? schedule))
            {
                schedule = new ScheduleByAge(life.Clock == Clock.Age ? life : life.From(age, service), period: 1, factors);
                schedules[(age, service)] = schedule;
            }

            return schedule.Mortality(age, sheet.Time - (sheet.Age - age));
        }
    }
}
