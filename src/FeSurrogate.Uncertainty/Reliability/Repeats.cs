using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>Independent runs of one method, whose scatter checks the error that each gives for itself.</summary>
internal static class Repeats
{
    /// <summary>From this many repeats on, their scatter is known well enough to stand alone.</summary>
    private const int Many = 30;

    /// <summary>The first repeat has the seed itself, so that it equals a run with no repeats.</summary>
    public static ulong Seed(ulong seed, int repeat) =>
        repeat == 0 ? seed : RandomStream.Derive(RandomStream.Derive(seed, "repeat"), (ulong)repeat);

    /// <summary>Each run's estimate. One that saw no failure counts as zero, which keeps the mean unbiased.</summary>
    public static double[] Estimates(IReadOnlyList<ReliabilityResult> runs) => [.. runs.Select(run => run.IsUpperBound ? 0 : run.Pf)];

    /// <summary>The root mean square of the CoVs that the runs give for themselves.</summary>
    public static double ReportedCov(IReadOnlyList<ReliabilityResult> runs)
    {
        double[] reported = [.. runs.Select(run => run.CoefficientOfVariation).Where(double.IsFinite)];
        return reported.Length() / Math.Sqrt(reported.Length);
    }

    /// <summary>The mean of the runs, with the details of the first that saw a failure.</summary>
    public static ReliabilityResult Pool(IReadOnlyList<ReliabilityResult> runs)
    {
        var first = runs.FirstOrDefault(run => !run.IsUpperBound) ?? runs[0];
        var pooled = first.Warn(CaveatsOfOthers(runs, first)) with
        {
            ModelCalls = runs.Sum(run => run.ModelCalls),
            FailedCalls = runs.Sum(run => run.FailedCalls),
            UnseenModePf = runs.Max(run => run.UnseenModePf),
        };
        // Repeats of a bound or of an approximation agree however wrong they are, so they give no interval.
        if (runs.Count == 1 || double.IsNaN(first.CoefficientOfVariation))
            return pooled;
        var mean = Mean(runs);
        return pooled with
        {
            Pf = mean.Pf,
            CoefficientOfVariation = mean.CoefficientOfVariation,
            Interval = mean.Interval,
            SurrogateInterval = first.SurrogateInterval is var (low, high)
                ? (low * mean.Pf / first.Pf, Math.Min(1, high * mean.Pf / first.Pf))
                : null,
        };
    }

    /// <summary>A few repeats can agree by chance, so their interval is never narrower than their own errors allow.</summary>
    private static ReliabilityResult Mean(IReadOnlyList<ReliabilityResult> runs)
    {
        double[] estimates = Estimates(runs);
        double mean = estimates.Average();
        var observed = ReliabilityResult.Sampled(mean, SampleStatistics.StandardError(estimates) / mean, runs.Count);
        var reported = ReliabilityResult.Sampled(mean, ReportedCov(runs) / Math.Sqrt(runs.Count));
        return runs.Count < Many && reported.Interval.Low < observed.Interval.Low ? reported : observed;
    }

    /// <summary>One warning of each kind that <paramref name="first"/> lacks.</summary>
    private static IEnumerable<Caveat> CaveatsOfOthers(IReadOnlyList<ReliabilityResult> runs, ReliabilityResult first) =>
        runs.SelectMany(run => run.Caveats.DistinctBy(caveat => caveat.Kind))
            .GroupBy(caveat => caveat.Kind)
            .ExceptBy(first.Caveats.Select(caveat => caveat.Kind), alike => alike.Key)
            .Select(alike => alike.First().Prefixed($"in {alike.Count()} of {runs.Count} repeats: "));
}
