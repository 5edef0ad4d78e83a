using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Uncertainty.Reliability.Trust;

/// <summary>How far a probability found on a surrogate can be trusted, judged from the training runs alone.</summary>
internal static class SurrogateError
{
    private const int FewestNearRuns = 10;

    /// <summary>
    /// Adds the interval that Pf would span if the whole limit state moved by the surrogate's 95 % error, taken from the
    /// leave-one-out errors of the fifth of the runs nearest to it. Errors partly cancel along the limit state, so this errs on the wide side.
    /// </summary>
    public static ReliabilityResult AddInterval(
        ReliabilityResult result,
        ReliabilityProblem problem,
        ISurrogate surrogate,
        ulong seed,
        Execution execution
    )
    {
        var margin = new ModelMargin(problem, execution.Cancellation);
        double[] scales = margin.PilotScales(seed, execution);
        double reach = SampleStatistics.Normal95 * ErrorNearLimitState(KnownRuns.Of(surrogate, problem.Failure), margin.Logic, scales);
        var balanced = margin.DividedBy(scales);
        if (double.IsNaN(reach) || MarginTail.Curve(balanced, result.Pf, seed, execution) is not { Points.Count: > 0 } tail)
            return result with { SurrogateInterval = (0, 1) };
        if (result.IsUpperBound)
            return result with { SurrogateInterval = (0, Math.Max(result.Pf, tail.ProbabilityAt(reach))) };
        double PfIfFailingAt(double threshold) => Math.Min(1, result.Pf * tail.ProbabilityAt(threshold) / tail.ProbabilityAt(0));
        return result with
        {
            SurrogateInterval = (PfIfFailingAt(-reach), PfIfFailingAt(reach)),
            Samples = result.Samples is [] ? MarginTail.Samples(balanced, result.Pf, seed, execution) : result.Samples,
        };
    }

    /// <summary>The share of Pf that lies outside the trained region, where the surrogate extrapolates.</summary>
    public static double OutsideShare(ReliabilityResult result, ReliabilityProblem problem, ISurrogate surrogate)
    {
        bool[] outside = surrogate.Outside(problem.Variables.InputsAt([.. result.Samples.Select(sample => sample.Point)]));
        return result.ShareOf(sample => outside[sample]);
    }

    /// <summary>The root mean square of the margin's leave-one-out errors; NaN if no run has one.</summary>
    private static double ErrorNearLimitState(KnownRuns runs, FailureLogic logic, double[] scales)
    {
        double[] errors =
        [
            .. runs
                .Computed.Zip(runs.Predicted)
                .Select(run => (Computed: logic.Combine(run.First, scales), Predicted: logic.Combine(run.Second, scales)))
                .Where(run => double.IsFinite(run.Computed - run.Predicted))
                .OrderBy(run => Math.Abs(run.Computed))
                .Take(Math.Max(FewestNearRuns, runs.Inputs.Count / 5))
                .Select(run => run.Computed - run.Predicted),
        ];
        return errors.Length() / Math.Sqrt(errors.Length);
    }
}
