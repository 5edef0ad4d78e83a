using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;

namespace FeSurrogate.Uncertainty.Reliability.Trust;

/// <summary>Compares a method that has no error estimate, such as FORM, with a small subset simulation. It suits cheap models only.</summary>
internal static class ApproximationCheck
{
    private const int SamplesPerLevel = 4000;

    /// <summary>How far beyond the sampled interval an approximation may lie without a warning.</summary>
    private const double TolerableFactor = 1.5;

    public static ReliabilityResult Apply(ReliabilityResult result, ReliabilityProblem problem, ulong seed, Execution execution)
    {
        if (result.IsUpperBound || !double.IsNaN(result.CoefficientOfVariation))
            return result;
        var subset = new SubsetSimulation { SamplesPerLevel = SamplesPerLevel, SmallestPf = Math.Clamp(result.Pf / 100, 1e-30, 0.1) };
        var sampled = subset.Estimate(new ModelMargin(problem, execution.Cancellation), seed, execution);
        FormattableString warning =
            $"a check by sampling gives a Pf {(sampled.IsUpperBound ? "below" : "of about")} {sampled.Pf:0.0e0}, so this method's approximation is far off; use subset or importance";
        return result
            .DoubtIf(result.Pf < sampled.Interval.Low / TolerableFactor, warning)
            .WarnIf(result.Pf > sampled.Interval.High * TolerableFactor, warning);
    }
}
