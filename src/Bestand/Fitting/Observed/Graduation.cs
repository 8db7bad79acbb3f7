namespace Bestand.Fitting;

/// <summary>Whittaker and Henderson's graduation of one cause's θ = ln μ, by Newton's method on the penalised Poisson likelihood.</summary>
internal sealed class Graduation
{
    private const int MostSteps = 300;
    private const double LastStep = 1e-8;
    private const double LongestStep = 2;

    /// <summary>λ is tried in steps of a quarter of a power of ten, down from where θ is a straight line.</summary>
    private const double GridFactor = 0.5623413251903491;

    private const double LeastTried = 0.1;
    private const double MostTried = 1e8;

    /// <summary>Beyond so many times the exits of an age, the penalty drowns them in rounding.</summary>
    private const double MostPerExit = 1e10;

    private static readonly double[] SecondDifference = [1, -2, 1];

    private readonly string cause;
    private readonly double[] exits;
    private readonly double[] exposure;

    public Graduation(string cause, double[] exits, double[] exposure)
    {
        this.cause = cause;
        this.exits = exits;
        this.exposure = exposure;

        // A straight line costs nothing, so one that runs off to minus infinity must not be able to fit.
        int first = Array.FindIndex(exposure, time => time > 0);
        int last = Array.FindLastIndex(exposure, time => time > 0);
        if (Array.FindLastIndex(exits, count => count > 0) <= first || Array.FindIndex(exits, count => count > 0) >= last)
        {
            throw Require.Bad(
                "cannot-graduate",
                $"The exits by {cause} all fall on the first age or all on the last, so they cannot be graduated."
            );
        }
    }

    private double[] Level => Array.ConvertAll(exits, _ => Math.Log(exits.Sum() / exposure.Sum()));

    public double[] Forces(double lambda)
    {
        double largest = MostPerExit * exits.Average();
        if (lambda > largest)
        {
            throw Require.Bad(
                "cannot-graduate",
                $"λ must be at most {largest:G2} for the exits by {cause}. Their force is a Gompertz law long before that."
            );
        }

        double[] theta = Level;
        return Maximise(theta, lambda) is not null
            ? Array.ConvertAll(theta, Math.Exp)
            : throw Require.Bad("cannot-graduate", $"The graduation of {cause} reached no maximum with λ = {lambda}. Take a larger one.");
    }

    /// <summary>The λ of the highest marginal likelihood, by Laplace's approximation.</summary>
    public double BestSmoothness()
    {
        double[] theta = Level;
        double best = Math.Min(MostTried, Math.Pow(10, Math.Floor(Math.Log10(MostPerExit * exits.Average())) - 2));
        double highest = double.NegativeInfinity;
        for (double lambda = best; lambda >= LeastTried && Maximise(theta, lambda) is { } logDeterminant; lambda *= GridFactor)
        {
            double marginal = Objective(theta, lambda) + ((theta.Length - 2) * Math.Log(lambda) - logDeterminant) / 2;
            if (marginal > highest)
            {
                highest = marginal;
                best = lambda;
            }
        }

        return best;
    }

    private static double Bend(double[] theta, int i) => theta[i + 2] - theta[i + 1] - (theta[i + 1] - theta[i]);

    /// <summary>
    /// Solves a symmetric system with two bands beside its diagonal, in place, by Gauss's elimination. Returns ln det.
    /// </summary>
    private static double Solve(double[,] bands, double[] right)
    {
        int count = right.Length;
        double logDeterminant = 0;
        for (int i = 0; i < count; i++)
        {
            logDeterminant += Math.Log(bands[i, 0]);
            for (int below = 1; below <= 2 && i + below < count; below++)
            {
                double factor = bands[i, below] / bands[i, 0];
                right[i + below] -= factor * right[i];
                for (int band = below; band <= 2; band++)
                {
                    bands[i + below, band - below] -= factor * bands[i, band];
                }
            }
        }

        for (int i = count - 1; i >= 0; i--)
        {
            double known = bands[i, 1] * right.ElementAtOrDefault(i + 1) + bands[i, 2] * right.ElementAtOrDefault(i + 2);
            right[i] = (right[i] - known) / bands[i, 0];
        }

        return logDeterminant;
    }

    private double Objective(double[] theta, double lambda) =>
        theta.Select((value, i) => exits[i] * value - exposure[i] * Math.Exp(value)).Sum()
        - lambda / 2 * Enumerable.Range(0, Math.Max(0, theta.Length - 2)).Sum(i => Math.Pow(Bend(theta, i), 2));

    /// <summary>Moves θ to the maximum, and returns the logarithm of the information's determinant there; null if it finds none.</summary>
    private double? Maximise(double[] theta, double lambda)
    {
        for (int round = 0; round < MostSteps; round++)
        {
            (double[,] information, double[] step) = SlopesAt(theta, lambda);
            double logDeterminant = Solve(information, step);

            // Only a rise of the force can overshoot.
            double share = LongestStep / Math.Max(LongestStep, step.Max());
            Numerics.Vectors.AddScaled(step, share, theta);
            if (step.Max(Math.Abs) < LastStep && double.IsFinite(logDeterminant))
            {
                return logDeterminant;
            }
        }

        return null;
    }

    private (double[,] Information, double[] Gradient) SlopesAt(double[] theta, double lambda)
    {
        var information = new double[theta.Length, SecondDifference.Length];
        var gradient = new double[theta.Length];
        for (int i = 0; i < theta.Length; i++)
        {
            information[i, 0] = exposure[i] * Math.Exp(theta[i]);
            gradient[i] = exits[i] - information[i, 0];
        }

        for (int i = 0; i + 2 < theta.Length; i++)
        {
            for (int j = 0; j < SecondDifference.Length; j++)
            {
                gradient[i + j] -= lambda * SecondDifference[j] * Bend(theta, i);
                for (int k = j; k < SecondDifference.Length; k++)
                {
                    information[i + j, k - j] += lambda * SecondDifference[j] * SecondDifference[k];
                }
            }
        }

        return (information, gradient);
    }
}
