using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;
using static FeSurrogate.Mechanics.Materials.ICreepEquations;

namespace FeSurrogate.Mechanics.Materials.Laws;

/// <summary>BGRa steady creep (Hunsche and Schulze 1994): rate = 1.5 A exp(-Q / RT) (q / 1 MPa)^u s / q.</summary>
internal readonly record struct Bgra(PointValue A, PointValue Exponent, PointValue ActivationEnergy) : ICreepEquations
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TTensor Rate<T, TTensor>(in LawPoint<T, TTensor> at)
        where T : struct, ILanes<T>
        where TTensor : struct, IKelvinVector<TTensor, T>
    {
        T logStress = InlineLog.Of(at.Q * (1 / MPa));
        T powerOverQ = InlineExp.Of((at[Exponent] - 1) * logStress - at[ActivationEnergy] / (GasConstant * at.Temperature));
        return 1.5 / MPa * at[A] * powerOverQ * at.Deviator;
    }
}
