using System.Runtime.CompilerServices;
using FeSurrogate.Numerics;
using FeSurrogate.Numerics.Dense;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Uncertainty.Surrogates.PodRbf;

/// <summary>
/// One output as a mean plus POD modes whose amplitudes are radial basis functions of the inputs. A number is a vector with one mode.
/// </summary>
internal sealed class PodRbfFit : IOutputFit
{
    public const string KindName = "pod-rbf";

    /// <summary>Queries go through in blocks, one query to a lane, so that a block's kernel values stay in the cache.</summary>
    private const int BlockSize = 32;

    /// <summary>Modes are dropped while the leave-one-out error grows by less than this factor.</summary>
    private const double ErrorAllowance = 1.02;

    /// <summary>Outputs are written in long stretches of a few components, which memory takes far faster than short ones of all.</summary>
    private const int StretchSize = 512;
    private const int ComponentsAtOnce = 64;

    [ThreadStatic]
    private static AlignedArray blockScratch;

    [ThreadStatic]
    private static AlignedArray stretchScratch;

    private readonly Matrix centres;

    /// <summary>The modes and then the means, which a last amplitude of 1 adds.</summary>
    private readonly Matrix modesAndMeans;

    public PodRbfFit(IReadOnlyList<double[]> trainingInputs, RbfSpace space, Matrix coefficients, Matrix modes, OutputScale scale)
    {
        Space = space;
        Coefficients = coefficients;
        Scale = scale;
        centres = space.Centres(space.Lift(Matrix.FromRows(trainingInputs).Transposed.Copy()).Lifted);
        modesAndMeans = new Matrix(modes.Rows + 1, modes.Columns);
        for (int mode = 0; mode < modes.Rows; mode++)
            modes.Row(mode).CopyTo(modesAndMeans.Row(mode));
        scale.Means.CopyTo(modesAndMeans.Row(modes.Rows));
        Modes = modesAndMeans.RowRange(0, modes.Rows);
    }

    public string Kind => KindName;

    public bool KeepsSign => Scale.IsLogarithmic || Scale.IsReciprocal;

    public RbfSpace Space { get; }

    /// <summary>For each mode, the weights of the training runs followed by the coefficients of the tail.</summary>
    public Matrix Coefficients { get; }

    /// <summary>One mode to a row; none for a constant output.</summary>
    public Matrix Modes { get; }

    public OutputScale Scale { get; }

    /// <summary>The share of the snapshots' energy that the modes hold.</summary>
    public double Energy { get; init; } = 1;

    public double[] LeaveOneOut { get; init; } = [];

    /// <summary>Tunes and fits an output, given its components in each run. The runs' inputs must all differ.</summary>
    public static PodRbfFit Fit(IReadOnlyList<double[]> inputs, IReadOnlyList<double[]> values, Execution execution)
    {
        var plain = OutputScale.Of(values, logarithmic: false)!;
        if (values.Any(run => !run.AsSpan().SequenceEqual(values[0])))
        {
            var (space, scale) = PodRbfTuning.Choose(inputs, values, plain, execution);
            return Fit(inputs, values, space, scale, execution);
        }
        var unused = new RbfSpace(RbfKernel.Matern, 0, new InputScale[inputs[0].Length], new double[inputs[0].Length], 0);
        return new PodRbfFit(inputs, unused, new Matrix(0, inputs.Count + 1), new Matrix(0, values[0].Length), plain)
        {
            LeaveOneOut = ByComponent(values.Count, values[0].Length, (run, component) => values[run][component]),
        };
    }

    /// <summary>Fits an output that varies, with settings that are already chosen.</summary>
    public static PodRbfFit Fit(
        IReadOnlyList<double[]> inputs,
        IReadOnlyList<double[]> values,
        RbfSpace space,
        OutputScale scale,
        Execution execution
    )
    {
        var pod = Pod.Of(scale.Apply(values), execution);
        var system = Solve(space, Matrix.FromRows(inputs).Transposed.Copy(), pod.Amplitudes);
        int count = CountModes(pod, system.Errors);
        var modes = pod.Modes(count);

        return new PodRbfFit(inputs, system.Space, system.Coefficients(count), modes, scale)
        {
            Energy = Math.Min(1, pod.Energies[..count].Sum() / pod.TotalEnergy),
            LeaveOneOut =
                values[0].Length == 1
                    ? [.. Enumerable.Range(0, inputs.Count).Select(run => scale.Restore(0, pod.Amplitudes[0, run] - system.Errors[0, run]))]
                    : LeftOut(pod.Amplitudes.RowRange(0, count), system.Errors.RowRange(0, count), modes, scale),
        };
    }

