using System.Globalization;
using Bestand.Numerics;

namespace Bestand.Files.Lives;

/// <summary>Turns one column of a life table, whatever it holds, into the probability to leave within each row's span.</summary>
internal sealed class RowRates(AgeColumn given, Meanings meanings, FractionalAges fractional, Notes notes)
{
    /// <summary>Up to these, a value and its unit are well within what a decimal holds.</summary>
    private const double LargestDecimalValue = 1e15;
    private const double LargestDecimalUnit = 1e9;

    /// <summary>In a span this long, those who leave have lived well over a year on average.</summary>
    private const int WideSpan = 4;

    /// <summary>Printed probabilities that were meant to add up to 1 may miss it by this much.</summary>
    private const double SumRounding = 1e-4;

    public double[] From(Quantity kind) =>
        kind switch
        {
            Quantity.L => FromSurvivors(given.Values),
            Quantity.D => FromExits(given.Values),
            Quantity.Pmf => FromMasses(),
            Quantity.Q or Quantity.P => FromProbabilities(kind),
            _ => FromForces(kind),
        };

    /// <summary>Dividing as decimals gives 1.234 per mille the very same double as 0.001234.</summary>
    private static double Divided(double value, double unit)
    {
        if (unit is <= 1 or > LargestDecimalUnit || value > LargestDecimalValue)
        {
            return value / unit;
        }

        decimal exact = (decimal)value / (decimal)unit;
        return double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>q = n·m / (1 + (n − a)·m), for a span of n years in which those who leave have stayed a years.</summary>
    private static double FromCentralRate(double central, int width, double timeLived) =>
        Math.Min(1, width * central / (1 + (width - timeLived) * central));

    private double[] WithoutUnit(bool atMostOne)
    {
        bool hasSurvivors = meanings.Beside(given.Column, Quantity.L) is not null;
        double unit = new RateUnit(given).Find(atMostOne, hasSurvivors, notes);
        return Array.ConvertAll(given.Values, value => Divided(value, unit));
    }

    private double[] FromProbabilities(Quantity kind)
    {
        double[] values = WithoutUnit(atMostOne: true);
        int above = Array.FindIndex(values, value => value > 1);
        if (above >= 0)
        {
            throw given.Wrong(above, $"the probability at age {given.Ages[above]} comes to {Words.Of(values[above])}, which is above 1.");
        }

        return kind == Quantity.Q ? values : Array.ConvertAll(values, staying => 1 - staying);
    }

    /// <summary>
    /// From central rates or forces. A central rate is a constant force, unless it is known when in the span people leave.
    /// </summary>
    private double[] FromForces(Quantity kind)
    {
        double[] values = WithoutUnit(atMostOne: false);
        double[] timesLived = kind == Quantity.M ? TimesLived() : [];
        bool areSpreadEvenly = kind == Quantity.M && fractional == FractionalAges.Uniform;
        var rates = new double[values.Length];
        for (int i = 0; i < rates.Length; i++)
        {
            int width = given.Width(i);
            if (i < timesLived.Length)
            {
                rates[i] = FromCentralRate(values[i], width, timesLived[i]);
            }
            else if (areSpreadEvenly && width == 1)
            {
                rates[i] = FromCentralRate(values[i], width, timeLived: 0.5);
            }
            else
            {
                rates[i] = -Special.Expm1(-values[i] * width);
            }
        }

        return rates;
    }

    /// <summary>
    /// The column a beside the central rates, in years, for all rows but an open last one. Empty if there is none to use.
    /// </summary>
    private double[] TimesLived()
    {
        if (meanings.Beside(given.Column, Quantity.TimeLived) is not { } column)
        {
            return [];
        }

        double[] times = Array.ConvertAll(given.Rows, row => given.Table.Reader.Optional(row, column.Position) ?? double.NaN);
        bool Fits(int i) => times[i] >= 0 && times[i] <= given.Width(i);

        // In the last row a may be the whole expectation of life.
        bool usesLast = !given.EndsOpen && Fits(times.Length - 1);
        int[] rows = [.. Enumerable.Range(0, usesLast ? times.Length : times.Length - 1)];
        int misfit = Array.FindIndex(rows, i => !Fits(i));
        if (misfit >= 0)
        {
            int age = given.Ages[misfit];
            notes.Notice(
                "column-not-used",
                $"The column {column.Name} is not used: at age {age} it is no time lived within the row's span."
            );
            return [];
        }

        // Years lived in a span of five are about 2.5, so values that never pass 1 are shares of the span.
        bool areShares = Array.Exists(rows, i => given.Width(i) >= WideSpan) && Array.TrueForAll(rows, i => times[i] <= 1);
        string meaning = areShares ? "the share of the span" : "the years";
        notes.Add(
            $"The column {column.Name} gives {meaning} lived by those who leave, and turns m into q.",
            areShares ? "time-lived-as-share" : null
        );
        return Array.ConvertAll(rows, i => areShares ? times[i] * given.Width(i) : times[i]);
    }

    /// <summary>Those present at an age are all who leave from then on.</summary>
    private double[] FromExits(double[] exits)
    {
        double[] presentBackwards = Vectors.Cumulative([.. Enumerable.Reverse(exits)]);
        return FromSurvivors([.. Enumerable.Reverse(presentBackwards), 0]);
    }

    private double[] FromSurvivors(double[] present)
    {
        if (present.Length < 2 || present[0] == 0)
        {
            throw given.Wrong(0, "survivors are needed for at least two ages, and the first must be above 0.");
        }

        var rates = new double[present.Length - 1];
        for (int i = 0; i < rates.Length; i++)
        {
            double now = present[i];
            double next = present[i + 1];
            if (next > now)
            {
                throw given.Wrong(i + 1, $"the survivors rise from {Words.Of(now)} to {Words.Of(next)} at age {given.Ages[i + 1]}.");
            }

            rates[i] = now > 0 ? (now - next) / now : 1;
        }

        return rates;
    }

    /// <summary>The mass at time k is for the year up to k, as in discrete time, so the life starts at time 0.</summary>
    private double[] FromMasses()
    {
        int firstTime = given.Ages[0];
        if (firstTime == 0 && given.Values[0] > 0)
        {
            throw given.Wrong(0, "a life cannot end at time 0. If each value is for the year that begins at its age, use kind=d.");
        }

        double[] masses = firstTime == 0 ? given.Values[1..] : [.. new double[firstTime - 1], .. given.Values];
        double sum = masses.Sum();
        if (Math.Abs(sum - 1) > SumRounding || given.IsAbridged)
        {
            int last = given.Values.Length - 1;
            throw given.Wrong(last, $"the probabilities must be yearly and add up to 1, but they add up to {Words.Of(sum)}.");
        }

        return FromExits(masses);
    }
}
