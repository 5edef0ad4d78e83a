using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Numerics.Sparse;

/// <summary>Solves with the panels of a <see cref="SparseFactor"/>, whose entries are doubles or floats.</summary>
internal readonly ref struct Substitution<TEntry>(SparsePattern pattern, ref TEntry factor, AlignedArray work, Span<double> vector)
    : ILaneKernel
    where TEntry : unmanaged
{
    /// <summary>How many entries ahead of the products the factor is asked for.</summary>
    private const int Lookahead = 1024;

    private const int LineBytes = 64;

    private readonly ref TEntry factor = ref factor;
    private readonly Span<double> vector = vector;

    public void Run<T>()
        where T : struct, ILanes<T>
    {
        vector[pattern.Count] = 0;
        foreach (int equation in pattern.IdleEquations)
            vector[equation] = 0;
        Forward<T>(pattern, ref factor, ref work.First, ref vector[0]);
        Backward<T>(pattern, ref factor, ref work.First, ref vector[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Forward<T>(SparsePattern pattern, ref TEntry factor, ref double work, ref double x)
        where T : struct, ILanes<T>
    {
        foreach (ref readonly var panel in pattern.Panels.AsSpan())
        {
            ref double own = ref Unsafe.Add(ref x, panel.FirstEquation);
            Multiply<T>(ref Unsafe.Add(ref factor, panel.Offset), panel.Width, panel.Stride, ref own, ref work);
            var rows = pattern.Rows.AsSpan(panel.FirstRow, panel.RowCount);
            ref double updates = ref Unsafe.Add(ref work, panel.Width);
            if (pattern.UnknownsPerNode == 2)
                Scatter<Lanes128>(ref work, ref own, panel.Width, ref updates, rows, ref x);
            else
                Scatter<OneLane>(ref work, ref own, panel.Width, ref updates, rows, ref x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Backward<T>(SparsePattern pattern, ref TEntry factor, ref double work, ref double x)
        where T : struct, ILanes<T>
    {
        var panels = pattern.Panels;
        for (int index = panels.Length - 1; index >= 0; index--)
        {
            ref readonly var panel = ref panels[index];
            int stride = panel.Stride;
            int first = (int)((uint)panel.Width / T.Count) * T.Count;
            ((T)0.0).Store(ref work, Math.Min(first, stride - T.Count));
            for (int last = stride - Lanes.Block; last < stride; last += T.Count)
                ((T)0.0).Store(ref work, last);
            var rows = pattern.Rows.AsSpan(panel.FirstRow, panel.RowCount);
            if (pattern.UnknownsPerNode == 2)
                Gather<Lanes128>(ref x, rows, ref Unsafe.Add(ref work, panel.Width));
            else
                Gather<OneLane>(ref x, rows, ref Unsafe.Add(ref work, panel.Width));
            ref double own = ref Unsafe.Add(ref x, panel.FirstEquation);
            AddTransposed<T>(ref Unsafe.Add(ref factor, panel.Offset), panel.Width, stride, first, ref work, ref own);
        }
    }

    /// <summary>
    /// Four columns lie one after the other, so they are still one stream, and the sums are stored a quarter as often.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply<T>(ref TEntry column, nint columns, nint stride, ref double known, ref double sums)
        where T : struct, ILanes<T>
    {
        for (nint i = 0; i < stride; i += T.Count)
            ((T)0.0).Store(ref Unsafe.Add(ref sums, i));
        nint j = 0;
        for (; j + 4 <= columns; j += 4, column = ref Unsafe.Add(ref column, 4 * stride))
        {
            T a = Unsafe.Add(ref known, j);
            T b = Unsafe.Add(ref known, j + 1);
            T c = Unsafe.Add(ref known, j + 2);
            T d = Unsafe.Add(ref known, j + 3);
            for (nint i = 0; i < stride; i += T.Count)
            {
                Prefetch<T>(ref column, 4 * i + Lookahead, 4);
                ref TEntry row = ref Unsafe.Add(ref column, i);
                T sum = T.MultiplyAdd(Load<T>(ref row, 0), a, T.Load(in Unsafe.Add(ref sums, i)));
                sum = T.MultiplyAdd(Load<T>(ref row, stride), b, sum);
                sum = T.MultiplyAdd(Load<T>(ref row, 2 * stride), c, sum);
                T.MultiplyAdd(Load<T>(ref row, 3 * stride), d, sum).Store(ref Unsafe.Add(ref sums, i));
            }
        }
        if (j + 2 <= columns)
        {
            T a = Unsafe.Add(ref known, j);
            T b = Unsafe.Add(ref known, j + 1);
            for (nint i = 0; i < stride; i += T.Count)
            {
                Prefetch<T>(ref column, 2 * i + Lookahead, 2);
                T sum = T.MultiplyAdd(Load<T>(ref column, i), a, T.Load(in Unsafe.Add(ref sums, i)));
                T.MultiplyAdd(Load<T>(ref column, stride + i), b, sum).Store(ref Unsafe.Add(ref sums, i));
            }
            j += 2;
            column = ref Unsafe.Add(ref column, 2 * stride);
        }
        for (; j < columns; j++, column = ref Unsafe.Add(ref column, stride))
        {
            T a = Unsafe.Add(ref known, j);
            for (nint i = 0; i < stride; i += T.Count)
            {
                Lanes.Prefetch(ref column, i + Lookahead);
                T.MultiplyAdd(Load<T>(ref column, i), a, T.Load(in Unsafe.Add(ref sums, i))).Store(ref Unsafe.Add(ref sums, i));
            }
        }
    }

    /// <summary>Columns and rows run downwards like the panels, so that the whole pass is one stream.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTransposed<T>(ref TEntry panel, nint columns, nint stride, nint firstRow, ref double known, ref double sums)
        where T : struct, ILanes<T>
    {
        nint j = columns - 1;
        for (; j >= 3; j -= 4)
        {
            ref TEntry column = ref Unsafe.Add(ref panel, (j - 3) * stride);
            T a = 0.0;
            T b = 0.0;
            T c = 0.0;
            T d = 0.0;
            for (nint i = stride - T.Count; i >= firstRow; i -= T.Count)
            {
                Prefetch<T>(ref column, 4 * i - Lookahead, 4);
                ref TEntry row = ref Unsafe.Add(ref column, i);
                T later = T.Load(in Unsafe.Add(ref known, i));
                a = T.MultiplyAdd(Load<T>(ref row, 0), later, a);
                b = T.MultiplyAdd(Load<T>(ref row, stride), later, b);
                c = T.MultiplyAdd(Load<T>(ref row, 2 * stride), later, c);
                d = T.MultiplyAdd(Load<T>(ref row, 3 * stride), later, d);
            }
            ref double four = ref Unsafe.Add(ref sums, j - 3);
            (Vector256.LoadUnsafe(in four) + T.Sums(a, b, c, d)).StoreUnsafe(ref four);
        }
        if (j >= 1)
        {
            ref TEntry column = ref Unsafe.Add(ref panel, (j - 1) * stride);
            T a = 0.0;
            T b = 0.0;
            for (nint i = stride - T.Count; i >= firstRow; i -= T.Count)
            {
                Prefetch<T>(ref column, 2 * i - Lookahead, 2);
                T later = T.Load(in Unsafe.Add(ref known, i));
                a = T.MultiplyAdd(Load<T>(ref column, i), later, a);
                b = T.MultiplyAdd(Load<T>(ref column, stride + i), later, b);
            }
            Unsafe.Add(ref sums, j - 1) += T.Sum(a);
            Unsafe.Add(ref sums, j) += T.Sum(b);
            j -= 2;
        }
        for (; j >= 0; j--)
        {
            ref TEntry column = ref Unsafe.Add(ref panel, j * stride);
            T sum = 0.0;
            for (nint i = stride - T.Count; i >= firstRow; i -= T.Count)
            {
                Lanes.Prefetch(ref column, i - Lookahead);
                sum = T.MultiplyAdd(Load<T>(ref column, i), T.Load(in Unsafe.Add(ref known, i)), sum);
            }
            Unsafe.Add(ref sums, j) += T.Sum(sum);
        }
    }

    /// <summary><typeparamref name="TNode"/> moves as many neighbouring unknowns at once as a node has, or one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter<TNode>(ref double solved, ref double own, nint width, ref double updates, Span<int> rows, ref double x)
        where TNode : struct, ILanes<TNode>
    {
        for (nint i = 0; i < width; i += TNode.Count)
            TNode.Load(in Unsafe.Add(ref solved, i)).Store(ref Unsafe.Add(ref own, i));
        ref int row = ref MemoryMarshal.GetReference(rows);
        for (nint i = 0; i < rows.Length; i += TNode.Count)
        {
            ref double target = ref Unsafe.Add(ref x, Unsafe.Add(ref row, i));
            (TNode.Load(in target) + TNode.Load(in Unsafe.Add(ref updates, i))).Store(ref target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather<TNode>(ref double x, Span<int> rows, ref double known)
        where TNode : struct, ILanes<TNode>
    {
        ref int row = ref MemoryMarshal.GetReference(rows);
        for (nint i = 0; i < rows.Length; i += TNode.Count)
            TNode.Load(in Unsafe.Add(ref x, Unsafe.Add(ref row, i))).Store(ref Unsafe.Add(ref known, i));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<T>(ref TEntry entries, nint offset)
        where T : struct, ILanes<T> =>
        typeof(TEntry) == typeof(float)
            ? T.Widen(in Unsafe.As<TEntry, float>(ref Unsafe.Add(ref entries, offset)), 0)
            : T.Load(in Unsafe.As<TEntry, double>(ref Unsafe.Add(ref entries, offset)));

    /// <summary>Asks for the cache lines of up to four vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch<T>(ref TEntry place, nint ahead, int vectors)
        where T : struct, ILanes<T>
    {
        int line = LineBytes / Unsafe.SizeOf<TEntry>();
        Lanes.Prefetch(ref place, ahead);
        if (vectors * T.Count > line)
            Lanes.Prefetch(ref place, ahead + line);
        if (vectors * T.Count <= 2 * line)
            return;
        Lanes.Prefetch(ref place, ahead + 2 * line);
        Lanes.Prefetch(ref place, ahead + 3 * line);
    }
}
