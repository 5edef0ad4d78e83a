using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>
/// A jump of a margin as one random input passes a threshold, which is how a discrete event is written. The runs place that threshold
/// between two normal scores.
/// </summary>
internal sealed record Jump(int Input, Distribution Distribution, double Below, double Above)
{
    /// <summary>The feature's value past the jump. It is about the range of a standardised input.</summary>
    public const double Height = 3;

    /// <summary>0 before the jump and <see cref="Height"/> past it. In between, it goes with the chance of being past.</summary>
    public double Feature(double value) =>
        Height * Math.Clamp((JointDistribution.ScoreOf(Distribution, value) - Below) / (Above - Below), 0, 1);
}
