using FeSurrogate.Numerics.Dense;

namespace FeSurrogate.Uncertainty.Models;

/// <summary>Samples for a model to evaluate, stored column by column so that kernels can put samples in vector lanes.</summary>
public sealed class Batch
{
    private readonly double[] inputs;
    private readonly double[] outputs;
    private readonly string?[] failures;
    private readonly string?[] warnings;
    private readonly int start;

    /// <summary>Makes room for samples of a model.</summary>
    /// <param name="model">The model whose inputs and outputs the columns hold.</param>
    /// <param name="count">The number of samples.</param>
    public Batch(IModel model, int count)
        : this(model.Inputs.Count, model.ComponentCount(), count) { }

    internal Batch(int inputCount, int componentCount, int count)
    {
        InputCount = inputCount;
        ComponentCount = componentCount;
        Count = count;
        inputs = new double[checked(inputCount * count)];
        outputs = new double[checked(componentCount * count)];
        failures = new string?[count];
        warnings = new string?[count];
    }

    private Batch(Batch whole, int start, int count)
    {
        InputCount = whole.InputCount;
        ComponentCount = whole.ComponentCount;
        Count = count;
        inputs = whole.inputs;
        outputs = whole.outputs;
        failures = whole.failures;
        warnings = whole.warnings;
        this.start = whole.start + start;
    }

    /// <summary>The number of samples.</summary>
    public int Count { get; }

    internal int InputCount { get; }

    internal int ComponentCount { get; }

    /// <summary>A row for each output component.</summary>
    internal Matrix Outputs => Matrix.Within(outputs, start, ComponentCount, Count, Stride);

    private int Stride => failures.Length;

    /// <summary>One input's value in every sample.</summary>
    /// <param name="index">The input's place among the model's inputs.</param>
    /// <returns>A column of <see cref="Count"/> values.</returns>
    public Span<double> Input(int index) => inputs.AsSpan(index * Stride + start, Count);

    /// <summary>One output component's value in every sample.</summary>
    /// <param name="component">The component's place, counting through the model's outputs in order.</param>
    /// <returns>A column of <see cref="Count"/> values.</returns>
    public Span<double> Output(int component) => outputs.AsSpan(component * Stride + start, Count);

    /// <summary>Records that a sample has no result. Its outputs become NaN, so that none can pass for a number.</summary>
    /// <param name="sample">The sample's place in the batch.</param>
    /// <param name="reason">Why, in words that a user can act on.</param>
    public void Fail(int sample, string reason)
    {
        failures.AsSpan(start, Count)[sample] ??= reason;
        for (int component = 0; component < ComponentCount; component++)
            Output(component)[sample] = double.NaN;
    }

    /// <summary>Why a sample failed.</summary>
    /// <param name="sample">The sample's place in the batch.</param>
    /// <returns>The reason, or null if the sample has a result.</returns>
    public string? Failure(int sample) => failures.AsSpan(start, Count)[sample];

    /// <summary>Records a reason to distrust a result that still stands. Several are joined by line breaks.</summary>
    internal void Warn(int sample, string warning)
    {
        ref string? earlier = ref warnings.AsSpan(start, Count)[sample];
        earlier = earlier is null ? warning : earlier + "\n" + warning;
    }

    internal string? Warning(int sample) => warnings.AsSpan(start, Count)[sample];

    internal string[] Warnings(int sample) => Warning(sample)?.Split('\n') ?? [];

    /// <summary>A view of some of the samples, sharing their storage.</summary>
    internal Batch Slice(int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)first + (uint)count, (uint)Count);
        return new Batch(this, first, count);
    }

    /// <summary>Forgets failures and warnings, so that the batch can be filled again.</summary>
    internal void ClearStatus()
    {
        failures.AsSpan(start, Count).Clear();
        warnings.AsSpan(start, Count).Clear();
    }

    internal double[] InputsOf(int sample) => Row(inputs, InputCount, sample);

    internal double[] OutputsOf(int sample) => Row(outputs, ComponentCount, sample);

    internal void SetInputs(int sample, ReadOnlySpan<double> values)
    {
        for (int index = 0; index < InputCount; index++)
            Input(index)[sample] = values[index];
    }

    /// <summary>Sets the first components. Formula outputs may follow a model's own.</summary>
    internal void SetOutputs(int sample, ReadOnlySpan<double> values)
    {
        for (int component = 0; component < values.Length; component++)
            Output(component)[sample] = values[component];
    }

    private double[] Row(double[] columns, int length, int sample)
    {
        var row = new double[length];
        for (int column = 0; column < length; column++)
            row[column] = columns.AsSpan(column * Stride + start, Count)[sample];
        return row;
    }
}
