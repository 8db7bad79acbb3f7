using System.Numerics.Tensors;

namespace Bestand.Calibration;

/// <summary>A point of the <see cref="UnitBox"/> with its residuals, which are empty if the model refuses it.</summary>
internal sealed record Trial(double[] Point, double[] Residuals)
{
    public double Squares { get; } = Residuals.Length == 0 ? double.PositiveInfinity : TensorPrimitives.SumOfSquares<double>(Residuals);

    public double DistanceTo(Trial other) => UnitBox.Distance(Point, other.Point);
}

/// <summary>A model whose numbers each run from 0 to 1. A range over several powers of ten goes by its logarithm.</summary>
internal sealed class UnitBox
{
    public const int MostNumbers = 10;

    private const double WideRatio = 20;

    // The steps of a one-sided and of a central difference: about the square root and the cube root of the model's error.
    private const double OneSidedStep = 1e-7;
    private const double CentralStep = 1e-5;

    private readonly IReadOnlyList<FreeNumber> free;
    private readonly Func<double[], double[]> residuals;
    private readonly CancellationToken cancellation;

    public UnitBox(IReadOnlyList<FreeNumber> free, Func<double[], double[]> residuals, CancellationToken cancellation)
    {
        (this.free, this.residuals, this.cancellation) = (free, residuals, cancellation);
        foreach (FreeNumber number in free)
        {
            Require.Above(number.High, Require.Finite(number.Low, number.Name), $"The upper end of {number.Name}");
        }
    }

    public int Size => free.Count;

    /// <summary>Why the model first refused a point.</summary>
    public BadInputException? Refusal { get; private set; }

    /// <summary>The largest gap between two points in any direction.</summary>
    public static double Distance(double[] one, double[] other)
    {
        double gap = 0;
        for (int number = 0; number < one.Length; number++)
        {
            gap = Math.Max(gap, Math.Abs(one[number] - other[number]));
        }

        return gap;
    }

    public double ValueOf(int number, double place) =>
        (free[number], place) switch
        {
            (var own, 0) => own.Low,
            (var own, 1) => own.High,
            var (own, _) when IsWide(own) => own.Low * Math.Pow(own.High / own.Low, place),
            var (own, _) => own.Low + place * (own.High - own.Low),
        };

    /// <summary>The derivative of a number's value by its place.</summary>
    public double Stretch(int number, double place) =>
        IsWide(free[number]) ? ValueOf(number, place) * Math.Log(free[number].High / free[number].Low)
            : free[number].High - free[number].Low;

    public Trial At(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        var values = new double[Size];
        for (int number = 0; number < values.Length; number++)
        {
            values[number] = ValueOf(number, point[number]);
        }

        try
        {
            var trial = new Trial(point, residuals(values));
            return double.IsFinite(trial.Squares) ? trial : new Trial(point, []);
        }
        catch (BadInputException refusal)
        {
            Refusal ??= refusal;
            return new Trial(point, []);
        }
    }

    /// <summary>The residuals' derivatives, a column for each number.</summary>
    public double[][] Jacobian(Trial at, bool isCentral)
    {
        var columns = new double[Size][];
        for (int number = 0; number < columns.Length; number++)
        {
            columns[number] = Slope(at, number, isCentral);
        }

        return columns;
    }

    private static bool IsWide(FreeNumber number) => number.Low > 0 && number.High > WideRatio * number.Low;

    private double[] Slope(Trial at, int number, bool isCentral)
    {
        Trial Moved(double step)
        {
            double[] point = [.. at.Point];
            point[number] += step;
            return point[number] is >= 0 and <= 1 && At(point) is { Residuals.Length: > 0 } moved ? moved : at;
        }

        double step = isCentral ? CentralStep : OneSidedStep;
        Trial above = Moved(step);
        Trial below = isCentral || ReferenceEquals(above, at) ? Moved(-step) : at;
        double width = above.Point[number] - below.Point[number];
        var slope = new double[at.Residuals.Length];
        if (width != 0)
        {
            TensorPrimitives.Subtract(above.Residuals, below.Residuals, slope);
            TensorPrimitives.Divide(slope, width, slope);
        }

        return slope;
    }
}
