using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;
using static FeSurrogate.Mechanics.Solver.PointLayout;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>Hooke's law at the points that <see cref="CellKernels"/> sweep, with each array held by its first entry.</summary>
internal readonly ref struct PointArrays(PointLayout layout, MaterialPoints points, AlignedArray state)
{
    private readonly int count = points.Count;
    private readonly ref double geometry = ref layout.Geometry.First;
    private readonly ref double inelastic = ref state.First;
    private readonly ref double thermal = ref points.ThermalStrain.First;
    private readonly ref double lame = ref points.Lame.First;
    private readonly ref double twiceShear = ref points.TwiceShearModulus.First;
    private readonly ref double inSitu = ref points.InSituStress.First;
    private readonly ref double stresses = ref points.Stress.First;

    /// <summary>The stress that would hold a point's inelastic and thermal strains, times its volume.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellAxisTerms<T> Tractions<T>(int point)
        where T : struct, ILanes<T>
    {
        T volume = T.Load(in geometry, point + Volume * count);
        var stress = KelvinVector4<T>
            .Load(in inelastic, point, count)
            .Shifted(T.Load(in thermal, point))
            .Hooke(volume * T.Load(in lame, point), volume * T.Load(in twiceShear, point));
        T xiR = T.Load(in geometry, point + XiByRadius * count);
        T etaR = T.Load(in geometry, point + EtaByRadius * count);
        T xiY = T.Load(in geometry, point + XiByHeight * count);
        T etaY = T.Load(in geometry, point + EtaByHeight * count);
        T shear = Kelvin.RootHalf * stress.Shear;
        return new()
        {
            Hoop = stress.Hoop * T.Load(in geometry, point + InverseRadius * count),
            RadialXi = stress.Radial * xiR + shear * xiY,
            RadialEta = stress.Radial * etaR + shear * etaY,
            VerticalXi = shear * xiR + stress.Vertical * xiY,
            VerticalEta = shear * etaR + stress.Vertical * etaY,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreStress<T>(int point, in CellAxisTerms<T> moved)
        where T : struct, ILanes<T>
    {
        T xiR = T.Load(in geometry, point + XiByRadius * count);
        T etaR = T.Load(in geometry, point + EtaByRadius * count);
        T xiY = T.Load(in geometry, point + XiByHeight * count);
        T etaY = T.Load(in geometry, point + EtaByHeight * count);
        var strain = new KelvinVector4<T>(
            moved.RadialXi * xiR + moved.RadialEta * etaR,
            moved.VerticalXi * xiY + moved.VerticalEta * etaY,
            moved.Hoop * T.Load(in geometry, point + InverseRadius * count),
            Kelvin.RootHalf * (moved.RadialXi * xiY + moved.RadialEta * etaY + moved.VerticalXi * xiR + moved.VerticalEta * etaR)
        );
        var elastic = (strain - KelvinVector4<T>.Load(in inelastic, point, count)).Shifted(-T.Load(in thermal, point));
        var change = elastic.Hooke(T.Load(in lame, point), T.Load(in twiceShear, point));
        (KelvinVector4<T>.Load(in inSitu, point, count) + change).Store(ref stresses, point, count);
    }
}
