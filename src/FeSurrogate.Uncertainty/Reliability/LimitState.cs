using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>What counts as failure: one condition on a model's outputs, or a system of them.</summary>
public sealed class LimitState
{
    internal LimitState(FailureMode mode)
        : this([mode], FailureLogic.Single, [new FailurePart(mode.Description, 0, FailureLogic.Single)]) { }

    private LimitState(IReadOnlyList<FailureMode> modes, FailureLogic logic, IReadOnlyList<FailurePart> parts)
    {
        Modes = modes;
        Logic = logic;
        Parts = parts;
    }

    private LimitState(LimitState[] parts, bool needsAll)
    {
        if (parts.Length == 0)
            throw new ArgumentException("a system needs at least one limit state", nameof(parts));
        Modes = [.. parts.SelectMany(part => part.Modes)];
        Logic = FailureLogic.Join([.. parts.Select(part => part.Logic)], needsAll);
        int Before(int index) => parts[..index].Sum(part => part.Modes.Count);
        Parts = [.. parts.SelectMany((part, index) => part.Parts.Select(own => own with { FirstMode = Before(index) + own.FirstMode }))];
    }

    /// <summary>The conditions as their user wrote them.</summary>
    internal IReadOnlyList<FailurePart> Parts { get; }

    internal IReadOnlyList<FailureMode> Modes { get; }

    internal FailureLogic Logic { get; }

    internal IReadOnlyList<string> Outputs => [.. Modes.SelectMany(mode => mode.Outputs).Distinct()];

    /// <summary>Failure where an output reaches a limit from below.</summary>
    /// <param name="output">The name of a scalar output.</param>
    /// <param name="limit">The lowest value that fails.</param>
    /// <returns>The limit state.</returns>
    public static LimitState AtLeast(string output, double limit) => Threshold(output, limit, -1);

    /// <summary>Failure where an output reaches a limit from above.</summary>
    /// <param name="output">The name of a scalar output.</param>
    /// <param name="limit">The highest value that fails.</param>
    /// <returns>The limit state.</returns>
    public static LimitState AtMost(string output, double limit) => Threshold(output, limit, 1);

    /// <summary>A system that fails if any of its parts does.</summary>
    /// <param name="parts">The parts, which may be systems.</param>
    /// <returns>The limit state.</returns>
    public static LimitState Series(params LimitState[] parts) => new(parts, needsAll: false);

    /// <summary>A system that fails only if all its parts do.</summary>
    /// <param name="parts">The parts, which may be systems.</param>
    /// <returns>The limit state.</returns>
    public static LimitState Parallel(params LimitState[] parts) => new(parts, needsAll: true);

    /// <summary>The same system, reported as one condition.</summary>
    internal LimitState AsOnePart(string description) => new(Modes, Logic, [new FailurePart(description, 0, Logic)]);

    /// <summary>The same system for a model whose outputs are its modes' margins.</summary>
    internal LimitState OnMargins(IReadOnlyList<ModelOutput> margins) =>
        new([.. margins.Select(margin => AtMost(margin.Name, 0).Modes[0])], Logic, Parts);

    /// <summary>For each sample of a batch that already has its outputs, the margin of each mode.</summary>
    internal double[][] ModeMargins(IModel model, Batch batch)
    {
        var margins = new PointSet(Modes.Count, batch.Count);
        foreach (var (index, mode) in Modes.Index())
            mode.Bind(model)(batch, margins.Column(index));
        return [.. Enumerable.Range(0, batch.Count).Select(margins.Point)];
    }

    private static LimitState Threshold(string output, double limit, int sign)
    {
        MarginColumn Bind(IModel model)
        {
            int component = model.FirstComponent(output);
            return (batch, margins) =>
            {
                var values = batch.Output(component);
                for (int sample = 0; sample < margins.Length; sample++)
                    margins[sample] = sign * (values[sample] - limit);
            };
        }

        return new LimitState(new FailureMode(output, [output], Bind));
    }
}
