using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Numerics.Sparse.Dissection;

/// <summary>
/// The factor of a solid's stiffness. It is stored in single precision, as a substitution waits on memory, and summed in double, so
/// that a solution is linear in its load. Each thread that solves needs its own <see cref="Share"/> of it.
/// </summary>
internal sealed class DissectedFactor
{
    private const int Tile = Front.Tile;

    /// <summary>In entries, of which a cache line holds sixteen.</summary>
    private const int Lookahead = 1024;

    private readonly DissectionTree tree;
    private readonly float[][] factor;
    private readonly int threads;
    private readonly LaneWidth width;
    private readonly (int First, int Last)[][] waves;
    private readonly double[][] columns;

    private DissectedFactor(DissectionTree tree, float[][] factor, int threads, LaneWidth width)
    {
        this.tree = tree;
        this.factor = factor;
        this.threads = threads;
        this.width = width;
        waves = tree.Waves(threads);
        columns = [.. tree.Fronts.Select(front => new double[Tile * front.Tiles])];
    }

    /// <summary>
    /// Factors the sum of the cells' matrices. <paramref name="singularAt"/> makes the error for a node that nothing holds.
    /// </summary>
    public static DissectedFactor Of(
        DissectionTree tree,
        Func<CellMatrix> newCellMatrix,
        Func<int, Exception> singularAt,
        int threads,
        CancellationToken cancellation
    )
    {
        var elimination = new TiledElimination(tree, newCellMatrix, threads, cancellation);
        float[][] factor = elimination.Run();
        cancellation.ThrowIfCancellationRequested();
        return elimination.SingularUnknown is { } unknown
            ? throw singularAt(tree.NodeOf(unknown))
            : new DissectedFactor(tree, factor, threads, Lanes.Widest);
    }

    public DissectedFactor Share(int ownThreads, LaneWidth? ownWidth = null) => new(tree, factor, ownThreads, ownWidth ?? width);

