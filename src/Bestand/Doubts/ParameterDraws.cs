using Bestand.Fitting;
using MathNet.Numerics.LinearAlgebra;

namespace Bestand.Doubts;

/// <summary>
/// Turns standard normals into a fitted law's parameters. The logarithms of the positive ones are normal, and the others.
/// </summary>
internal sealed class ParameterDraws
{
    private readonly LawFit fit;
    private readonly Matrix<double> root;

    public ParameterDraws(LawFit fit)
    {
        this.fit = fit.Life is null ? throw Require.Bad("doubt-too-wide", $"The law {fit.Law} was not fitted: {fit.Problem}.") : fit;
        root = Matrix<double>.Build.Dense(Count, Count, (i, j) => fit.Covariance[i, j]).Cholesky().Factor;
    }

    public int Count => fit.Family.Parameters.Length;

    /// <summary>The life of a draw; null if that is outside the law's range, as a c below 1 is.</summary>
    public Lifetime? LifeAt(double[] normals)
    {
        Vector<double> shifts = root * Vector<double>.Build.DenseOfArray(normals);
        double Drawn(double shift, int i) =>
            IsPositive(i) ? fit.Parameters[i].Estimate * Math.Exp(shift) : fit.Parameters[i].Estimate + shift;
        try
        {
            return fit.LifeWith([.. shifts.Select(Drawn)]);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private bool IsPositive(int i) => fit.Family.Parameters[i].Domain != Domain.Any;
}
