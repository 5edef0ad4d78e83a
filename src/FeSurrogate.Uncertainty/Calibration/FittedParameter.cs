namespace FeSurrogate.Uncertainty.Calibration;

internal enum Determination
{
    Determined,

    /// <summary>Its standard error is more than half its value.</summary>
    Weak,

    /// <summary>The best fit lies at an end of its range.</summary>
    AtBound,

    /// <summary>The data say less of it than its range does.</summary>
    Undetermined,
}

/// <summary>A fitted value. Its standard error is that of the logarithm if the range is logarithmic.</summary>
internal sealed record FittedParameter(ParameterRange Range, double Value, double StandardError, Determination Determination)
{
    /// <summary>The value this many standard errors away.</summary>
    public double Away(double errors) => Range.IsLogarithmic ? Value * Math.Exp(errors * StandardError) : Value + errors * StandardError;

    /// <summary>The mean and standard deviation of the normal or lognormal variable whose median is the fit.</summary>
    public (double Mean, double StandardDeviation) Moments
    {
        get
        {
            if (!Range.IsLogarithmic)
                return (Value, StandardError);
            double mean = Value * Math.Exp(StandardError * StandardError / 2);
            return (mean, mean * Math.Sqrt(double.ExpM1(StandardError * StandardError)));
        }
    }
}
