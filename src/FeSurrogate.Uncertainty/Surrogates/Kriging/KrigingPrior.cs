namespace FeSurrogate.Uncertainty.Surrogates.Kriging;

/// <summary>The mean of a Gaussian process before any run, and the factor of its <see cref="KrigingCovariance"/>.</summary>
internal sealed record KrigingPrior(double Mean, double Variance);
