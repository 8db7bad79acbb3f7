using System.Text;
using Bestand.Counts;
using Bestand.Files.Results;
using Bestand.Numerics;

namespace Bestand.Tests.Library;

/// <summary>Each hot loop against the plain sum that it stands for.</summary>
public class KernelTests
{
    private readonly Random random = new(7);

    [Fact]
    public void WeighingAndProductsAreGaussSums()
    {
        double[] values = Numbers(17),
            slopes = Numbers(16),
            weights = Numbers(16),
            x = [.. PanelKernels.GaussNodes],
            w = [.. PanelKernels.GaussWeights];
        Near(
            Enumerable.Range(0, 16).Sum(q => weights[q] * Cosines(values, 0.2 + 0.5 * x[q])),
            PanelKernels.Weigh(values, 0.2, 0.5, weights),
            1e-13
        );
        Near(
            Enumerable.Range(0, 16).Sum(q => w[q] * Cosines(values, 0.2 + 0.5 * x[q]) * Cosines(slopes, -0.1 - 0.8 * x[q])),
            PanelKernels.Product(values, 0.2, 0.5, slopes, -0.1, -0.8),
            1e-13
        );
    }

    [Fact]
    public void GaussRuleIsExactToDegree31() =>
        Near(2.0 / 31, Enumerable.Range(0, 16).Sum(q => PanelKernels.GaussWeights[q] * Math.Pow(PanelKernels.GaussNodes[q], 30)), 1e-15);

    [Fact]
    public void MomentsAreSumsOfChebyshevPolynomials()
    {
        double[] weights = Numbers(16),
            moments = new double[16],
            x = [.. PanelKernels.GaussNodes];
        PanelKernels.AddMoments(weights, 0.3, 0.6, moments);
        Assert.All(Enumerable.Range(0, 16), k =>
            Near(weights.Select((weight, q) => weight * Math.Cos(k * Math.Acos(0.3 + 0.6 * x[q]))).Sum(), moments[k], 1e-13)
        );
    }

    [Fact]
    public void SixteenEquationsAreSolved()
    {
        double[] matrix = Numbers(256),
            unknowns = Numbers(16);
        double[] right = [.. Enumerable.Range(0, 16).Select(i => unknowns.Select((value, k) => matrix[16 * i + k] * value).Sum())];
        PanelKernels.Solve(matrix, right);
        Assert.All(unknowns.Zip(right), pair => Near(pair.First, pair.Second, 1e-11));
    }

    [Theory]
    [InlineData(3, 40)]
    [InlineData(1001, 5003)]
    public void SeriesMultiplyAndDivide(int terms, int count)
    {
        double[] a = [1, .. Numbers(terms - 1).Select(value => value / terms)],
            b = Numbers(count),
            product = Series.Multiply(a, b, count);
        Assert.All([0, 1, count / 2, count - 1], k =>
            Near(Enumerable.Range(0, Math.Min(k + 1, terms)).Sum(i => a[i] * b[k - i]), product[k], 1e-13)
        );
        Assert.All(b.Zip(Series.Multiply(product, Series.Invert(a, count, default), count)), pair => Near(pair.First, pair.Second, 1e-12));
        Series.DivideDirectly(product, a, default);
        Assert.All(b.Zip(product), pair => Near(pair.First, pair.Second, 1e-12));
    }

    [Fact]
    public void ComplementsAreWeighed()
    {
        (double[] a, double[] b, double[] c) = (Numbers(21), Numbers(30), Numbers(30));
        Near(a.Select((value, k) => (1 - value) * b[k] * c[k]).Sum(), Vectors.DotOfComplement(a, b, c), 1e-14);
    }

    [Fact]
    public void RowsCombine()
    {
        double[][] rows = [Numbers(80), Numbers(80)];
        var sum = new double[70];
        Vectors.Combine(rows, 5, [2, -3], 0.5, sum);
        Assert.All(Enumerable.Range(0, 70), k => Near(rows[0][k + 5] - 1.5 * rows[1][k + 5], sum[k], 1e-15));
    }

    [Fact]
    public void WideConvolutionsKeepTheDigitsOfTheirTails()
    {
        var bell = new Masses(0, [.. Enumerable.Range(-6000, 12_001).Select(k => Math.Exp(-k * k / 5e5) / 1253)]);
        Masses square = bell.Convolve(bell);
        Assert.All([12_000L, 9000, 7300, 16_700], place => NearRelative(bell.ConvolvedAt(bell, place), square[place], 1e-11));
    }

    [Fact]
    public void DoublesAreSpeltAsTheRuntimeSpellsThem()
    {
        var buffer = new byte[ShortestDigits.Room];
        for (int i = 0; i < Cases(300_000); i++)
        {
            double number = Math.Pow(10, 29 * random.NextDouble() - 13) * (i % 50 == 0 ? -1 : 1);
            number =
                i % 3 == 0 ? Math.Round(number, i % 7)
                : i % 101 == 1 ? Math.BitDecrement(Math.Pow(10, i % 27 - 12))
                : i % 103 == 1 ? (1 + i % 9) * Math.Pow(10, i % 27 - 12)
                : number;
            Assert.Equal((number + 0.0).ToString("R"), Encoding.ASCII.GetString(buffer, 0, new ShortestDigits(number + 0.0).Write(buffer)));
        }
    }

    private static double Cosines(double[] series, double x) => series.Select((term, k) => term * Math.Cos(k * Math.Acos(x))).Sum();

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(9)]
    public void BucketsSortAsComparisonsDo(double deviation)
    {
        var random = new Random(1);
        double[] keys = [.. Enumerable.Range(0, 2000).Select(_ => Math.Exp(deviation * (random.NextDouble() - 0.5)) - 1)];
        double[] items = Array.ConvertAll(keys, key => -key);
        double[] expected = [.. keys.Order()];
        new BucketSort(keys.Length).Sort(keys, items);
        Assert.Equal(expected, keys);
        Assert.Equal(expected, items.Select(item => -item));
    }
}
