using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>Writes each sample's margin, which is zero or below where it fails.</summary>
internal delegate void MarginColumn(Batch batch, Span<double> margins);

/// <summary>One way to fail: the outputs that it reads, and how to find its margin in the batches of a model that has them.</summary>
internal sealed record FailureMode(string Description, IReadOnlyList<string> Outputs, Func<IModel, MarginColumn> Bind)
{
    /// <summary>True if it only says where another mode applies. It may hold nearly everywhere, and then has no design point.</summary>
    public bool IsSwitch { get; init; }
}
