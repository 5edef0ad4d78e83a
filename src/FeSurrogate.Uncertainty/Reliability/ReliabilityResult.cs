using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>A probability of failure, with its error and any reason to distrust it.</summary>
public sealed record ReliabilityResult
{
    internal ReliabilityResult(double pf) => Pf = Math.Min(pf, 1);

    /// <summary>The probability of failure, or a bound on it if <see cref="IsUpperBound"/>. It is never zero.</summary>
    public double Pf { get; internal init; }

    /// <summary>True if no failure was seen, so that all that is known is that the probability is below <see cref="Pf"/>.</summary>
    public bool IsUpperBound { get; internal init; }

    /// <summary>The reliability index: the standard normal value that is exceeded with probability <see cref="Pf"/>.</summary>
    public double Beta => BetaOf(Pf);

    /// <summary>The standard error of sampling over <see cref="Pf"/>; NaN for a bound, or a method that does not sample.</summary>
    public double CoefficientOfVariation { get; internal init; } = double.NaN;

    /// <summary>The 95 % interval of <see cref="Pf"/> from sampling error; NaN for a method that does not sample.</summary>
    public (double Low, double High) Interval { get; internal init; } = (double.NaN, double.NaN);

    /// <summary>How often the model was evaluated.</summary>
    public long ModelCalls { get; internal init; }

    /// <summary>How many evaluations had no result. They count as failures, never as safe.</summary>
    public long FailedCalls { get; internal init; }

    /// <summary>Reasons to distrust the result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal bool Converged { get; init; } = true;

    /// <summary>True if there is evidence of an error that the interval does not hold, so that no target can count as met.</summary>
    internal bool IsInDoubt { get; init; }

    /// <summary>Points of the failure region, spread as the probability is.</summary>
    internal IReadOnlyList<FailureSample> Samples { get; init; } = [];

    internal ExceedanceCurve? Curve { get; init; }

    internal IReadOnlyList<DesignPoint> DesignPoints { get; init; } = [];

    /// <summary>The estimates of an iterative method, round by round.</summary>
    internal IReadOnlyList<Iteration> History { get; init; } = [];

    /// <summary>Numbers that only this method has, by their names in results.json.</summary>
    internal IReadOnlyList<(string Name, double Value)> Figures { get; init; } = [];

    /// <summary>The 95 % interval of <see cref="Pf"/> from a surrogate's error alone.</summary>
    internal (double Low, double High)? SurrogateInterval { get; init; }

    /// <summary>The share of <see cref="Pf"/> that lies where a surrogate extrapolates.</summary>
    internal double OutsideShare { get; init; } = double.NaN;

    /// <summary>For a method that fits its own surrogate, that surrogate.</summary>
    internal Margin? Fitted { get; init; }

    /// <summary>The 95 % interval from sampling and surrogate error together, taken as independent on the logarithmic scale.</summary>
    internal (double Low, double High) OverallInterval
    {
        get
        {
            if (SurrogateInterval is not var (low, high))
                return Interval;
            double Reach(double sampling, double surrogate) =>
                double.Hypot(double.IsNaN(sampling) ? 0 : Math.Log(sampling / Pf), Math.Log(surrogate / Pf));
            return (IsUpperBound ? 0 : Pf * Math.Exp(-Reach(Interval.Low, low)), Math.Min(1, Pf * Math.Exp(Reach(Interval.High, high))));
        }
    }

    internal static double BetaOf(double pf) => -StandardNormal.Quantile(pf);

    /// <summary>An estimate whose error is taken as lognormal, with a CoV found from <paramref name="independentParts"/> parts.</summary>
    internal static ReliabilityResult Sampled(double pf, double cov, double independentParts = double.PositiveInfinity)
    {
        double factor = Math.Exp(SampleStatistics.Student95(independentParts) * Math.Sqrt(Math.Log(1 + cov * cov)));
        return new ReliabilityResult(pf) { CoefficientOfVariation = cov, Interval = (Math.Min(pf / factor, 1), Math.Min(pf * factor, 1)) };
    }

    internal static ReliabilityResult Below(double bound, string reason) =>
        new(bound)
        {
            IsUpperBound = true,
            Interval = (0, Math.Min(bound, 1)),
            Warnings = [reason],
        };

    internal ReliabilityResult Warn(FormattableString warning) =>
        this with
        {
            Warnings = [.. Warnings, FormattableString.Invariant(warning)],
        };

    internal ReliabilityResult WarnIf(bool condition, FormattableString warning) => condition ? Warn(warning) : this;

    internal ReliabilityResult DoubtIf(bool condition, FormattableString warning) =>
        condition ? Warn(warning) with { IsInDoubt = true } : this;

    /// <summary>The share of the failure probability that lies at samples of some kind; NaN if the method gave no samples.</summary>
    internal double ShareOf(Func<int, bool> isCounted) =>
        Samples.Where((_, index) => isCounted(index)).Sum(sample => sample.Weight) / Samples.Sum(sample => sample.Weight);
}
