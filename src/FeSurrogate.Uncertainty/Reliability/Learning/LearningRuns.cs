using FeSurrogate.Numerics;
using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Reliability.Trust;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>The runs that active learning has, from training and of its own, and the Kriging fitted to them.</summary>
internal sealed class LearningRuns
{
    /// <summary>Kriging costs the cube of the runs, so only this many training runs are taken: those nearest to the limit state.</summary>
    private const int MostFromTraining = 300;

    /// <summary>The margin of a run with no result, in units of the mode's scatter.</summary>
    private const double StandInMargin = -0.3;

    private readonly ModelMargin truth;
    private readonly JointDistribution variables;
    private readonly List<(double[] Inputs, double[] Modes)> runs = [];
    private readonly List<double[]> points = [];
    private readonly ModeLearner[] learners;

    public LearningRuns(ModelMargin truth, KnownRuns? training)
    {
        (this.truth, variables) = (truth, truth.Problem.Variables);
        if (training is not null)
        {
            double[] scales = MarginViews.Scales(training.Computed);
            runs.AddRange(
                training
                    .Inputs.Zip(training.Computed)
                    .OrderBy(run => Math.Abs(truth.Logic.Combine(run.Second, scales)))
                    .Take(MostFromTraining + truth.Dimension)
            );
            runs.AddRange(
                training
                    .FailedInputs.Take(MostFromTraining / 3)
                    .Select(inputs => (inputs, Array.ConvertAll(scales, _ => double.NegativeInfinity)))
            );
        }
        bool Varies(int input) =>
            variables.Variables[input].IsRandom || runs.Exists(run => run.Inputs[input] != variables.Variables[input].Value);
        int[] used = [.. Enumerable.Range(0, variables.Variables.Count).Where(Varies)];
        List<FeatureSpace> spaces = [new(variables, used, UsesScores: false)];
        if (variables.Variables.Any(variable => variable.Distribution is not (null or Normal)))
            spaces.Add(spaces[0] with { UsesScores = true });
        learners = [.. Enumerable.Range(0, truth.ModeCount).Select(_ => new ModeLearner(spaces))];
    }

    public int Count => runs.Count;

    /// <summary>The new runs, in standard normal space.</summary>
    public IReadOnlyList<double[]> Points => points;

    public IReadOnlyList<double[]> Inputs => [.. runs.Select(run => run.Inputs)];

    /// <summary>Each mode's scatter over the runs.</summary>
    public double[] Scales => MarginViews.Scales([.. runs.Select(run => run.Modes)]);

    public bool HasFailure => runs.Exists(run => truth.Logic.Combine(run.Modes) <= 0);

    public void Add(IReadOnlyList<double[]> more, Execution execution)
    {
        foreach (var (point, modes) in more.Zip(truth.ModesAt(more, execution)))
            Record(point, modes);
    }

    /// <summary>Adds a run that is already made.</summary>
    public void Record(double[] point, double[] modes)
    {
        points.Add(point);
        runs.Add((variables.InputsAt(point), modes));
    }

    public LearnedMargin Fit(Execution execution)
    {
        if (runs.Count(run => double.IsFinite(run.Modes[0])) < 3)
            throw new ComputationException(
                $"nearly all of {runs.Count} runs had no result ({truth.FailureReason}), which leaves nothing to learn from"
            );
        var batch = new Batch(variables.Variables.Count, 0, runs.Count);
        foreach (var (index, run) in runs.Index())
            batch.SetInputs(index, run.Inputs);
        double[] scales = Scales;
        // A run with no result stands in as a failure, so that the learning finds the edge of where the model works and counts the rest as failed.
        double[] Margins(int mode) =>
            [.. runs.Select(run => double.IsFinite(run.Modes[mode]) ? run.Modes[mode] : StandInMargin * scales[mode])];
        LearnedMode[] modes = [.. learners.Select((learner, mode) => learner.Fit(batch, Margins(mode), execution))];
        return new LearnedMargin(variables, truth.Logic, modes);
    }
}
