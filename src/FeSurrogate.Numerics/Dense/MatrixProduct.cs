using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Numerics.Dense;

/// <summary>
/// The matrix product behind fitting and prediction. Each entry is summed in one fixed order, so it depends neither on
/// the lane width nor on its neighbours.
/// </summary>
internal static class MatrixProduct
{
    // A panel of the right factor, Depth by one tile, stays in the first-level cache while Height rows of the left one pass.
    private const int Depth = 128;
    private const int Height = 128;

    /// <summary>target += factor × left × right.</summary>
    public static void AddProduct(this Matrix target, Matrix left, Matrix right, double factor = 1, LaneWidth? width = null) =>
        Run(new Kernel(target, left, right, factor, Overwrites: false), width);

    /// <summary>target = left × right, where left has at least one column.</summary>
    public static void SetProduct(this Matrix target, Matrix left, Matrix right, LaneWidth? width = null) =>
        Run(new Kernel(target, left, right, 1, Overwrites: true), width);

    private static void Run(Kernel kernel, LaneWidth? width)
    {
        var (target, left, right, _, _) = kernel;
        if (
            left.Rows != target.Rows
            || left.Columns != right.Rows
            || right.Columns != target.Columns
            || !target.IsTiled
            || !right.IsTiled
        )
            throw new InvalidOperationException("the matrices of a product do not fit together");
        Lanes.Run(width ?? Lanes.Widest, kernel);
    }

