using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Surrogates.Kriging;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>
/// One mode's margin as a Gaussian process. With a <paramref name="Knee"/>, the process is of asinh(margin / knee), which keeps
/// the sign and tames huge margins.
/// </summary>
internal sealed record LearnedMode(FeatureSpace Space, GaussianProcess Process, double? Knee)
{
    /// <summary>The margin for a value of the process.</summary>
    public double Restore(double value) => Knee is { } knee ? knee * Math.Sinh(Math.Clamp(value, -200, 200)) : value;

    public (double[] Means, double[] Deviations) Predict(Batch batch, bool withDeviations)
    {
        double[] means = new double[batch.Count],
            deviations = withDeviations ? new double[batch.Count] : [];
        Process.Predict(Space.Of(batch), means, deviations);
        return (means, deviations);
    }
}
