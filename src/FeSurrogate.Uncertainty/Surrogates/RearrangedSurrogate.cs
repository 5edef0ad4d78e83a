using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Uncertainty.Surrogates;

/// <summary>A surrogate that takes the same inputs in another order.</summary>
internal sealed class RearrangedSurrogate(ISurrogate inner, IReadOnlyList<ModelInput> inputs) : ISurrogate
{
    private readonly int[] places = [.. inputs.Select(input => inner.Inputs.Index().First(known => known.Item.Name == input.Name).Index)];

    public IReadOnlyList<ModelInput> Inputs => inputs;

    public IReadOnlyList<ModelOutput> Outputs => inner.Outputs;

    public int PreferredBatchSize => inner.PreferredBatchSize;

    public IReadOnlyList<double[]> TrainingInputs => field ??= Rearrange(inner.TrainingInputs);

    public IReadOnlyList<double[]> FailedInputs => field ??= Rearrange(inner.FailedInputs);

    public void Evaluate(Batch batch, CancellationToken cancellation)
    {
        var own = InOwnOrder(batch, inner.ComponentCount());
        inner.Evaluate(own, cancellation);
        for (int component = 0; component < own.ComponentCount; component++)
            own.Output(component).CopyTo(batch.Output(component));
    }

    public IModel Select(IReadOnlyList<string> outputs) => new RearrangedSurrogate((ISurrogate)inner.Select(outputs), inputs);

    public (double[] Computed, double[] Predicted) LeaveOneOut(string output) => inner.LeaveOneOut(output);

    public bool KeepsSign(string output) => inner.KeepsSign(output);

    public void FlagOutside(Batch batch, Span<bool> outside) => inner.FlagOutside(InOwnOrder(batch, 0), outside);

    private double[][] Rearrange(IReadOnlyList<double[]> runs) => [.. runs.Select(run => Array.ConvertAll(places, place => run[place]))];

    private Batch InOwnOrder(Batch batch, int components)
    {
        var own = new Batch(places.Length, components, batch.Count);
        for (int input = 0; input < places.Length; input++)
            batch.Input(input).CopyTo(own.Input(places[input]));
        return own;
    }
}
