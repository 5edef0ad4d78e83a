using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Learning;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;
using FeSurrogate.Uncertainty.Surrogates;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Uncertainty.Reliability.Trust;

/// <summary>
/// A trained surrogate as one failure condition samples it, and all that its runs alone say of the error of a Pf. Where it cannot
/// follow the margin, Kriging of that margin in the same runs takes its place.
/// </summary>
internal sealed class SampledSurrogate
{
    private const double TolerableOutsideShare = 0.2;
    private const double TolerableFactor = 3;
    private const int QuickSamples = 4000;

    /// <summary>A run that lies this many times the margin's scatter below what the others predict may lie beyond a kink.</summary>
    private const double SuspectError = 0.3;

    /// <summary>The ends of Kriging's band have a sampling error of their own.</summary>
    private const double BandSlack = 1.2;

    private readonly ReliabilityProblem posed;
    private readonly ISurrogate surrogate;
    private readonly Execution execution;
    private readonly ulong seed;
    private readonly SurrogateError errors;

    /// <summary>Null where the surrogate's errors show no sign of a kink or a steep mode.</summary>
    private readonly LearnedMargin? learned;

    /// <summary>Why Kriging takes the surrogate's place; null if it does not.</summary>
    private readonly string? obstacle;

    private Tuple<JointDistribution, ErrorBand>? latestBand;

    /// <summary>Takes a problem whose model is the surrogate.</summary>
    public SampledSurrogate(
        ReliabilityProblem posed,
        ISurrogate surrogate,
        ulong seed,
        Execution execution,
        Lazy<IReadOnlyDictionary<string, Variable>>? trainedFor = null
    )
    {
        this.posed = posed;
        this.surrogate = surrogate;
        this.seed = seed;
        this.execution = execution;
        var margin = new ModelMargin(posed, execution.Cancellation);
        Runs = KnownRuns.Of(surrogate, posed.Failure);
        errors = new SurrogateError(surrogate, posed.Failure, margin.Scatter(seed, execution));
        obstacle = SurrogateReach.Obstacle(surrogate, posed.Failure, Runs);
        if (obstacle is null && !(errors.Worst > SuspectError))
            return;
        learned = RememberedFit.Of(margin, surrogate, Runs, trainedFor?.Value, execution);
        obstacle ??= IsOutdone(margin, learned) ? "the surrogate follows this margin poorly" : null;
    }

    public KnownRuns Runs { get; }

    /// <summary>True if the model jumps with some inputs, so that the surrogate's error holds scatter that it smoothed away.</summary>
    public bool HasDraws { get; init; }

    /// <summary>What a method should sample under these variables, with what its result must say of that.</summary>
    public (ReliabilityProblem Problem, Caveat[] Caveats) Pose(JointDistribution variables)
    {
        if (obstacle is not null)
        {
            var replaced = Caveat.Of(CaveatKind.SurrogateReplaced, $"{obstacle}, so Pf is from Kriging of the margin in the same runs");
            return (learned!.Under(variables).AsProblem(), [replaced]);
        }

        var (guarded, leftOut) = FailedRunGuard.Protect(posed.Under(variables), surrogate, seed, execution);
        var unguarded = Caveat.Of(
            CaveatKind.FailedRunsLeftOut,
            $"{leftOut} training runs failed where the surrogate predicts an ample margin. "
                + $"Pf takes those places as safe; check why the runs failed"
        );
        return (guarded, leftOut > 0 ? [unguarded] : []);
    }

