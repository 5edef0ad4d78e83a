using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Materials;

/// <summary>A law's equations, compiled into a sweep over many points.</summary>
internal abstract class CreepLaw(ICreepEquations equations)
{
    public ICreepEquations Equations { get; } = equations;

    public static CreepLaw Of<TEquations>(TEquations equations)
        where TEquations : struct, ICreepEquations => new Compiled<TEquations>(equations);

    /// <summary>Adds this law's strain rates to those of the laws before it, and sets the rates of its own state.</summary>
    public abstract void AddRates(in LawSweep sweep, LaneWidth width, int tensorSize);

    private sealed class Compiled<TEquations>(TEquations equations) : CreepLaw(equations)
        where TEquations : struct, ICreepEquations
    {
        private readonly TEquations unboxed = equations;

        public override void AddRates(in LawSweep sweep, LaneWidth width, int tensorSize) =>
            Kelvin.Run(width, tensorSize, new Kernel<TEquations>(in unboxed, sweep));
    }

    private readonly ref struct Kernel<TEquations>(ref readonly TEquations equations, LawSweep sweep) : ITensorKernel
        where TEquations : struct, ICreepEquations
    {
        private readonly ref readonly TEquations equations = ref equations;
        private readonly LawSweep sweep = sweep;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T, TTensor>()
            where T : struct, ILanes<T>
            where TTensor : struct, IKelvinVector<TTensor, T>
        {
            var law = equations;
            for (int point = 0; point < sweep.Count; point += T.Count)
            {
                var rate = law.Rate(new LawPoint<T, TTensor>(sweep, point));
                if (!sweep.IsFirstLaw)
                    rate += TTensor.Load(in sweep.StrainRates, point, sweep.Stride);
                rate.Store(ref sweep.StrainRates, point, sweep.Stride);
            }
        }
    }
}
