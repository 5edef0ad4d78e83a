using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>
/// The stress at the wall's points, by Hooke's law with two strains and the traction known. Its arrays follow the layout's wall
/// slots.
/// </summary>
internal sealed class WallStress
{
    private readonly PointLayout layout;
    private readonly AlignedArray tangentR;
    private readonly AlignedArray tangentY;

    public WallStress(PointLayout layout)
    {
        this.layout = layout;
        int count = layout.WallSlots.Length;
        tangentR = new(count);
        tangentY = new(count);
        Along = new(count);
        Round = new(count);
        Horizontal = new(count);
        Vertical = new(count);
        for (int slot = 0; slot < count; slot++)
            (tangentR[slot], tangentY[slot]) = layout.WallSlots[slot].Tangent;
    }

    /// <summary>The total strain along the wall.</summary>
    public AlignedArray Along { get; }

    /// <summary>The total strain round it.</summary>
    public AlignedArray Round { get; }

    /// <summary>The pressure on the wall above the horizontal in-situ one.</summary>
    public AlignedArray Horizontal { get; }

    /// <summary>The same above the vertical one.</summary>
    public AlignedArray Vertical { get; }

    /// <summary>Takes the strains from the mesh's displacements.</summary>
    public void Measure(Discretisation discretisation, AlignedArray displacements)
    {
        var pattern = discretisation.Pattern;
        var moves = displacements.Span;
        for (int slot = 0; slot < layout.WallSlots.Length; slot++)
        {
            var wall = layout.WallSlots[slot];
            double along = 0;
            foreach (ref readonly var share in wall.Shares.AsSpan())
            {
                var moved = moves.Slice(pattern.FirstOf(share.Node), 2);
                along += share.Weight.R * moved[0] + share.Weight.Y * moved[1];
            }
            Along[slot] = along;
            Round[slot] = wall.IsAtPole ? along : moves[pattern.FirstOf(wall.Node)] / layout.Mesh.Nodes[wall.Node].R;
        }
    }

    /// <summary>Sets the stress of the wall's points, which are the last of each region of <paramref name="points"/>.</summary>
    public void Update(MaterialPoints points, AlignedArray state) => Lanes.Run(points.Width, new Kernel(this, points, state));

    private readonly struct Kernel(WallStress owner, MaterialPoints points, AlignedArray state) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            int slot = 0;
            for (int region = 0; region < points.Ranges.Count; region++)
            {
                int end = points.Ranges[region].First + points.Ranges[region].Count;
                for (int point = end - owner.layout.WallRanges[region].Count; point < end; point += T.Count, slot += T.Count)
                    Update<T>(point, slot);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Update<T>(int point, int slot)
            where T : struct, ILanes<T>
        {
            T r = T.Load(in owner.tangentR[slot]);
            T y = T.Load(in owner.tangentY[slot]);
            T horizontal = T.Load(in owner.Horizontal[slot]);
            T vertical = T.Load(in owner.Vertical[slot]);
            T lame = T.Load(in points.Lame[point]);
            T twiceShear = T.Load(in points.TwiceShearModulus[point]);
            var free = KelvinVector4<T>.Load(in state.First, point, points.Count).Shifted(T.Load(in points.ThermalStrain[point]));
            T along = T.Load(in owner.Along[slot]) - (r * r * free.Radial + y * y * free.Vertical + Kelvin.RootTwo * r * y * free.Shear);
            T round = T.Load(in owner.Round[slot]) - free.Hoop;

            T normal = -(horizontal * y * y + vertical * r * r);
            T shear = (horizontal - vertical) * r * y;
            T common = lame / (lame + twiceShear) * (twiceShear * (along + round) + normal);
            T tangential = common + twiceShear * along;
            var change = new KelvinVector4<T>(
                tangential * r * r + normal * y * y - 2 * shear * r * y,
                tangential * y * y + normal * r * r + 2 * shear * r * y,
                common + twiceShear * round,
                Kelvin.RootTwo * ((tangential - normal) * r * y + shear * (r * r - y * y))
            );
            (KelvinVector4<T>.Load(in points.InSituStress.First, point, points.Count) + change).Store(
                ref points.Stress.First,
                point,
                points.Count
            );
        }
    }
}
