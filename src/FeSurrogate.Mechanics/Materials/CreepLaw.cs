using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Materials;

/// <summary>A law's equations, compiled into a sweep over many points.</summary>
internal abstract class CreepLaw(ICreepEquations equations)
{
    public ICreepEquations Equations { get; } = equations;

    public static CreepLaw Of<TEquations>(TEquations equations)
        where TEquations : struct, ICreepEquations => new Compiled<TEquations>(equations);

    /// <summary>Adds this law's strain rates to those of the laws before it, and sets the rates of its own state.</summary>
    public abstract void AddRates(in LawSweep sweep, LaneWidth width);

    private sealed class Compiled<TEquations>(TEquations equations) : CreepLaw(equations)
        where TEquations : struct, ICreepEquations
    {
        private readonly TEquations unboxed = equations;

        public override void AddRates(in LawSweep sweep, LaneWidth width) => Lanes.Run(width, new Kernel<TEquations>(unboxed, sweep));
    }

    private readonly ref struct Kernel<TEquations>(TEquations equations, LawSweep sweep) : ILaneKernel
        where TEquations : struct, ICreepEquations
    {
        private readonly LawSweep sweep = sweep;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var law = equations;
            for (int point = 0; point < sweep.Count; point += T.Count)
            {
                var rate = law.Rate(new LawPoint<T>(sweep, point));
                (KelvinVector<T>.Load(in sweep.StrainRates, point, sweep.Stride) + rate).Store(ref sweep.StrainRates, point, sweep.Stride);
            }
        }
    }
}
