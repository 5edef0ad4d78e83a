using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Sampling;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>What drives a failure: each variable's share of it, and the values that the variables typically have there.</summary>
internal static class FailureDrivers
{
    /// <summary>Fewer failures than this say little about their cause.</summary>
    public const int FewestSamples = 30;

    /// <summary>The squared direction cosines of a design point, for each of the variables' groups.</summary>
    public static double[] Shares(JointDistribution variables, DesignPoint point)
    {
        double[] gradient = variables.GradientByScores(point.Direction).Normalised();
        return [.. variables.Groups.Select(group => group.Coordinates.Sum(coordinate => gradient[coordinate] * gradient[coordinate]))];
    }

    /// <summary>The shares of design points of which any one fails the structure, each counting by its own probability.</summary>
    public static double[] Shares(JointDistribution variables, IReadOnlyList<DesignPoint> points)
    {
        double[] weights = [.. points.Select(point => StandardNormal.Cdf(-point.Beta) + double.Epsilon)];
        double total = weights.Sum();
        var shares = new double[variables.Groups.Count];
        foreach (var (point, weight) in points.Zip(weights))
            shares = shares.Plus(Shares(variables, point), weight / total);
        return shares;
    }

    /// <summary>
    /// From samples of the failure region: each group's share, and each variable's median. A share is how far failure moves
    /// the mean square of the normal scores from 1. For a plane limit state that is the squared direction cosine, and unlike a mean
    /// it also sees failure on both sides.
    /// </summary>
    public static (double[] Shares, double[] Medians) Of(JointDistribution variables, IReadOnlyList<FailureSample> samples)
    {
        var points = PointSet.Of(variables.Dimension, [.. samples.Select(sample => sample.Point)]);
        double[] weights = [.. samples.Select(sample => sample.Weight)],
            room = new double[points.Count],
            excess = new double[points.Dimension],
            medians = new double[points.Dimension];
        weights = weights.Times(1 / weights.Sum());
        for (int coordinate = 0; coordinate < points.Dimension; coordinate++)
        {
            var scores = variables.Scores(coordinate, points.Values, points.Count, room);
            for (int sample = 0; sample < weights.Length; sample++)
                excess[coordinate] += weights[sample] * (scores[sample] * scores[sample] - 1);
            medians[coordinate] = variables.Marginal(coordinate).FromStandardNormal(MedianScore(scores, weights));
        }
        double[] ofGroups = [.. variables.Groups.Select(group => Math.Abs(group.Coordinates.Sum(coordinate => excess[coordinate])))];
        return (ofGroups.Times(1 / ofGroups.Sum()), medians);
    }

    /// <summary>From a histogram, which is finer than the sampling error and far quicker than sorting.</summary>
    private static double MedianScore(ReadOnlySpan<double> scores, double[] weights)
    {
        const int Reach = 24,
            BinsPerUnit = 100;
        Span<double> bins = stackalloc double[2 * Reach * BinsPerUnit + 1];
        for (int sample = 0; sample < weights.Length; sample++)
            bins[(int)((Math.Clamp(scores[sample], -Reach, Reach) + Reach) * BinsPerUnit)] += weights[sample];
        int bin = 0;
        for (double below = bins[0]; below < 0.5 && bin < bins.Length - 1; below += bins[bin])
            bin++;
        return (bin + 0.5) / BinsPerUnit - Reach;
    }
}
