using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Dense;
using FeSurrogate.Numerics.Simd;
using static System.Runtime.CompilerServices.Unsafe;

namespace FeSurrogate.Uncertainty.Surrogates.PodRbf;

/// <summary>A radial basis function of the squared distance s = r², signed so that it is conditionally positive definite.</summary>
/// <param name="Name">Its name in files.</param>
/// <param name="LeastDegree">The lowest degree of polynomial tail with which its system has a solution.</param>
internal abstract record RbfKernel(string Name, int LeastDegree)
{
    public static RbfKernel Matern { get; } = new Of<MaternShape>("matern-5/2", 0);

    public static RbfKernel Cubic { get; } = new Of<CubicShape>("cubic", 1);

    public static IReadOnlyList<RbfKernel> All { get; } =
    [
        Matern,
        new Of<GaussianShape>("gaussian", 0),
        new Of<MultiquadricShape>("multiquadric", 0),
        Cubic,
        new Of<ThinPlateShape>("thin-plate", 1),
    ];

    private interface IRadial
    {
        /// <summary>True if it is few enough steps to be taken while the distances are still in the registers.</summary>
        static virtual bool IsShort => false;

        static abstract T Value<T>(T s)
            where T : struct, ILanes<T>;
    }

    private interface IShape : IRadial
    {
        /// <summary>The derivative by s.</summary>
        static abstract T Slope<T>(T s)
            where T : struct, ILanes<T>;
    }

    /// <summary>
    /// Fills a row for each centre with the kernel's value at each lifted point, or with its derivative. See <see cref="RbfSpace"/>.
    /// </summary>
    public abstract void Fill(Matrix target, Matrix centres, Matrix lifted, bool slope = false, LaneWidth? width = null);

    private sealed record Of<TShape>(string Name, int LeastDegree) : RbfKernel(Name, LeastDegree)
        where TShape : struct, IShape
    {
        public override void Fill(Matrix target, Matrix centres, Matrix lifted, bool slope = false, LaneWidth? width = null)
        {
            if (slope)
                Lanes.Run(width ?? Lanes.Widest, new Sweep<SlopeOf<TShape>>(target, centres, lifted));
            else
                Lanes.Run(width ?? Lanes.Widest, new Sweep<TShape>(target, centres, lifted));
        }
    }

