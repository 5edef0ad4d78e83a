using FeSurrogate.Numerics;
using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>The runs that a limit state is learned from, those known before and new ones, and the Kriging fitted to them.</summary>
internal sealed class LearningRuns
{
    /// <summary>Kriging costs the cube of the runs, so only this many known runs are taken: those nearest to the limit state.</summary>
    private const int MostKnown = 300;

    private readonly List<(double[] Inputs, double[] Modes)> runs = [];
    private readonly List<(double[] Point, double[] Modes)> added = [];
    private readonly ModeLearner[] learners;
    private readonly ModeLearner edgeLearner;
    private LearnedMargin? fitted;

    public LearningRuns(ModelMargin truth, KnownRuns? known)
    {
        Truth = truth;
        if (known is not null)
        {
            double[] scales = MarginViews.Scales(known.Computed);
            double[] noResult = Array.ConvertAll(scales, _ => double.NegativeInfinity);
            var nearest = known.Inputs.Zip(known.Computed).OrderBy(run => Math.Abs(truth.Logic.Combine(run.Second, scales)));
            runs.AddRange(nearest.Take(MostKnown + truth.Dimension));
            runs.AddRange(known.FailedInputs.Take(MostKnown / 3).Select(inputs => (inputs, noResult)));
        }

        bool Varies(int input) =>
            Variables.Variables[input].IsRandom || runs.Exists(run => run.Inputs[input] != Variables.Variables[input].Value);
        int[] used = [.. Enumerable.Range(0, Variables.Variables.Count).Where(Varies)];
        List<FeatureSpace> spaces = [new(Variables, used, UsesScores: false)];
        if (Variables.Variables.Any(variable => variable.Distribution is not (null or Normal)))
            spaces.Add(spaces[0] with { UsesScores = true });
        learners = [.. Enumerable.Range(0, truth.ModeCount).Select(_ => new ModeLearner(spaces))];
        edgeLearner = new ModeLearner([spaces[^1]]);
    }

    public ModelMargin Truth { get; }

    public JointDistribution Variables => Truth.Problem.Variables;

    public int Count => runs.Count;

    /// <summary>The new runs, in standard normal space.</summary>
    public IReadOnlyList<(double[] Point, double[] Modes)> Added => added;

    /// <summary>All the runs, for another method to start from.</summary>
    public KnownRuns All =>
        new(
            [.. runs.Where(HasResult).Select(run => run.Inputs)],
            [.. runs.Where(HasResult).Select(run => run.Modes)],
            [.. runs.Where(run => !HasResult(run)).Select(run => run.Inputs)]
        );

    public double[] PointOf(int run) => Variables.PointOf(runs[run].Inputs);

    /// <summary>Runs the model, and returns whether it failed at each point.</summary>
    public bool[] Add(IReadOnlyList<double[]> points, Execution execution)
    {
        double[][] margins = Truth.ModesAt(points, execution);
        foreach (var (point, modes) in points.Zip(margins))
            Record(point, modes);
        return Array.ConvertAll(margins, modes => Truth.Logic.Combine(modes) <= 0);
    }

    /// <summary>Adds a run that is already made.</summary>
    public void Record(double[] point, double[] modes)
    {
        added.Add((point, modes));
        double[] inputs = Variables.InputsAt(point);
        // A repeat tells nothing, and its equal margin would pass for a plateau.
        if (runs.Exists(run => run.Inputs.AsSpan().SequenceEqual(inputs)))
            return;
        runs.Add((inputs, modes));
        fitted = null;
    }

    public LearnedMargin Fit(Execution execution) => fitted ??= Refit(execution);

    private static bool HasResult((double[] Inputs, double[] Modes) run) => double.IsFinite(run.Modes[0]);

    private LearnedMargin Refit(Execution execution)
    {
        if (runs.Count(HasResult) < Math.Min(3, runs.Count))
            throw new ComputationException(
                $"nearly all of {runs.Count} runs had no result ({Truth.FailureReason}), which leaves nothing to learn from"
            );
        var batch = new Batch(Variables.Variables.Count, 0, runs.Count);
        foreach (var (index, run) in runs.Index())
            batch.SetInputs(index, run.Inputs);
        List<LearnedMode> modes =
        [
            .. learners.Select((learner, mode) => learner.Fit(batch, [.. runs.Select(run => run.Modes[mode])], execution)),
        ];
        // Where the model has no result it counts as failed, so the edge of that region is one more mode, known by its sign alone.
        if (!runs.TrueForAll(HasResult))
            modes.Add(edgeLearner.Fit(batch, [.. runs.Select(run => HasResult(run) ? 1.0 : 0)], execution));
        return new LearnedMargin(Truth.Problem, modes);
    }
}
