using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>A learned limit state as a model, whose outputs are the margins of the real model's modes in their own units.</summary>
internal sealed class LearnedModel(IReadOnlyList<ModelInput> inputs, IReadOnlyList<LearnedMode> modes, int modeCount) : IModel
{
    public IReadOnlyList<ModelInput> Inputs => inputs;

    public IReadOnlyList<ModelOutput> Outputs { get; } =
    [.. Enumerable.Range(0, modeCount).Select(mode => new ModelOutput($"margin {mode}"))];

    public int PreferredBatchSize => 128;

    public void Evaluate(Batch batch, CancellationToken cancellation)
    {
        foreach (var (index, mode) in modes.Index())
        {
            var features = mode.Space.Of(batch);
            double[][] branches = [.. mode.Branches.Select(branch => branch.Predict(features, withDeviations: false).Means)];
            for (int sample = 0; sample < batch.Count; sample++)
            {
                double least = double.PositiveInfinity;
                foreach (double[] branch in branches)
                    least = Math.Min(least, branch[sample]);
                if (index < modeCount)
                    batch.Output(index)[sample] = mode.Warp.Restore(mode.Sign * least);
                else if (mode.Sign * least <= 0)
                    batch.Fail(sample, "the runs nearby had no result");
            }
        }
    }
}
