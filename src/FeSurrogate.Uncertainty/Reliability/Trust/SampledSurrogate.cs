using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Learning;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Uncertainty.Reliability.Trust;

/// <summary>A problem on a trained surrogate, and all that the training runs alone say of the error of a Pf found on it.</summary>
internal sealed class SampledSurrogate
{
    private const double TolerableOutsideShare = 0.2;
    private const double TolerableFactor = 3;
    private const int BandSamples = 4000;

    /// <summary>A run that the others miss by this many times the margin's scatter may lie beyond a kink.</summary>
    private const double SuspectError = 0.3;

    private readonly ReliabilityProblem posed;
    private readonly ISurrogate surrogate;
    private readonly Execution execution;
    private readonly ulong seed;
    private readonly string? obstacle;
    private readonly int leftOut;
    private readonly Lazy<LearnedMargin> learned;

    /// <summary>Takes a problem whose model is the surrogate.</summary>
    public SampledSurrogate(ReliabilityProblem posed, ISurrogate surrogate, ulong seed, Execution execution)
    {
        this.posed = posed;
        this.surrogate = surrogate;
        this.seed = seed;
        this.execution = execution;
        Runs = KnownRuns.Of(surrogate, posed.Failure);
        learned = new(() => new LearningRuns(new ModelMargin(posed, execution.Cancellation), Runs).Fit(execution));
        obstacle = SurrogateReach.Obstacle(surrogate, posed.Failure, Runs);
        (Problem, leftOut) = obstacle is null ? FailedRunGuard.Protect(posed, surrogate, seed, execution) : (learned.Value.AsProblem(), 0);
    }

    /// <summary>What a method should sample.</summary>
    public ReliabilityProblem Problem { get; }

    public KnownRuns Runs { get; }

    /// <summary>Says what was sampled in the surrogate's place, and what was left out.</summary>
    public ReliabilityResult Annotate(ReliabilityResult result) =>
        result
            .WarnIf(obstacle is not null, CaveatKind.SurrogateReplaced, $"{obstacle}, so Pf is from Kriging of the margin in the same runs")
            .WarnIf(
                leftOut > 0,
                CaveatKind.FailedRunsLeftOut,
                $"{leftOut} training runs failed where the surrogate predicts an ample margin. Pf takes those places as safe; check why the runs failed"
            );

    /// <summary>Adds the surrogate's error, how far it extrapolates, and what its runs rule out.</summary>
    public ReliabilityResult WithError(ReliabilityResult result)
    {
        var margin = new ModelMargin(Problem, execution.Cancellation);
        double[] scales = margin.PilotScales(seed, execution);
        var errors = new SurrogateError(surrogate, posed.Failure, scales);
        result = obstacle is null ? errors.AddInterval(result, margin.DividedBy(scales), seed, execution) : result with { SurrogateInterval = (result.Pf, result.Pf) };
        bool[] outside = surrogate.Outside(posed.Variables.InputsAt([.. result.Samples.Select(sample => sample.Point)]));
        result = result with { OutsideShare = result.ShareOf(sample => outside[sample]) };
        // A condition on the variables alone is computed exactly.
        if (posed.Failure.Outputs is [])
            return result;

        // An error that stays in a few runs is a kink or a steep mode, which no shift of the whole limit state stands for.
        bool isRough = obstacle is not null || errors.Worst(margin.Scatter(seed, execution)) > SuspectError;
        if (isRough)
            result = WithBand(result, ErrorBand.Survey(learned.Value, BandSamples, RandomStream.Derive(seed, "band"), execution));
        var unseen = new UnseenModes(posed.Variables, RandomStream.Derive(seed, "planes"));
        result = result with { UnseenModePf = unseen.LargestProbability(Runs, margin.Logic, margin, execution) };

        double factor = result.SurrogateInterval!.Value.High / result.Pf;
        double outsideOfAll = surrogate.ProbabilityOutside(posed.Variables, seed);
        return result
            .WarnIf(
                outsideOfAll > Extrapolation.TolerableProbability,
                CaveatKind.Extrapolation,
                $"{100 * outsideOfAll:0} % of all samples lie outside the trained region, where the surrogate extrapolates and may miss failure; train on these distributions and values, or on more runs"
            )
            .WarnIf(
                factor > TolerableFactor,
                CaveatKind.SurrogateError,
                $"the surrogate's error could make Pf {factor:G2} times as large; set verify = true, or spend more runs near the limit state"
            )
            .WarnIf(
                result.OutsideShare > TolerableOutsideShare,
                CaveatKind.Extrapolation,
                $"{100 * result.OutsideShare:0} % of Pf lies outside the trained region, where the surrogate extrapolates; set verify = true, or use active-learning"
            );
    }

    private static ReliabilityResult WithBand(ReliabilityResult result, ErrorBand band)
    {
        // The band's ends have a sampling error of their own.
        const double Slack = 1.2;
        var (low, high) = result.SurrogateInterval!.Value;
        return result with { SurrogateInterval = (Math.Min(low, band.Low / Slack), Math.Min(Math.Max(high, band.High * Slack), 1)) };
    }
}
