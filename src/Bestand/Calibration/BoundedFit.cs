using Bestand.Calibration;

namespace Bestand;

/// <summary>A number that a fit is to find within a range.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Low">The least that it can be.</param>
/// <param name="High">The most.</param>
public sealed record FreeNumber(string Name, double Low, double High);

/// <summary>A number as a fit found it.</summary>
/// <param name="Value">The number.</param>
/// <param name="StandardError">Null on a bound, if the data cannot tell it apart from others, or without a degree of freedom.</param>
/// <param name="IsOnBound">Whether it lies on an end of its range.</param>
/// <param name="IsDetermined">False if the data leave it open, alone or together with others.</param>
public sealed record FittedNumber(double Value, double? StandardError, bool IsOnBound, bool IsDetermined);

/// <summary>The least squares of some residuals, over a range for each number. The whole range is searched.</summary>
public sealed class BoundedFit
{
    private BoundedFit(FittedNumber[] numbers, double[] residuals)
    {
        Numbers = numbers.AsReadOnly();
        Residuals = residuals.AsReadOnly();
    }

    /// <summary>In the order of the free numbers.</summary>
    public IReadOnlyList<FittedNumber> Numbers { get; }

    /// <summary>The residuals at the minimum.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The root of their mean square.</summary>
    public double RootMeanSquare => Math.Sqrt(Residuals.Average(residual => residual * residual));

    /// <summary>Fits. Standard errors are s·√((JᵀJ)⁻¹), with s² the sum of squares over the degrees of freedom.</summary>
    /// <param name="free">The numbers to find.</param>
    /// <param name="residuals">The model less the data. Where it throws a <see cref="BadInputException"/>, there is no minimum.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static BoundedFit Of(IReadOnlyList<FreeNumber> free, Func<double[], double[]> residuals,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(free);
        Require.Within(free.Count, 1, UnitBox.MostNumbers, "The number of free names");
        var box = new UnitBox(free, residuals, cancellation);
        Trial best = new GlobalSearch(box).Best();
        if (best.Residuals.Length < free.Count)
        {
            throw Require.Bad("too-few-observations",
                $"{free.Count} free names need as many observations, and there are only {best.Residuals.Length}.");
        }

        return new BoundedFit(FitErrors.Of(box, best), best.Residuals);
    }
}
