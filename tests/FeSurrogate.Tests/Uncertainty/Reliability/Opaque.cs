using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Tests.Uncertainty.Reliability;

/// <summary>Margins of standard normal variables that a method cannot see into, as it cannot into a solver.</summary>
internal static class Opaque
{
    public static JointDistribution Normals(int count) =>
        new(Enumerable.Range(1, count).Select(number => new Variable($"x{number}", new Normal(0, 1))));

    public static ReliabilityProblem Problem(int dimension, Func<ReadOnlySpan<double>, double> margin) => new(Normals(dimension), margin);

    public static double Tail(double beta) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, -beta);

    public static double Either(double first, double second) => first + second - first * second;

    /// <summary>The truth is within the 95 % interval stretched to twice its width, which is four standard errors.</summary>
    public static void Holds(this ReliabilityResult result, double pf, double widestFactor)
    {
        var (low, high) = result.OverallInterval;
        Assert.InRange(pf, low * low / result.Pf, high * high / result.Pf);
        Assert.InRange(high / result.Pf, 1, widestFactor);
    }
}
