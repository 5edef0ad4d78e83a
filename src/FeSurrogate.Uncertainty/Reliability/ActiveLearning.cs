using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Learning;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Reliability.Trust;
using FeSurrogate.Uncertainty.Sampling;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>
/// Active learning: Kriging of each mode's margin, sampled by subset simulation, with new runs where it is least sure of the
/// sign until Pf is the same at both ends of its error band (Echard, Gayton and Lemaire 2011; Moustapha, Marelli and Sudret 2022).
/// </summary>
/// <param name="maxRuns">The most new runs.</param>
/// <param name="batchSize">The runs made at once. It is a setting, and not the thread count, so that the result does not depend on the machine.</param>
/// <param name="tolerance">The width of the band of Pf, over Pf, at which learning may stop.</param>
/// <param name="training">Runs to start from.</param>
internal sealed class ActiveLearning(int maxRuns, int batchSize, double tolerance, KnownRuns? training = null) : ReliabilityMethod
{
    private const int CalmRounds = 3,
        FewestExploring = 12,
        BandSamples = 4000;

    public ActiveLearning StartingFrom(KnownRuns runs) => new(maxRuns, batchSize, tolerance, runs);

    internal override ReliabilityResult Estimate(Margin margin, ulong seed, Execution execution)
    {
        var runs = new LearningRuns(ModelMargin.Of(margin), training);
        int dimension = margin.Dimension,
            initial = Math.Max(12, Math.Min(2 * dimension + 2, dimension + 12));
        int explored = runs.Count >= 2 * initial ? FewestExploring : 0,
            calm = 0;
        if (runs.Count < initial)
            runs.Add(RunSelection.Initial(dimension, Math.Min(initial, maxRuns), seed), execution);
        List<Iteration> history = [];
        for (ulong round = 0; ; round++)
        {
            ulong roundSeed = RandomStream.Derive(seed, round);
            var learned = runs.Fit(execution);
            var (estimate, doubtful) = ErrorBand.Survey(learned, runs.Scales, BandSamples, roundSeed, execution);
            history.Add(estimate with { ModelCalls = runs.Points.Count });
            bool isNarrow = estimate.High - estimate.Low <= tolerance * estimate.Pf;
            calm = isNarrow ? calm + 1 : 0;
            bool settled = calm >= CalmRounds && explored >= FewestExploring;
            int room = Math.Min(batchSize, maxRuns - runs.Points.Count);
            if (settled || room <= 0)
                return Conclude(learned, runs, history, settled || isNarrow, RandomStream.Derive(seed, "final"), execution);

            // A quarter of the runs explore until enough have, and more of them once there is little else to learn.
            bool isDueToExplore = explored < 2 * FewestExploring && 4 * explored <= runs.Points.Count + room - initial;
            int exploring = 0;
            if (isNarrow)
                exploring = (room + 1) / 2;
            else if (isDueToExplore)
                exploring = (room + 3) / 4;
            var next = RunSelection.Informative(learned, runs.Scales, doubtful, room - exploring);
            explored += room - next.Count;
            next.AddRange(RunSelection.Exploring([.. runs.Points, .. next], dimension, estimate.Pf, room - next.Count, roundSeed));
            runs.Add(next, execution);
        }
    }

    private static ReliabilityResult Conclude(
        LearnedMargin learned,
        LearningRuns runs,
        List<Iteration> history,
        bool converged,
        ulong seed,
        Execution execution
    )
    {
        var subset = new SubsetSimulation { SamplesPerLevel = Math.Clamp(2_000_000 / learned.Dimension, 20_000, 100_000) };
        var rough = subset.Estimate(learned.ModeCount == 1 ? learned : learned.DividedBy(runs.Scales), seed, execution);
        var result = new ImportanceSampling { TargetCoefficientOfVariation = 0.01, Samples = 100_000 }.Refine(
            rough,
            learned,
            RandomStream.Derive(seed, "refine"),
            execution
        );
        var last = history[^1];
        var outside = new bool[result.Samples.Count];
        new TrainedRegion(runs.Inputs).FlagOutside(learned.InputsAt([.. result.Samples.Select(sample => sample.Point)]), outside);
        var described = result with
        {
            Fitted = learned,
            History = history,
            Converged = converged && runs.HasFailure,
            SurrogateInterval = result.IsUpperBound
                ? (0, Math.Max(result.Pf, last.High))
                : (result.Pf * last.Low / last.Pf, Math.Min(1, result.Pf * last.High / last.Pf)),
            OutsideShare = result.ShareOf(sample => outside[sample]),
            Figures = [],
        };
        return described
            .WarnIf(
                !converged,
                $"beta had not settled after {runs.Points.Count} runs, so Pf may lie even outside its interval; raise max_runs, or set verify = true"
            )
            .WarnIf(!runs.HasFailure, $"none of the runs failed, so Pf rests on Kriging's extrapolation alone");
    }
}
