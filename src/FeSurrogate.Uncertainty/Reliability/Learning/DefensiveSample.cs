using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>
/// Importance sampling of the real model, with the learned margin as a control variate: Pf is the learned one, plus the weight of the
/// runs that fail where it is safe, less the weight of those that are safe where it fails. Only the runs' signs count, and the estimate
/// is unbiased within the region sampled, however poor the learned margin is. The density is defensive (Hesterberg 1995): it is highest
/// where the sign is in doubt, and nowhere in that region below a floor.
/// </summary>
internal sealed class DefensiveSample
{
    private const int PoolSamples = 4000;

    /// <summary>The region sampled is this many times as probable as the one that might fail.</summary>
    private const double Widening = 3;

    /// <summary>The density where the sign seems sure, against about 0.7 where it is a toss-up.</summary>
    private const double Floor = 0.15;

    private readonly Draw[] draws;

    private DefensiveSample(Draw[] draws) => this.draws = draws;

    public IReadOnlyList<double[]> Points => [.. draws.Select(draw => draw.Point)];

    public static DefensiveSample Of(LearnedMargin learned, int count, ulong seed, Execution execution)
    {
        var pool = Pool(learned, seed, execution);
        if (pool is [])
            return new DefensiveSample([]);

        // The variance is least for a density that goes as the root of the chance of misjudging.
        double[] densities = [.. pool.Select(sample => Math.Max(Math.Sqrt(StandardNormal.Cdf(-Math.Abs(sample.Clearance))), Floor))];
        double[] masses = [.. pool.Zip(densities, (sample, density) => sample.Weight * density)];
        double total = masses.Sum();
        var drawn = Resampling.Systematic(masses, count, new RandomStream(seed, 0).NextUniform());
        return new DefensiveSample([
            .. drawn.Select(pick => pool[pick.Index] with { Weight = pick.Times * total / count / densities[pick.Index] }),
        ]);
    }

    /// <summary>The runs whose sign lay outside the learned margin's band.</summary>
    public int Surprises(bool[] fails) =>
        draws.Where((draw, run) => fails[run] != draw.Clearance <= 0 && Math.Abs(draw.Clearance) > ErrorBand.Deviations).Count();

    /// <summary>Corrects the Pf of the learned margin by the runs.</summary>
    public ReliabilityResult Correct(ReliabilityResult onLearned, bool[] fails)
    {
        var missed = Misjudged(fails, predictedFailure: false);
        var imagined = Misjudged(fails, predictedFailure: true);
        double learnedPf = onLearned.IsUpperBound ? 0 : onLearned.Pf;
        // The runs that failed show that much failure to be there, however the differences add up.
        double least = Total([.. draws.Where((_, run) => fails[run]).Select(draw => draw.Weight)], typical: 0).Low;
        double pf = Math.Max(Math.Max(learnedPf - imagined.Sum, 0) + missed.Sum, least);
        double ofLearned = onLearned.IsUpperBound ? onLearned.Pf : onLearned.Interval.High - onLearned.Pf;
        double above = Math.Sqrt(Math.Pow(missed.High - missed.Sum, 2) + Math.Pow(imagined.Sum - imagined.Low, 2) + ofLearned * ofLearned);
        double below = Math.Sqrt(Math.Pow(missed.Sum - missed.Low, 2) + Math.Pow(imagined.High - imagined.Sum, 2) + ofLearned * ofLearned);
        if (pf == 0)
            return onLearned with
            {
                Pf = Math.Min(above, 1),
                IsUpperBound = true,
                CoefficientOfVariation = double.NaN,
                Interval = (0, Math.Min(above, 1)),
            };
        return onLearned with
        {
            Pf = Math.Min(pf, 1),
            IsUpperBound = false,
            CoefficientOfVariation = (above + below) / (2 * SampleStatistics.Normal95 * pf),
            Interval = (Math.Min(Math.Max(pf - below, least), 1), Math.Min(pf + above, 1)),
        };
    }

    /// <summary>Weighted samples of three nested regions: what the learned margin fails, what might fail, and a shell round that.</summary>
    private static List<Draw> Pool(LearnedMargin learned, ulong seed, Execution execution)
    {
        var subset = new TermSampling(PoolSamples);
        var pessimistic = learned.Moved(-ErrorBand.Deviations);
        var likely = subset.Estimate(learned, RandomStream.Derive(seed, "likely"), execution);
        var possible = subset.Estimate(pessimistic, RandomStream.Derive(seed, "possible"), execution);
        if (possible.IsUpperBound)
            return [];
        var shell = (subset with { Widening = Widening }).Estimate(pessimistic, RandomStream.Derive(seed, "shell"), execution);

        // Ordered by clearance, so that systematic sampling is stratified by it.
        IEnumerable<Draw> Part(ReliabilityResult region, double above, double upTo)
        {
            double[][] points = [.. region.Samples.Select(sample => sample.Point)];
            var all = points.Zip(learned.Clearances(points), (point, clearance) => new Draw(point, clearance, region.Pf / points.Length));
            return all.Where(draw => draw.Clearance > above && draw.Clearance <= upTo).OrderBy(draw => draw.Clearance);
        }

        return
        [
            .. Part(likely, double.NegativeInfinity, 0),
            .. Part(possible, 0, ErrorBand.Deviations),
            .. Part(shell, ErrorBand.Deviations, double.PositiveInfinity),
        ];
    }

    /// <summary>The weight of the misjudged runs on one side of the limit state.</summary>
    private (double Sum, double Low, double High) Misjudged(bool[] fails, bool predictedFailure)
    {
        int[] side = [.. Enumerable.Range(0, draws.Length).Where(run => draws[run].Clearance <= 0 == predictedFailure)];
        double typical = side is [] ? draws.Average(draw => draw.Weight) : side.Average(run => draws[run].Weight);
        return Total([.. side.Where(run => fails[run] != predictedFailure).Select(run => draws[run].Weight)], typical);
    }

    /// <summary>
    /// A weighted count with the gamma interval of Fay and Feuer (1997). Its upper end allows for one more run of a
    /// <paramref name="typical"/> weight (Tiwari, Clegg and Zou 2006), so that it does not vanish where none was counted.
    /// </summary>
    private static (double Sum, double Low, double High) Total(double[] weights, double typical)
    {
        double sum = weights.Sum();
        double squares = weights.Sum(weight => weight * weight);
        static double Quantile(double mean, double variance, double probability) =>
            mean > 0 ? new Gamma(mean * mean / variance, variance / mean).Quantile(probability) : 0;
        return (sum, Quantile(sum, squares, 0.025), Quantile(sum + typical, squares + typical * typical, 0.975));
    }

    /// <summary>A point, by how many standard deviations it is expected to be safe, and the probability that it stands for.</summary>
    private sealed record Draw(double[] Point, double Clearance, double Weight);
}