    public void Predict(Batch batch, int firstComponent) => Predict(batch, firstComponent, Lanes.Widest);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(Batch batch, int firstComponent, LaneWidth width)
    {
        int dimension = Space.Dimension;
        int components = Modes.Columns;
        if (Modes.Rows == 0)
        {
            for (int component = 0; component < components; component++)
                batch.Output(firstComponent + component).Fill(Scale.Means[component]);
            return;
        }
        int blockSize = Matrix.SizeOf(2 * dimension + 2 + Coefficients.Columns, BlockSize);
        int stretchRows = modesAndMeans.Rows + Math.Min(components, ComponentsAtOnce);
        if (blockScratch.Length < blockSize)
            blockScratch = new AlignedArray(blockSize);
        if (stretchScratch.Length < Matrix.SizeOf(stretchRows, StretchSize))
            stretchScratch = new AlignedArray(Matrix.SizeOf(stretchRows, StretchSize));
        for (int first = 0; first < batch.Count; first += StretchSize)
        {
            int count = Math.Min(StretchSize, batch.Count - first);
            var free = Matrix.Over(stretchScratch, stretchRows, StretchSize).ColumnRange(0, count);
            Matrix amplitudes = Take(ref free, modesAndMeans.Rows);
            amplitudes.Row(Modes.Rows).Fill(1);
            for (int start = 0; start < count; start += BlockSize)
            {
                var block = amplitudes.RowRange(0, Modes.Rows).ColumnRange(start, Math.Min(BlockSize, count - start));
                FillAmplitudes(batch, first + start, block, width);
            }
            var outputs = batch.Outputs.RowRange(firstComponent, components).ColumnRange(first, count);
            for (int top = 0; top < components; top += ComponentsAtOnce)
                FillOutputs(outputs.RowRange(top, Math.Min(ComponentsAtOnce, components - top)), top, amplitudes, free, width);
        }
    }

    /// <summary>Where it can, the product goes straight into the batch, so that memory takes one tile while the next is summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillOutputs(Matrix outputs, int firstComponent, Matrix amplitudes, Matrix scratch, LaneWidth width)
    {
        var target = outputs.IsWholeTiles ? outputs : scratch.RowRange(0, outputs.Rows);
        target.SetProduct(modesAndMeans.Transposed.RowRange(firstComponent, outputs.Rows), amplitudes, width);
        for (int row = 0; row < outputs.Rows; row++)
        {
            if (!outputs.IsWholeTiles)
                target.Row(row).CopyTo(outputs.Row(row));
            Scale.Untransform(firstComponent + row, outputs.Row(row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillAmplitudes(Batch batch, int first, Matrix amplitudes, LaneWidth width)
    {
        int dimension = Space.Dimension;
        var free = Matrix.Over(blockScratch, 2 * dimension + 2 + Coefficients.Columns, BlockSize).ColumnRange(0, amplitudes.Columns);
        Matrix inputs = Take(ref free, dimension);
        Matrix lifted = Take(ref free, dimension + 2);
        for (int input = 0; input < dimension; input++)
            batch.Input(input).Slice(first, amplitudes.Columns).CopyTo(inputs.Row(input));
        Space.Lift(inputs, lifted, free.RowRange(centres.Rows, Space.TailTerms));
        Space.Kernel.Fill(free.RowRange(0, centres.Rows), centres, lifted, width: width);
        amplitudes.SetProduct(Coefficients, free, width);
    }

    /// <summary>
    /// Settings tuned on some of the runs can be singular on all of them. Then it smooths more, and at last takes a plainer space.
    /// </summary>
    private static RbfSystem Solve(RbfSpace tuned, Matrix inputs, Matrix amplitudes)
    {
        foreach (var space in (RbfSpace[])[tuned, tuned with { Kernel = RbfKernel.Matern, Degree = 0 }])
        {
            for (int attempt = 0; attempt < 6; attempt++)
            {
                if (RbfSystem.Solve(space with { Smoothing = space.Smoothing * Math.Pow(30, attempt) }, inputs, amplitudes) is { } system)
                    return system;
            }
        }
        throw new ComputationException("the equations of the radial basis functions are singular");
    }

    private static double[] LeftOut(Matrix amplitudes, Matrix errors, Matrix modes, OutputScale scale)
    {
        if (modes.Columns > ModelOutput.LongestSeries)
            return [];
        var predicted = amplitudes.Transposed * modes;
        predicted.AddProduct(errors.Transposed, modes, -1);
        return ByComponent(predicted.Rows, predicted.Columns, (run, component) => scale.Restore(component, predicted[run, component]));
    }

    /// <summary>All runs of each component in turn; empty for a long vector.</summary>
    private static double[] ByComponent(int runs, int components, Func<int, int, double> value) =>
        components > ModelOutput.LongestSeries ? [] : [.. Enumerable.Range(0, runs * components).Select(at => value(at % runs, at / runs))];

    private static Matrix Take(ref Matrix free, int rows)
    {
        var taken = free.RowRange(0, rows);
        free = free.RowRange(rows, free.Rows - rows);
        return taken;
    }

    /// <summary>A mode that is kept adds its leave-one-out error to the whole; one that is dropped adds its energy.</summary>
    private static int CountModes(Pod pod, Matrix errors)
    {
        var totals = new double[pod.Energies.Length];
        double total = pod.TotalEnergy;
        for (int mode = 0; mode < totals.Length; mode++)
        {
            total += RowOperations.Dot(errors.Row(mode), errors.Row(mode)) - pod.Energies[mode];
            totals[mode] = total;
        }
        double allowed = ErrorAllowance * ErrorAllowance * Math.Max(0, totals.Min());
        return 1 + Array.FindIndex(totals, error => error <= allowed);
    }
}
