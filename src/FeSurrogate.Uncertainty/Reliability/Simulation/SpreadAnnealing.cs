using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability.Simulation;

/// <summary>
/// Finds failures with the variables' scatter magnified, and follows them as it shrinks back, by sequential Monte Carlo (Del Moral,
/// Doucet and Jasra 2006). It reads only whether a point fails, so no slope of the margin can lead it past a failure region.
/// </summary>
internal static class SpreadAnnealing
{
    /// <summary>Independent populations, whose scatter gives the error.</summary>
    private const int Populations = 12;
    private const int Particles = 500;
    private const int FirstSamples = 4 * Particles;
    private const int MovesPerStage = 6;

    /// <summary>At the start, a plane at the expected beta lies this many standard deviations out.</summary>
    private const double StartingDistance = 1.3;
    private const double WidestSpread = 8;
    private const int FewestFailures = 20;

    /// <summary>The standard deviation of the logarithms of the weights in one stage.</summary>
    private const double WeightScatter = 0.7;

    /// <summary>Null if no spread shows enough failures to follow.</summary>
    public static ReliabilityResult? Estimate(Margin margin, double expectedBeta, ulong seed, Execution execution)
    {
        double spread = Math.Clamp(expectedBeta / StartingDistance, 1, WidestSpread);
        while (spread <= WidestSpread && Failures(margin, spread, RandomStream.Derive(seed, "pilot")).Length < FewestFailures)
            spread *= 1.5;
        if (spread > WidestSpread)
            return null;

        var populations = new (double Pf, double[][] Points)[Populations];
        execution.For(Populations, (_, index) => populations[index] = Follow(margin, spread, RandomStream.Derive(seed, (ulong)index)));
        double[] estimates = Array.ConvertAll(populations, population => population.Pf);
        double pf = estimates.Average();
        if (!(pf > 0))
            return null;
        var samples = populations.SelectMany(own => own.Points.Select(point => new FailureSample(point, 0, own.Pf / own.Points.Length)));
        return ReliabilityResult.Sampled(pf, SampleStatistics.StandardError(estimates) / pf, Populations) with { Samples = [.. samples] };
    }

    private static double[][] Failures(Margin margin, double spread, ulong seed)
    {
        double[][] points =
        [
            .. Enumerable.Range(0, FirstSamples).Select(index => Vectors.Normal(margin.Dimension, seed, index).Times(spread)),
        ];
        bool[] fails = Fails(margin, points);
        return [.. points.Where((_, index) => fails[index])];
    }

    private static (double Pf, double[][] Points) Follow(Margin margin, double spread, ulong seed)
    {
        double[][] points = Failures(margin, spread, seed);
        double pf = (double)points.Length / FirstSamples;
        double precision = 1 / (spread * spread);
        double step = 0.5;
        var random = new RandomStream(~seed, 0);
        while (precision < 1 && points.Length > 0)
        {
            double[] squares = Array.ConvertAll(points, point => point.Dot(point));
            double scatter = points.Length > 1 ? SampleStatistics.StandardDeviation(squares) : 0;
            double next = Math.Min(precision + Math.Min(2 * WeightScatter / scatter, precision), 1);
            double[] weights = Array.ConvertAll(squares, square =>
                Math.Exp(0.5 * (margin.Dimension * Math.Log(next / precision) - square * (next - precision)))
            );
            pf *= weights.Average();
            if (!(pf > 0))
                return (0, []);
            precision = next;
            var drawn = Resampling.Systematic(weights, Particles, random.NextUniform());
            points = [.. drawn.SelectMany(pick => Enumerable.Repeat(points[pick.Index], pick.Times))];
            for (int move = 0; move < MovesPerStage; move++)
            {
                bool isRadial = move % 3 == 0;
                double accepted = Move(margin, points, 1 / Math.Sqrt(precision), isRadial ? 0 : step, ref random);
                step = isRadial ? step : Math.Min(step * Math.Exp(2 * (accepted - 0.4)), 1);
            }
        }

        return (pf, points);
    }

    /// <summary>
    /// One move of every point that leaves the normal distribution as it is, kept where it still fails: by a share <paramref name="step"/>
    /// of a fresh sample, or for 0 to that sample's radius. Returns the share of the moves kept.
    /// </summary>
    private static double Move(Margin margin, double[][] points, double spread, double step, ref RandomStream random)
    {
        var proposals = new double[points.Length][];
        for (int index = 0; index < points.Length; index++)
        {
            var fresh = new double[margin.Dimension];
            for (int coordinate = 0; coordinate < fresh.Length; coordinate++)
                fresh[coordinate] = spread * random.NextNormal();
            proposals[index] =
                step == 0
                    ? points[index].Times(fresh.Length() / points[index].Length())
                    : points[index].Times(Math.Sqrt(1 - step * step)).Plus(fresh, step);
        }

        bool[] fails = Fails(margin, proposals);
        for (int index = 0; index < points.Length; index++)
            points[index] = fails[index] ? proposals[index] : points[index];
        return fails.Average(kept => kept ? 1 : 0);
    }

    private static bool[] Fails(Margin margin, double[][] points)
    {
        var margins = new double[points.Length];
        margin.Evaluate(PointSet.Of(margin.Dimension, points).Values, points.Length, margins);
        return Array.ConvertAll(margins, value => value <= 0);
    }
}
