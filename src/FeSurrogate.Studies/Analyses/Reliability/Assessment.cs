using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Reliability.Trust;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>A probability of failure with the evidence for it.</summary>
/// <param name="Problem">What was sampled.</param>
/// <param name="Runs">Each repeat's own result.</param>
/// <param name="Result">Their mean, with the surrogate's error.</param>
internal sealed record Assessment(ReliabilityProblem Problem, IReadOnlyList<ReliabilityResult> Runs, ReliabilityResult Result)
{
    /// <summary>The trained surrogate that was sampled; null if the method ran the model itself.</summary>
    public ISurrogate? Surrogate { get; init; }

    public Verification? Verification { get; init; }

    public ReliabilityResult Best => Verification?.Corrected ?? Result;
}