    /// <summary>
    /// Adds to the result of a problem from <see cref="Pose"/> its error and how far it extrapolates. What the runs rule out matters
    /// only if no check is to sample the model itself.
    /// </summary>
    public ReliabilityResult WithError(ReliabilityResult result, ReliabilityProblem problem, bool isCheckedOnModel)
    {
        var margin = new ModelMargin(problem, execution.Cancellation);
        result = obstacle is null ? errors.AddInterval(result, margin, seed, execution) : result;
        bool[] outside = surrogate.Outside(problem.Variables.InputsAt([.. result.Samples.Select(sample => sample.Point)]));
        result = result with { OutsideShare = result.ShareOf(sample => outside[sample]) };
        // A condition on the variables alone is computed exactly.
        if (posed.Failure.Outputs is [])
            return result;

        var (low, high) = result.SurrogateInterval ?? (result.Pf, result.Pf);
        if (learned is not null && Band(learned.Under(problem.Variables)) is var band)
            result = result with { SurrogateInterval = (Math.Min(low, band.Low / BandSlack), Math.Clamp(band.High * BandSlack, high, 1)) };
        if (HasDraws)
            result = WithSmoothedScatter(result, problem.Variables);
        if (!isCheckedOnModel)
        {
            var unseen = new UnseenModes(problem.Variables, RandomStream.Derive(seed, "planes"));
            result = result.RulingOut(unseen.LargestProbability(Runs, margin.Logic, margin, execution), Runs.HasFailure(margin.Logic));
            result = result with { WidestGap = BlindSpots.WidestGap(problem.Variables, Runs) };
        }

        var extrapolation = isCheckedOnModel ? CaveatKind.CheckedExtrapolation : CaveatKind.Extrapolation;
        return WithAdvice(result, surrogate.ProbabilityOutside(problem.Variables, seed), extrapolation);
    }

    private static ReliabilityResult WithAdvice(ReliabilityResult result, double outsideOfAll, CaveatKind extrapolation)
    {
        double factor = result.SurrogateInterval!.Value.High / result.Pf;
        return result
            .WarnIf(
                outsideOfAll > Extrapolation.TolerableProbability,
                extrapolation,
                $"{100 * outsideOfAll:0} % of all samples lie outside the trained region, "
                    + $"where the surrogate extrapolates and may miss failure; train on these distributions and values, or on more runs"
            )
            .WarnIf(
                factor > TolerableFactor,
                CaveatKind.SurrogateError,
                $"the surrogate's error could make Pf {factor:G2} times as large; "
                    + $"set verify = true, or spend more runs near the limit state"
            )
            .WarnIf(
                result.OutsideShare > TolerableOutsideShare,
                extrapolation,
                $"{100 * result.OutsideShare:0} % of Pf lies outside the trained region, "
                    + $"where the surrogate extrapolates; set verify = true, or use active-learning"
            );
    }

    /// <summary>
    /// Scatter fattens the tail by more than a shift of the same size does. Its own tail is not known, so the result is in doubt
    /// where half as much again would decide Pf.
    /// </summary>
    private ReliabilityResult WithSmoothedScatter(ReliabilityResult result, JointDistribution variables)
    {
        var margin = new ModelMargin(posed.Under(variables), execution.Cancellation);
        double[] scattered = errors.PfWithScatter(margin, [1, 1.5], result.Pf, seed, execution);
        var (low, high) = result.SurrogateInterval ?? (result.Pf, result.Pf);
        return (result with { SurrogateInterval = (low, Math.Max(high, scattered[1])) }).WarnIf(
            scattered[1] > BandSlack * high,
            CaveatKind.SmoothedDraws,
            $"the surrogate smooths away scatter of the drawn years that may make Pf about {scattered[0]:0.0e0}; "
                + $"train on more runs, or hold the draws at 1 to run the most severe year throughout"
        );
    }

    private ErrorBand Band(LearnedMargin margin)
    {
        if (latestBand is var (variables, known) && ReferenceEquals(variables, margin.Variables))
            return known;
        int samples = SubsetSimulation.SurveySamples(margin, QuickSamples);
        var band = ErrorBand.Survey(margin, samples, RandomStream.Derive(seed, "band"), execution);
        latestBand = Tuple.Create(margin.Variables, band);
        return band;
    }

    /// <summary>Whether the surrogate's error is large, and Kriging's band much narrower.</summary>
    private bool IsOutdone(Margin margin, LearnedMargin kriging)
    {
        var quick = new SubsetSimulation { SamplesPerLevel = SubsetSimulation.SurveySamples(margin, QuickSamples) }.Estimate(
            margin,
            seed,
            execution
        );
        var (low, high) = errors.AddInterval(quick, margin, seed, execution).SurrogateInterval!.Value;
        var band = Band(kriging);
        return Math.Max(high, band.High) / Math.Min(low, band.Low) > TolerableFactor * band.High / band.Low;
    }
}
