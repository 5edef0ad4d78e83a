using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Materials;

/// <summary>Consecutive points of one material, padded to whole lanes.</summary>
internal sealed record PointRange(int First, int Count)
{
    /// <summary>The place of its first point among all of its region's, by which the material's fields know it.</summary>
    public int FirstInRegion { get; init; }

    public int InRegion(int point) => point - First + FirstInRegion;
}

/// <summary>
/// All the material points of a body, stored component by component. A state vector holds each point's inelastic strain
/// tensor, followed by the state variables of its material's laws, by its plastic strains if any rock yields, and by the body's own
/// variable.
/// </summary>
internal sealed class MaterialPoints
{
    private readonly ArrayStore? store;

    public MaterialPoints(
        IReadOnlyList<PointRange> ranges,
        IReadOnlyList<Material> materials,
        LaneWidth width,
        int tensorSize = Kelvin.SectionSize,
        ArrayStore? store = null
    )
    {
        this.store = store;
        TensorSize = tensorSize;
        Ranges = ranges;
        Materials = materials;
        Width = width;
        Count = ranges.Max(range => range.First + range.Count);
        Components = TensorSize + materials.Max(material => material.Laws.Sum(law => law.Equations.StateCount(TensorSize)));
        MostSurfaces = materials.Max(material => material.Surfaces.Length);
        CrackStrain = Components * Count;
        PlasticShear = CrackStrain + TensorSize * Count;
        Components += MostSurfaces > 0 ? TensorSize + 1 : 0;
        Creeps = materials.Any(material => material.Laws.Count > 0);
        Stress = NewArray(TensorSize * Count);
        Temperature = NewArray(Count);
        ThermalStrain = NewArray(Count);
        InSituStress = NewArray(TensorSize * Count);
        Lame = NewArray(Count);
        TwiceShearModulus = NewArray(Count);
        Expansion = NewArray(Count);
        foreach (var (range, material) in ranges.Zip(materials))
        {
            for (int index = 0; index < range.Count; index++)
            {
                double poisson = material.Poisson[range.FirstInRegion + index];
                double twiceShear = material.Young[range.FirstInRegion + index] / (1 + poisson);
                TwiceShearModulus[range.First + index] = twiceShear;
                Lame[range.First + index] = twiceShear * poisson / (1 - 2 * poisson);
                Expansion[range.First + index] = material.Expansion[range.FirstInRegion + index];
                Stiffest = Math.Max(Stiffest, material.Laws.Count > 0 || !Creeps ? twiceShear : 0);
            }
        }
    }

    public IReadOnlyList<PointRange> Ranges { get; }

    public IReadOnlyList<Material> Materials { get; }

    public LaneWidth Width { get; }

    /// <summary>Four in a section, and six in a solid.</summary>
    public int TensorSize { get; }

    /// <summary>The number of points, and so the distance between one point's components.</summary>
    public int Count { get; }

    public int Components { get; }

    public bool Creeps { get; }

    /// <summary>The most yield surfaces that any material has.</summary>
    public int MostSurfaces { get; }

    /// <summary>Where in a state the tensors of open cracks begin.</summary>
    public int CrackStrain { get; }

    /// <summary>Where in a state the plastic shear so far begins, as an engineering strain.</summary>
    public int PlasticShear { get; }

    /// <summary>Where in a state the body may keep variables of its own, of the size of strains.</summary>
    public int OwnVariable => Components * Count;

    public int OwnVariables { get; init; } = 1;

    /// <summary>The stress of the latest evaluation, as Kelvin vectors.</summary>
    public AlignedArray Stress { get; }

    public AlignedArray Temperature { get; }

    /// <summary>The linear thermal strain since the in-situ state.</summary>
    public AlignedArray ThermalStrain { get; }

    public AlignedArray InSituStress { get; }

    public AlignedArray Lame { get; }

    public AlignedArray TwiceShearModulus { get; }

    public AlignedArray Expansion { get; }

    /// <summary>The largest 2 G among the materials that creep, or among all if none does.</summary>
    public double Stiffest { get; }

