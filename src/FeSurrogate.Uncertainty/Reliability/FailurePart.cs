using FeSurrogate.Uncertainty.Reliability.Margins;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>One condition as its user wrote it: a system of some neighbouring modes, or just one.</summary>
internal sealed record FailurePart(string Description, int FirstMode, FailureLogic Logic)
{
    public bool Fails(double[] modes) => Logic.Combine(modes.AsSpan(FirstMode)) <= 0;
}
