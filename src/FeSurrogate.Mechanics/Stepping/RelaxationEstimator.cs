using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Stepping;

/// <summary>
/// Estimates the fastest rate at which any point relaxes, which limits an explicit step. A point relaxes fastest when its strain is
/// held, so each runs its own power iteration and no linear solve is needed. It works for any law, from rates alone.
/// </summary>
internal sealed class RelaxationEstimator
{
    /// <summary>A strain that moves the stress by a few pascals: far above its rounding, and far below any law's curvature.</summary>
    private const double Nudge = 1e-10;

    private const double StateSeed = 0.01;

    /// <summary>Keeps a point that does not relax at all from dividing by zero.</summary>
    private const double LeastSquaredSize = 1e-200;

    /// <summary>
    /// Small beside the unit direction. The entries are unequal, so that it has a deviator in every plane, for creep to relax.
    /// </summary>
    private static readonly double[] TensorSeed = [-0.032, 0.028, -0.012, -0.012, 0.028, -0.032];

    private readonly MaterialPoints points;
    private readonly CreepRates law;
    private readonly AlignedArray direction;
    private readonly AlignedArray nudgedState;
    private readonly AlignedArray nudgedRates;
    private readonly AlignedArray nudgedStress;
    private readonly double[] lanes = new double[Lanes.Block];

    public RelaxationEstimator(MaterialPoints points, CreepRates law)
    {
        this.points = points;
        this.law = law;
        direction = points.NewState();
        nudgedState = points.NewState();
        nudgedRates = points.NewState();
        nudgedStress = points.NewArray(points.Stress.Length);
    }

    /// <summary>Improves the estimate at a state whose stress the points hold, and whose rates are given. In 1/s.</summary>
    public double Iterate(AlignedArray state, AlignedArray rates)
    {
        Kelvin.Run(points.Width, points.TensorSize, new Nudging(this, state));
        law.Evaluate(nudgedStress, nudgedState, nudgedRates);
        StateAlgebra.Sum(points.Width, direction, new Term(1 / Nudge, nudgedRates), new Term(-1 / Nudge, rates));
        Lanes.Run(points.Width, new Normalising(this));
        return StateAlgebra.LargestOf(lanes);
    }

    /// <summary>A little of a fixed direction keeps the iteration alive at points that have not been creeping.</summary>
    private static double Seed(int component, int tensorSize) => component < tensorSize ? TensorSeed[component] : StateSeed;

    private readonly struct Nudging(RelaxationEstimator owner, AlignedArray state) : ITensorKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T, TTensor>()
            where T : struct, ILanes<T>
            where TTensor : struct, IKelvinVector<TTensor, T>
        {
            var points = owner.points;
            int count = points.Count;
            ref double direction = ref owner.direction.First;
            ref double nudged = ref owner.nudgedState.First;
            ref double start = ref state.First;
            for (int component = 0; component < points.Components; component++)
            {
                T seed = Seed(component, points.TensorSize);

                // Laws feel the inelastic strain only through the stress.
                bool isRead = component >= points.TensorSize;
                for (int i = component * count; i < (component + 1) * count; i += T.Count)
                {
                    T step = Nudge * (T.Load(in direction, i) + seed);
                    step.Store(ref direction, i);
                    if (isRead)
                        (T.Load(in start, i) + step).Store(ref nudged, i);
                }
            }
            ref double stress = ref points.Stress.First;
            ref double nudgedStress = ref owner.nudgedStress.First;
            ref double lame = ref points.Lame.First;
            ref double shear = ref points.TwiceShearModulus.First;
            for (int point = 0; point < count; point += T.Count)
            {
                var relief = TTensor.Load(in direction, point, count).Hooke(T.Load(in lame, point), T.Load(in shear, point));
                (TTensor.Load(in stress, point, count) - relief).Store(ref nudgedStress, point, count);
            }
        }
    }

    private readonly struct Normalising(RelaxationEstimator owner) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            int count = owner.points.Count;
            int length = owner.points.OwnVariable;
            ref double direction = ref owner.direction.First;
            T fastest = 0.0;
            for (int point = 0; point < count; point += T.Count)
            {
                T squared = LeastSquaredSize;
                for (int i = point; i < length; i += count)
                    squared = T.MultiplyAdd(T.Load(in direction, i), T.Load(in direction, i), squared);
                T size = T.Sqrt(squared);
                T scale = 1 / size;
                fastest = T.IfGreater(size, fastest, size, fastest);
                for (int i = point; i < length; i += count)
                    T.IfGreater(scale, 0, scale * T.Load(in direction, i), 0).Store(ref direction, i);
            }
            fastest.Store(ref owner.lanes[0]);
        }
    }
}