    /// <summary>Replaces a right-hand side, in the order of the nodes' ranks, by the solution.</summary>
    public void Solve(AlignedArray vector)
    {
        foreach (var wave in waves)
            TiledElimination.Share(wave.Length, threads, index => Lanes.Run(width, new Forward(this, wave[index], vector)));
        foreach (var wave in waves.Reverse())
            TiledElimination.Share(wave.Length, threads, index => Lanes.Run(width, new Backward(this, wave[index], vector)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(ref float row)
    {
        Lanes.Prefetch(ref row, Lookahead);
        Lanes.Prefetch(ref row, Lookahead + 2 * Lanes.Block);
    }

    /// <summary>Solves Uᵀy = b. Each front keeps what it takes off its border, for the front above it to gather.</summary>
    private readonly struct Forward(DissectedFactor owner, (int First, int Last) range, AlignedArray vector) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            Span<double> reduced = stackalloc double[Tile];
            for (int number = range.First; number <= range.Last; number++)
            {
                var front = owner.tree.Fronts[number];
                double[] values = owner.columns[number];
                var own = vector.Span.Slice(Front.Directions * front.FirstRank, front.Width);
                own.CopyTo(values);
                values.AsSpan(own.Length).Clear();
                foreach (var half in front.Halves)
                {
                    var taken = owner.columns[half.Number].AsSpan(Tile * half.OwnTiles);
                    int[] targets = half.ColumnsAbove;
                    for (int index = 0; index < targets.Length; index++)
                        values[targets[index]] += taken[index];
                }
                ref float rows = ref MemoryMarshal.GetArrayDataReference(owner.factor[number]);
                for (int tile = 0; tile < front.Tiles; rows = ref Unsafe.Add(ref rows, Tile * front.RowsOf(tile++)))
                {
                    int above = Math.Min(own.Length, Tile * tile);
                    AddRows<T>(ref rows, values.AsSpan(0, above), -1, ref values[Tile * tile]);
                    if (above == own.Length)
                        continue;
                    values.AsSpan(above, Tile).CopyTo(reduced);
                    values.AsSpan(above, Tile).Clear();
                    AddRows<T>(ref Unsafe.Add(ref rows, Tile * above), reduced[..(front.RowsOf(tile) - above)], 1, ref values[above]);
                }
                values.AsSpan(0, own.Length).CopyTo(own);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void AddRows<T>(ref float rows, ReadOnlySpan<double> weights, double sign, ref double target)
            where T : struct, ILanes<T>
        {
            for (int strip = 0; strip < Tile; strip += 4 * T.Count)
            {
                T a = 0.0;
                T b = 0.0;
                T c = 0.0;
                T d = 0.0;
                ref float row = ref Unsafe.Add(ref rows, strip);
                foreach (double each in weights)
                {
                    T weight = each;
                    Prefetch(ref row);
                    a = T.MultiplyAdd(T.Widen(in row, 0), weight, a);
                    b = T.MultiplyAdd(T.Widen(in row, T.Count), weight, b);
                    c = T.MultiplyAdd(T.Widen(in row, 2 * T.Count), weight, c);
                    d = T.MultiplyAdd(T.Widen(in row, 3 * T.Count), weight, d);
                    row = ref Unsafe.Add(ref row, Tile);
                }
                T.MultiplyAdd(a, sign, T.Load(in target, strip)).Store(ref target, strip);
                T.MultiplyAdd(b, sign, T.Load(in target, strip + T.Count)).Store(ref target, strip + T.Count);
                T.MultiplyAdd(c, sign, T.Load(in target, strip + 2 * T.Count)).Store(ref target, strip + 2 * T.Count);
                T.MultiplyAdd(d, sign, T.Load(in target, strip + 3 * T.Count)).Store(ref target, strip + 3 * T.Count);
            }
        }
    }

    /// <summary>Solves Ux = y. Each row's sum stays in its lanes until that row is solved.</summary>
    private readonly struct Backward(DissectedFactor owner, (int First, int Last) range, AlignedArray vector) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int number = range.Last; number >= range.First; number--)
            {
                var front = owner.tree.Fronts[number];
                if (front.Width == 0)
                    continue;
                T[] sums = ArrayPool<T>.Shared.Rent(front.Width);
                Solve(front, sums.AsSpan(0, front.Width));
                ArrayPool<T>.Shared.Return(sums);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Solve<T>(Front front, Span<T> sums)
            where T : struct, ILanes<T>
        {
            double[] values = owner.columns[front.Number];
            float[] rows = owner.factor[front.Number];
            var own = vector.Span.Slice(Front.Directions * front.FirstRank, front.Width);
            int column = Tile * front.OwnTiles;
            foreach (int rank in front.Border)
            {
                for (int direction = 0; direction < Front.Directions; direction++)
                    values[column++] = vector[Front.Directions * rank + direction];
            }
            values.AsSpan(column).Clear();
            sums.Clear();
            int start = rows.Length - Tile * own.Length * front.BorderTiles;
            for (int tile = 0; tile < front.BorderTiles; tile++)
                AddDots(ref rows[start + Tile * own.Length * tile], ref values[Tile * (front.OwnTiles + tile)], sums);
            for (int tile = front.OwnTiles - 1; tile >= 0; tile--)
            {
                int first = Tile * tile;
                int end = front.RowsOf(tile);
                start -= Tile * end;
                for (int row = first; row < first + Tile; row++)
                    values[row] = row < end ? own[row] - T.Sum(sums[row]) : 0;
                sums[first..end].Clear();
                AddDots(ref rows[start + Tile * first], ref values[first], sums[first..end]);
                for (int row = first; row < end; row++)
                    own[row] = values[row] = T.Sum(sums[row]);
                AddDots(ref rows[start], ref values[first], sums[..first]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void AddDots<T>(ref float rows, ref double known, Span<T> sums)
            where T : struct, ILanes<T>
        {
            for (int strip = 0; strip < Tile; strip += 4 * T.Count)
            {
                T a = T.Load(in known, strip);
                T b = T.Load(in known, strip + T.Count);
                T c = T.Load(in known, strip + 2 * T.Count);
                T d = T.Load(in known, strip + 3 * T.Count);
                ref float row = ref Unsafe.Add(ref rows, strip);
                foreach (ref T sum in sums)
                {
                    Prefetch(ref row);
                    T near = T.MultiplyAdd(T.Widen(in row, 0), a, T.MultiplyAdd(T.Widen(in row, T.Count), b, sum));
                    sum = T.MultiplyAdd(T.Widen(in row, 2 * T.Count), c, T.MultiplyAdd(T.Widen(in row, 3 * T.Count), d, near));
                    row = ref Unsafe.Add(ref row, Tile);
                }
            }
        }
    }
}