    /// <summary>
    /// Distances and the kernel in one pass, so that the multiply-adds of the next centres run while a square root is under way.
    /// </summary>
    private readonly struct Sweep<TShape>(Matrix target, Matrix centres, Matrix lifted) : ILaneKernel
        where TShape : struct, IRadial
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int column = 0; column < lifted.Columns; column += 2 * T.Count)
                TwoVectors<T>(ref lifted[0, column], ref target[0, column]);
        }

        /// <summary>Four centres at a time give eight independent sums. The last centre stands in for those past the end.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void TwoVectors<T>(ref double points, ref double values)
            where T : struct, ILanes<T>
        {
            ref double origin = ref centres[0, 0];
            nint depth = lifted.Rows;
            nint down = lifted.RowStep;
            nint last = centres.Rows - 1;
            nint centreStep = centres.RowStep;
            nint valueStep = target.RowStep;
            for (nint first = 0; first <= last; first += 4)
            {
                nint second = Math.Min(first + 1, last);
                nint third = Math.Min(first + 2, last);
                nint fourth = Math.Min(first + 3, last);
                ref double a = ref Add(ref origin, first * centreStep);
                ref double b = ref Add(ref origin, second * centreStep);
                ref double c = ref Add(ref origin, third * centreStep);
                ref double d = ref Add(ref origin, fourth * centreStep);
                T a0 = default;
                T a1 = default;
                T b0 = default;
                T b1 = default;
                T c0 = default;
                T c1 = default;
                T d0 = default;
                T d1 = default;
                for (nint k = 0; k < depth; k++)
                {
                    T near = T.Load(in Add(ref points, k * down));
                    T far = T.Load(in Add(ref points, k * down), T.Count);
                    Accumulate(Add(ref a, k), near, far, ref a0, ref a1);
                    Accumulate(Add(ref b, k), near, far, ref b0, ref b1);
                    Accumulate(Add(ref c, k), near, far, ref c0, ref c1);
                    Accumulate(Add(ref d, k), near, far, ref d0, ref d1);
                }
                Store(a0, a1, ref Add(ref values, first * valueStep));
                Store(b0, b1, ref Add(ref values, second * valueStep));
                Store(c0, c1, ref Add(ref values, third * valueStep));
                Store(d0, d1, ref Add(ref values, fourth * valueStep));
            }
            if (!TShape.IsShort)
                Shape<T>(ref values, last + 1, valueStep);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Accumulate<T>(T weight, T near, T far, ref T nearSum, ref T farSum)
            where T : struct, ILanes<T>
        {
            nearSum = T.MultiplyAdd(weight, near, nearSum);
            farSum = T.MultiplyAdd(weight, far, farSum);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Store<T>(T near, T far, ref double destination)
            where T : struct, ILanes<T>
        {
            if (TShape.IsShort)
            {
                near = TShape.Value(T.Abs(near));
                far = TShape.Value(T.Abs(far));
            }
            near.Store(ref destination);
            far.Store(ref destination, T.Count);
        }

        // A method of its own, as eight copies of an exponential would pass the compiler's budget for inlining.
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static void Shape<T>(ref double values, nint rows, nint step)
            where T : struct, ILanes<T>
        {
            for (nint row = 0; row < rows; row++)
            {
                ref double place = ref Add(ref values, row * step);
                // Rounding can make a squared distance negative.
                T near = TShape.Value(T.Abs(T.Load(in place)));
                T far = TShape.Value(T.Abs(T.Load(in place, T.Count)));
                near.Store(ref place);
                far.Store(ref place, T.Count);
            }
        }
    }

    private readonly struct SlopeOf<TShape> : IRadial
        where TShape : struct, IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Value<T>(T s)
            where T : struct, ILanes<T> => TShape.Slope(s);
    }

    private readonly struct MaternShape : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Value<T>(T s)
            where T : struct, ILanes<T>
        {
            T r = T.Sqrt(s);
            return T.MultiplyAdd(s, 1.0 / 3, 1 + r) * InlineExp.Decay(r);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Slope<T>(T s)
            where T : struct, ILanes<T> => (1 + T.Sqrt(s)) * InlineExp.Decay(T.Sqrt(s)) * (-1.0 / 6);
    }

    private readonly struct GaussianShape : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Value<T>(T s)
            where T : struct, ILanes<T> => InlineExp.Decay(s);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Slope<T>(T s)
            where T : struct, ILanes<T> => -InlineExp.Decay(s);
    }

    private readonly struct MultiquadricShape : IShape
    {
        public static bool IsShort => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Value<T>(T s)
            where T : struct, ILanes<T> => -T.Sqrt(1 + s);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Slope<T>(T s)
            where T : struct, ILanes<T> => -0.5 / T.Sqrt(1 + s);
    }

    private readonly struct CubicShape : IShape
    {
        public static bool IsShort => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Value<T>(T s)
            where T : struct, ILanes<T> => s * T.Sqrt(s);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Slope<T>(T s)
            where T : struct, ILanes<T> => 1.5 * T.Sqrt(s);
    }

    private readonly struct ThinPlateShape : IShape
    {
        // It keeps the logarithm finite at a centre.
        private const double Tiny = 1e-100;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Value<T>(T s)
            where T : struct, ILanes<T> => 0.5 * s * InlineLog.Of(s + Tiny);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Slope<T>(T s)
            where T : struct, ILanes<T> => 0.5 * (T.Log(s + Tiny) + 1);
    }
}
