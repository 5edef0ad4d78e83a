using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>A limit state as Kriging has learned it, moved by <paramref name="deviations"/> of its own standard deviations.</summary>
internal sealed class LearnedMargin(
    JointDistribution variables,
    FailureLogic logic,
    IReadOnlyList<LearnedMode> learned,
    double deviations = 0
) : Margin(variables.Dimension, logic)
{
    public IReadOnlyList<LearnedMode> Modes => learned;

    public override int BlockSize => 128;

    public LearnedMargin Moved(double by) => new(variables, Logic, learned, by);

    public Batch InputsAt(IReadOnlyList<double[]> points) => variables.InputsAt(points);

    public override void EvaluateModes(ReadOnlySpan<double> columns, int stride, Span<double> modes)
    {
        var batch = new Batch(variables.Variables.Count, 0, modes.Length / ModeCount);
        variables.FromStandardNormal(columns, stride, batch);
        foreach (var (index, mode) in learned.Index())
        {
            var (means, spreads) = mode.Predict(batch, withDeviations: deviations != 0);
            for (int sample = 0; sample < batch.Count; sample++)
            {
                double margin = mode.Restore(means[sample] + (deviations == 0 ? 0 : deviations * spreads[sample]));
                modes[index * batch.Count + sample] = double.IsNaN(margin) ? double.NegativeInfinity : margin;
            }
        }
    }
}
