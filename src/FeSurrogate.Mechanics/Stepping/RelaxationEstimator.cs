using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Stepping;

/// <summary>
/// Estimates the fastest rate at which any point relaxes, which limits an explicit step. A point relaxes fastest when its strain is
/// held, so each runs its own power iteration and no linear solve is needed. It works for any law, from rates alone.
/// </summary>
internal sealed class RelaxationEstimator
{
    private const double Nudge = 1e-10;

    private readonly MaterialPoints points;
    private readonly AlignedArray direction;
    private readonly AlignedArray nudgedState;
    private readonly AlignedArray nudgedRates;
    private readonly AlignedArray nudgedStress;
    private readonly double[] lanes = new double[Lanes.Block];

    public RelaxationEstimator(MaterialPoints points)
    {
        this.points = points;
        direction = points.NewState();
        nudgedState = points.NewState();
        nudgedRates = points.NewState();
        nudgedStress = new AlignedArray(points.Stress.Length);
    }

    /// <summary>Improves the estimate at a state whose stress the points hold, and whose rates are given. In 1/s.</summary>
    public double Iterate(AlignedArray state, AlignedArray rates)
    {
        Lanes.Run(points.Width, new Nudging(this, state));
        points.Rates(nudgedStress, nudgedState, nudgedRates);
        StateAlgebra.Sum(points.Width, direction, new Term(1 / Nudge, nudgedRates), new Term(-1 / Nudge, rates));
        Lanes.Run(points.Width, new Normalising(this));
        return StateAlgebra.LargestOf(lanes);
    }

    // A little of a fixed direction keeps the iteration alive at points that have not been creeping.
    private static double Seed(int component) =>
        component < MaterialPoints.TensorSize ? 0.02 * ((component + 1) * (component + 1) % 7 - 2.6) : 0.01;

    private readonly struct Nudging(RelaxationEstimator owner, AlignedArray state) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var points = owner.points;
            int count = points.Count;
            ref double direction = ref owner.direction.First,
                nudged = ref owner.nudgedState.First,
                start = ref state.First;
            for (int component = 0; component < points.Components; component++)
            {
                T seed = Seed(component);
                for (int i = component * count; i < (component + 1) * count; i += T.Count)
                {
                    T step = Nudge * (T.Load(in direction, i) + seed);
                    step.Store(ref direction, i);
                    (T.Load(in start, i) + step).Store(ref nudged, i);
                }
            }
            ref double stress = ref points.Stress.First,
                nudgedStress = ref owner.nudgedStress.First,
                lame = ref points.Lame.First,
                shear = ref points.TwiceShearModulus.First;
            for (int point = 0; point < count; point += T.Count)
            {
                var relief = KelvinVector<T>.Load(in direction, point, count).Hooke(T.Load(in lame, point), T.Load(in shear, point));
                (KelvinVector<T>.Load(in stress, point, count) - relief).Store(ref nudgedStress, point, count);
            }
        }
    }

    private readonly struct Normalising(RelaxationEstimator owner) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            int count = owner.points.Count,
                length = owner.direction.Length;
            ref double direction = ref owner.direction.First;
            T fastest = 0.0;
            for (int point = 0; point < count; point += T.Count)
            {
                T squared = 1e-200;
                for (int i = point; i < length; i += count)
                    squared = T.MultiplyAdd(T.Load(in direction, i), T.Load(in direction, i), squared);
                T size = T.Sqrt(squared),
                    scale = 1 / size;
                fastest = T.IfGreater(size, fastest, size, fastest);
                for (int i = point; i < length; i += count)
                    T.IfGreater(scale, 0, scale * T.Load(in direction, i), 0).Store(ref direction, i);
            }
            fastest.Store(ref owner.lanes[0]);
        }
    }
}