    private readonly record struct Kernel(Matrix Target, Matrix Left, Matrix Right, double Factor, bool Overwrites) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int first = 0; first < Left.Columns; first += Depth)
            {
                int depth = Math.Min(Depth, Left.Columns - first);
                for (int top = 0; top < Target.Rows; top += Height)
                {
                    int bottom = Math.Min(top + Height, Target.Rows);
                    for (int column = 0; column < Target.Columns;)
                    {
                        // Only the widest lanes come with enough registers for four vectors of four rows.
                        bool isWide = T.Count == Lanes.Block && Target.Columns - column > 2 * T.Count;
                        int end = column + (isWide ? 4 : 2) * T.Count;
                        int row = top;
                        for (; row + 4 <= bottom; row += 4)
                        {
                            if (isWide)
                                FourWideRows<T>(row, column, first, depth);
                            else
                                FourRows<T>(row, column, first, depth);
                        }
                        for (; row < bottom; row++)
                        {
                            if (isWide)
                                OneWideRow<T>(row, column, first, depth);
                            else
                                OneRow<T>(row, column, first, depth);
                        }
                        column = end;
                    }
                }
            }
        }

        // Eight independent sums hide the latency of the multiply-add, and fit the sixteen registers of AVX2.
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void FourRows<T>(int row, int column, int first, int depth)
            where T : struct, ILanes<T>
        {
            ref double left = ref Left[row, first];
            ref double right = ref Right[first, column];
            ref double target = ref Target[row, column];
            nint down = Left.RowStep;
            nint along = Left.ColumnStep;
            nint next = Right.RowStep;
            T a0 = default;
            T a1 = default;
            T b0 = default;
            T b1 = default;
            T c0 = default;
            T c1 = default;
            T d0 = default;
            T d1 = default;
            for (nint step = 0; step < depth; step++)
            {
                ref double weights = ref Unsafe.Add(ref left, step * along);
                ref double line = ref Unsafe.Add(ref right, step * next);
                T near = T.Load(in line);
                T far = T.Load(in line, T.Count);
                T weight = weights;
                a0 = T.MultiplyAdd(weight, near, a0);
                a1 = T.MultiplyAdd(weight, far, a1);
                weight = Unsafe.Add(ref weights, down);
                b0 = T.MultiplyAdd(weight, near, b0);
                b1 = T.MultiplyAdd(weight, far, b1);
                weight = Unsafe.Add(ref weights, 2 * down);
                c0 = T.MultiplyAdd(weight, near, c0);
                c1 = T.MultiplyAdd(weight, far, c1);
                weight = Unsafe.Add(ref weights, 3 * down);
                d0 = T.MultiplyAdd(weight, near, d0);
                d1 = T.MultiplyAdd(weight, far, d1);
            }
            nint below = Target.RowStep;
            bool adds = first > 0 || !Overwrites;
            Store(ref target, adds, a0, a1);
            Store(ref Unsafe.Add(ref target, below), adds, b0, b1);
            Store(ref Unsafe.Add(ref target, 2 * below), adds, c0, c1);
            Store(ref Unsafe.Add(ref target, 3 * below), adds, d0, d1);
        }

        // Sixteen sums need one load for every two multiply-adds, so that the loads no longer set the pace.
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void FourWideRows<T>(int row, int column, int first, int depth)
            where T : struct, ILanes<T>
        {
            ref double left = ref Left[row, first];
            ref double right = ref Right[first, column];
            ref double target = ref Target[row, column];
            nint down = Left.RowStep;
            nint along = Left.ColumnStep;
            nint next = Right.RowStep;
            T a0 = default;
            T a1 = default;
            T a2 = default;
            T a3 = default;
            T b0 = default;
            T b1 = default;
            T b2 = default;
            T b3 = default;
            T c0 = default;
            T c1 = default;
            T c2 = default;
            T c3 = default;
            T d0 = default;
            T d1 = default;
            T d2 = default;
            T d3 = default;
            for (nint step = 0; step < depth; step++)
            {
                ref double weights = ref Unsafe.Add(ref left, step * along);
                ref double line = ref Unsafe.Add(ref right, step * next);
                T v0 = T.Load(in line);
                T v1 = T.Load(in line, T.Count);
                T v2 = T.Load(in line, 2 * T.Count);
                T v3 = T.Load(in line, 3 * T.Count);
                Accumulate(weights, v0, v1, v2, v3, ref a0, ref a1, ref a2, ref a3);
                Accumulate(Unsafe.Add(ref weights, down), v0, v1, v2, v3, ref b0, ref b1, ref b2, ref b3);
                Accumulate(Unsafe.Add(ref weights, 2 * down), v0, v1, v2, v3, ref c0, ref c1, ref c2, ref c3);
                Accumulate(Unsafe.Add(ref weights, 3 * down), v0, v1, v2, v3, ref d0, ref d1, ref d2, ref d3);
            }
            nint below = Target.RowStep;
            bool adds = first > 0 || !Overwrites;
            Store(ref target, adds, a0, a1);
            Store(ref Unsafe.Add(ref target, 2 * T.Count), adds, a2, a3);
            Store(ref Unsafe.Add(ref target, below), adds, b0, b1);
            Store(ref Unsafe.Add(ref target, below + 2 * T.Count), adds, b2, b3);
            Store(ref Unsafe.Add(ref target, 2 * below), adds, c0, c1);
            Store(ref Unsafe.Add(ref target, 2 * below + 2 * T.Count), adds, c2, c3);
            Store(ref Unsafe.Add(ref target, 3 * below), adds, d0, d1);
            Store(ref Unsafe.Add(ref target, 3 * below + 2 * T.Count), adds, d2, d3);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void OneWideRow<T>(int row, int column, int first, int depth)
            where T : struct, ILanes<T>
        {
            ref double left = ref Left[row, first];
            ref double right = ref Right[first, column];
            ref double target = ref Target[row, column];
            nint along = Left.ColumnStep;
            nint next = Right.RowStep;
            T s0 = default;
            T s1 = default;
            T s2 = default;
            T s3 = default;
            for (nint step = 0; step < depth; step++)
            {
                ref double line = ref Unsafe.Add(ref right, step * next);
                T v0 = T.Load(in line);
                T v1 = T.Load(in line, T.Count);
                T v2 = T.Load(in line, 2 * T.Count);
                T v3 = T.Load(in line, 3 * T.Count);
                Accumulate(Unsafe.Add(ref left, step * along), v0, v1, v2, v3, ref s0, ref s1, ref s2, ref s3);
            }
            bool adds = first > 0 || !Overwrites;
            Store(ref target, adds, s0, s1);
            Store(ref Unsafe.Add(ref target, 2 * T.Count), adds, s2, s3);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Accumulate<T>(T weight, T v0, T v1, T v2, T v3, ref T s0, ref T s1, ref T s2, ref T s3)
            where T : struct, ILanes<T>
        {
            s0 = T.MultiplyAdd(weight, v0, s0);
            s1 = T.MultiplyAdd(weight, v1, s1);
            s2 = T.MultiplyAdd(weight, v2, s2);
            s3 = T.MultiplyAdd(weight, v3, s3);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void OneRow<T>(int row, int column, int first, int depth)
            where T : struct, ILanes<T>
        {
            ref double left = ref Left[row, first];
            ref double right = ref Right[first, column];
            ref double target = ref Target[row, column];
            int along = Left.ColumnStep;
            int next = Right.RowStep;
            T near = default;
            T far = default;
            for (int k = 0; k < depth; k++)
            {
                T weight = Unsafe.Add(ref left, k * along);
                near = T.MultiplyAdd(weight, T.Load(in right, k * next), near);
                far = T.MultiplyAdd(weight, T.Load(in right, k * next + T.Count), far);
            }
            bool adds = first > 0 || !Overwrites;
            Store(ref target, adds, near, far);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Store<T>(ref double target, bool adds, T near, T far)
            where T : struct, ILanes<T>
        {
            if (adds)
            {
                near = T.MultiplyAdd(Factor, near, T.Load(in target));
                far = T.MultiplyAdd(Factor, far, T.Load(in target, T.Count));
            }
            near.Store(ref target);
            far.Store(ref target, T.Count);
        }
    }
}
