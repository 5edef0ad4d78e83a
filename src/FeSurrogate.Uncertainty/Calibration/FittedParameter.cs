using FeSurrogate.Uncertainty.Distributions;

namespace FeSurrogate.Uncertainty.Calibration;

internal enum Determination
{
    Determined,

    /// <summary>Its standard error, widened by Student's factor, is more than half its value, or its interval leaves its range.</summary>
    Weak,

    /// <summary>The best fit lies at an end of its range.</summary>
    AtBound,

    /// <summary>The data say less of it than its range does.</summary>
    Undetermined,
}

/// <summary>A fitted value. Its deviations are those of the logarithm if the range is logarithmic.</summary>
internal sealed record FittedParameter(ParameterRange Range, double Value, Determination Determination)
{
    public const double TyingCorrelation = 0.5;

    /// <summary>
    /// True if the data fix it only together with another, as they do a factor and an activation energy. Cutting either off at its range
    /// would shift it against the other, and so move the very combination that the data determine.
    /// </summary>
    public bool IsTied { get; init; }

    /// <summary>The standard deviation between specimens; null if the data cannot show it, or show none where none was expected.</summary>
    public double? Scatter { get; init; }

    /// <summary>True if its distributions end with its range, which the data do not keep it within.</summary>
    public bool IsBounded =>
        !IsTied && Determination != Determination.Determined && (Determination != Determination.Weak || !Range.IsLogarithmic);

    /// <summary>The central 95 % of the normal or lognormal variable round the fit.</summary>
    public double[] Interval(double deviation)
    {
        double Score(double end) => (Range.ToUnit(end) - Range.ToUnit(Value)) * Range.Width / deviation;
        double below = IsBounded ? StandardNormal.Cdf(Score(Range.Low)) : 0;
        double upTo = IsBounded ? StandardNormal.Cdf(Score(Range.High)) : 1;
        double Quantile(double share) =>
            Range.FromUnit(Range.ToUnit(Value) + StandardNormal.Quantile(double.Lerp(below, upTo, share)) * deviation / Range.Width);
        return [Quantile(0.025), Quantile(0.975)];
    }
}
