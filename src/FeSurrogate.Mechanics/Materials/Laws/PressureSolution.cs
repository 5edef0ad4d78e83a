using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;
using static FeSurrogate.Mechanics.Materials.ICreepEquations;

namespace FeSurrogate.Mechanics.Materials.Laws;

/// <summary>Linear pressure-solution creep (Spiers et al. 1990): rate = 1.5 A exp(-Q / RT) s / (T D³), for grains of size D.</summary>
internal readonly record struct PressureSolution(PointValue A, PointValue GrainSize, PointValue ActivationEnergy) : ICreepEquations
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TTensor Rate<T, TTensor>(in LawPoint<T, TTensor> at)
        where T : struct, ILanes<T>
        where TTensor : struct, IKelvinVector<TTensor, T>
    {
        T grain = at[GrainSize];
        return 1.5
            * at[A]
            * InlineExp.Of(-at[ActivationEnergy] / (GasConstant * at.Temperature))
            / (at.Temperature * grain * grain * grain)
            * at.Deviator;
    }
}