    /// <summary>Zeros that last as long as these points.</summary>
    public AlignedArray NewArray(int length) => store?.Take(length) ?? new(length);

    public AlignedArray NewState() => NewArray(OwnVariable + Lanes.Pad(OwnVariables));

    /// <summary>The strain that causes a change of stress at a point.</summary>
    public TTensor ElasticStrain<TTensor>(int point, in TTensor change)
        where TTensor : struct, IKelvinVector<TTensor, OneLane> =>
        change.Hooke(
            -Lame[point] / (TwiceShearModulus[point] * (3 * Lame[point] + TwiceShearModulus[point])),
            1 / TwiceShearModulus[point]
        );

    /// <summary>Turns the warming that <see cref="ThermalStrain"/> has been given into that strain and the temperature.</summary>
    public void WarmFrom(AlignedArray inSituTemperature) => Lanes.Run(Width, new Warming(this, inSituTemperature));

    /// <summary>The stress that a kelvin causes in a free surface that is held along it: E α / (1 − ν).</summary>
    public double WallStressPerKelvin(int point) =>
        Expansion[point]
        * TwiceShearModulus[point]
        * (3 * Lame[point] + TwiceShearModulus[point])
        / (Lame[point] + TwiceShearModulus[point]);

    /// <summary>The volume that a point's cracks have opened, as a strain.</summary>
    public double CrackOpening(AlignedArray state, int point) =>
        state[CrackStrain + point] + state[CrackStrain + Count + point] + state[CrackStrain + 2 * Count + point];

    /// <summary>Fills in the state of the undisturbed rock, from <see cref="InSituStress"/>.</summary>
    public void Start(AlignedArray state)
    {
        double Pressure(int point) => -(InSituStress[point] + InSituStress[Count + point] + InSituStress[2 * Count + point]) / 3;
        foreach (var (range, material) in Ranges.Zip(Materials))
        {
            int component = TensorSize;
            foreach (var law in material.Laws)
            {
                for (int variable = 0; variable < law.Equations.StateCount(TensorSize); variable++, component++)
                {
                    for (int index = 0; index < range.Count; index++)
                        state[component * Count + range.First + index] = law.Equations.Start(
                            variable,
                            range.FirstInRegion + index,
                            Pressure(range.First + index)
                        );
                }
            }
        }
    }

    public void Rates(AlignedArray stress, AlignedArray temperature, AlignedArray state, AlignedArray rates)
    {
        for (int region = 0; region < Ranges.Count; region++)
        {
            int first = Ranges[region].First;
            var laws = Materials[region].Laws;
            for (int component = 0; component < TensorSize && laws.Count == 0; component++)
                rates.Span.Slice(component * Count + first, Ranges[region].Count).Clear();
            int ownState = TensorSize * Count + first;
            for (int index = 0; index < laws.Count; index++)
            {
                var sweep = new LawSweep(
                    Ranges[region],
                    Count,
                    ref stress[first],
                    ref temperature[first],
                    ref rates[first],
                    ref Unsafe.Add(ref state.First, ownState),
                    ref Unsafe.Add(ref rates.First, ownState)
                )
                {
                    IsFirstLaw = index == 0,
                };
                laws[index].AddRates(sweep, Width, TensorSize);
                ownState += laws[index].Equations.StateCount(TensorSize) * Count;
            }
        }
    }

    /// <summary>The state component that holds a region's work of dilatancy in GPa, if one of its laws dilates.</summary>
    public int? DilatantWorkComponent(int region)
    {
        int component = TensorSize;
        foreach (var law in Materials[region].Laws)
        {
            if (law.Equations.DilatantWork is { } variable)
                return component + variable;
            component += law.Equations.StateCount(TensorSize);
        }
        return null;
    }

    private readonly struct Warming(MaterialPoints points, AlignedArray inSitu) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int point = 0; point < points.Count; point += T.Count)
            {
                T warming = T.Load(in points.ThermalStrain[point]);
                (T.Load(in inSitu[point]) + warming).Store(ref points.Temperature[point]);
                (T.Load(in points.Expansion[point]) * warming).Store(ref points.ThermalStrain[point]);
            }
        }
    }
}
