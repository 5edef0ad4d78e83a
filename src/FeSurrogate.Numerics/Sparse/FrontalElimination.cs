using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Numerics.Sparse;

/// <summary>The numeric phase of a multifrontal factorisation (Duff and Reid 1983). Only lower triangles are kept.</summary>
internal sealed class FrontalElimination(SparsePattern pattern, AlignedArray storage) : ILaneKernel
{
    private const double SmallestPivotRatio = 1e-11;

    private readonly AlignedArray front = new(pattern.LargestStride * pattern.LargestStride);
    private readonly int[] rowInFront = new int[pattern.LargestStride];
    private readonly Stack<int> pendingPanels = [];
    private double[] pendingUpdates = new double[pattern.LargestStride * pattern.LargestStride];
    private int pendingLength;

    public int? SingularEquation { get; private set; }

    public void Run<T>()
        where T : struct, ILanes<T>
    {
        SingularEquation = null;
        pendingPanels.Clear();
        pendingLength = 0;
        ReadOnlySpan<int> idle = pattern.IdleEquations;
        for (int index = 0; index < pattern.Panels.Length; index++)
        {
            var panel = pattern.Panels[index];
            var columns = storage.Span.Slice(panel.Offset, panel.Width * panel.Stride);
            for (; idle is [var equation, ..] && equation < panel.FirstEquation + panel.Width; idle = idle[1..])
                columns[(equation - panel.FirstEquation) * (panel.Stride + 1)] = 1;
            Assemble<T>(panel, columns);
            if (!Invert<T>(panel, ref storage[panel.Offset]))
                return;
            UpdateRest<T>(panel, ref storage[panel.Offset]);
            SetAside(index, panel);
        }
    }

    /// <summary>Sums the panel's own entries and its children's updates in the front, and leaves [A11; -A21] in the panel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble<T>(in Panel panel, Span<double> columns)
        where T : struct, ILanes<T>
    {
        var values = front.Span[..(panel.Stride * panel.Stride)];
        columns.CopyTo(values);
        for (int j = panel.Width; j < panel.Stride; j++)
            values[(j * panel.Stride + j / Lanes.Block * Lanes.Block)..((j + 1) * panel.Stride)].Clear();
        for (int child = 0; child < panel.ChildCount; child++)
        {
            var from = pattern.Panels[pendingPanels.Pop()];
            var rows = rowInFront.AsSpan(0, from.RowCount);
            for (int i = 0; i < rows.Length; i++)
                rows[i] = pattern.RowWithin(panel, pattern.Rows[from.FirstRow + i]);
            pendingLength -= rows.Length * (rows.Length + 1) / 2;
            var update = pendingUpdates.AsSpan(pendingLength);
            for (; !rows.IsEmpty; update = update[rows.Length..], rows = rows[1..])
            {
                var column = values.Slice(rows[0] * panel.Stride, panel.Stride);
                int i = 0;
                while (i < rows.Length)
                {
                    // Rows rise, so the ends of a stretch tell whether it has a gap.
                    bool isRun = i + T.Count <= rows.Length && rows[i + T.Count - 1] - rows[i] == T.Count - 1;
                    if (isRun)
                        (T.Load(in column[rows[i]]) + T.Load(in update[i])).Store(ref column[rows[i]]);
                    else
                        column[rows[i]] += update[i];
                    i += isRun ? T.Count : 1;
                }
            }
        }
        for (int j = 0; j < panel.Width; j++)
        {
            for (int i = 0; i < j; i++)
                values[j * panel.Stride + i] = values[i * panel.Stride + j];
            for (int i = 0; i < panel.Height; i++)
                columns[j * panel.Stride + i] = i < panel.Width ? values[j * panel.Stride + i] : -values[j * panel.Stride + i];
        }
    }

    /// <summary>Gauss-Jordan column operations that turn [A11; -A21] into [inverse(A11); -A21 inverse(A11)].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Invert<T>(in Panel panel, ref double columns)
        where T : struct, ILanes<T>
    {
        int stride = panel.Stride;
        for (int k = 0; k < panel.Width; k++)
        {
            ref double pivotColumn = ref Unsafe.Add(ref columns, k * stride);
            double pivot = Unsafe.Add(ref pivotColumn, k);
            if (!(pivot > SmallestPivotRatio * Math.Abs(front[k * stride + k])))
            {
                SingularEquation = panel.FirstEquation + k;
                return false;
            }
            Unsafe.Add(ref pivotColumn, k) = 1;
            T scale = 1 / pivot;
            for (int i = 0; i < stride; i += T.Count)
                (T.Load(in pivotColumn, i) * scale).Store(ref pivotColumn, i);
            for (int j = 0; j < panel.Width; j++)
            {
                if (j == k)
                    continue;
                ref double column = ref Unsafe.Add(ref columns, j * stride);
                T multiple = -Unsafe.Add(ref column, k);
                Unsafe.Add(ref column, k) = 0;
                for (int i = 0; i < stride; i += T.Count)
                    T.MultiplyAdd(T.Load(in pivotColumn, i), multiple, T.Load(in column, i)).Store(ref column, i);
            }
        }
        return true;
    }

    /// <summary>The Schur complement A22 - A21 inverse(A11) A12, four columns at a time. The front still holds A21.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateRest<T>(in Panel panel, ref double multipliers)
        where T : struct, ILanes<T>
    {
        int stride = panel.Stride;
        int end = panel.Width * stride;
        ref double values = ref front.First;
        for (int j = panel.Width / 4 * 4; j < panel.Height; j += 4)
        {
            for (int i = j / T.Count * T.Count; i < stride; i += T.Count)
            {
                T a = 0.0;
                T b = 0.0;
                T c = 0.0;
                T d = 0.0;
                for (int k = 0; k < end; k += stride)
                {
                    var multiplier = T.Load(in multipliers, k + i);
                    ref double row = ref Unsafe.Add(ref values, k + j);
                    a = T.MultiplyAdd(multiplier, row, a);
                    b = T.MultiplyAdd(multiplier, Unsafe.Add(ref row, 1), b);
                    c = T.MultiplyAdd(multiplier, Unsafe.Add(ref row, 2), c);
                    d = T.MultiplyAdd(multiplier, Unsafe.Add(ref row, 3), d);
                }
                AddTo(ref values, j * stride + i, end, a);
                AddTo(ref values, (j + 1) * stride + i, end, b);
                AddTo(ref values, (j + 2) * stride + i, end, c);
                AddTo(ref values, (j + 3) * stride + i, end, d);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo<T>(ref double values, int offset, int endOfPanel, T change)
        where T : struct, ILanes<T>
    {
        if (offset >= endOfPanel)
            (T.Load(in values, offset) + change).Store(ref values, offset);
    }

    private void SetAside(int index, in Panel panel)
    {
        int needed = pendingLength + panel.RowCount * (panel.RowCount + 1) / 2;
        if (needed > pendingUpdates.Length)
            Array.Resize(ref pendingUpdates, 2 * needed);
        for (int j = panel.Width; j < panel.Height; j++)
        {
            front.Span.Slice(j * panel.Stride + j, panel.Height - j).CopyTo(pendingUpdates.AsSpan(pendingLength));
            pendingLength += panel.Height - j;
        }
        pendingPanels.Push(index);
    }
}
