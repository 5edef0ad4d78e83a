namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>Pf after one round of a method that learns, with the band that its surrogate allows.</summary>
internal sealed record Iteration(long ModelCalls, double Pf, double Low = double.NaN, double High = double.NaN);
