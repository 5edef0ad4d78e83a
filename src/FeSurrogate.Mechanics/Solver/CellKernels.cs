using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Elements;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Numerics.Sparse;
using static FeSurrogate.Mechanics.Solver.PointLayout;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>
/// The integrals that every creep step repeats, for eight-node cells in axisymmetry with one cell to a lane: the forces of inelastic
/// strain, and stress from displacement. The stiffness is here too, as each run of a design assembles its own. A test holds it equal to
/// the general assembly's.
/// </summary>
internal sealed class CellKernels(Discretisation discretisation, MaterialPoints points)
{
    private const int B = Lanes.Block;

    /// <summary>A block's slots run through its cells for the first stress point, then for the second.</summary>
    private const int Slots = B * Quad8.Corners;

    private static readonly NodeShape[] Shapes =
    [
        .. from node in Enumerable.Range(0, Quad8.NodeCount)
        from point in Quad8.Instance.StressPoints
        let shape = Quad8.Instance.Shape(node, point.Place)
        select new NodeShape(shape.Value, shape.Gradient.X, shape.Gradient.Y),
    ];

    private readonly Discretisation discretisation = discretisation;
    private readonly MaterialPoints points = points;
    private readonly AlignedArray scratch = new(CellAxisTerms<OneLane>.Count * Slots);

    /// <summary>By node, then by stress point.</summary>
    private readonly NodeShape[] shapes = Shapes;

    public void AddStiffness(SparseFactor matrix) => Lanes.Run(points.Width, new Stiffness(this, matrix));

    /// <summary>
    /// Adds the nodal forces that would hold the state's inelastic and thermal strains at zero total strain, with the sign of a load.
    /// </summary>
    public void AddEigenstrainForces(AlignedArray state, AlignedArray forces) => Lanes.Run(points.Width, new Forces(this, state, forces));

    public void UpdateStress(AlignedArray state, AlignedArray displacements) =>
        Lanes.Run(points.Width, new Stresses(this, state, displacements));

    private readonly struct Stiffness(CellKernels owner, SparseFactor matrix) : ILaneKernel
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var entries = new AlignedArray(matrix.Pattern.EntriesPerCell * Lanes.Block);
            var gradients = new AlignedArray(3 * Quad8.NodeCount * Lanes.Block);
            foreach (var block in owner.discretisation.Layout.Blocks)
            {
                entries.Span.Clear();
                for (int slot = 0; slot < Lanes.Block * Quad8.Corners; slot += T.Count)
                    AddPoint<T>(block.FirstPoint + slot, slot / Lanes.Block, ref gradients.First, ref entries[slot % Lanes.Block]);
                for (int lane = 0; lane < block.RealCount; lane++)
                    matrix.Add(block.Cells[lane], entries.Span[lane..], Lanes.Block);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddPoint<T>(int point, int pointInCell, ref double gradients, ref double entries)
            where T : struct, ILanes<T>
        {
            int count = owner.points.Count;
            ref double geometry = ref owner.discretisation.Layout.Geometry[point];
            T volume = T.Load(in geometry, Volume * count);
            T lame = volume * T.Load(in owner.points.Lame[point]);
            T shear = 0.5 * volume * T.Load(in owner.points.TwiceShearModulus[point]);
            for (int a = 0; a < Quad8.NodeCount; a++)
            {
                ref readonly var shape = ref owner.shapes[a * Quad8.Corners + pointInCell];
                T byXi = shape.ByXi;
                T byEta = shape.ByEta;
                T ra = byXi * T.Load(in geometry, XiByRadius * count) + byEta * T.Load(in geometry, EtaByRadius * count);
                T ya = byXi * T.Load(in geometry, XiByHeight * count) + byEta * T.Load(in geometry, EtaByHeight * count);
                T ha = shape.Value * T.Load(in geometry, InverseRadius * count);
                ra.Store(ref gradients, 3 * a * B);
                ya.Store(ref gradients, (3 * a + 1) * B);
                ha.Store(ref gradients, (3 * a + 2) * B);
                int radialRow = SparsePattern.Entry(2 * a, 0);
                int verticalRow = SparsePattern.Entry(2 * a + 1, 0);
                for (int b = 0; b <= a; b++)
                {
                    T rb = T.Load(in gradients, 3 * b * B);
                    T yb = T.Load(in gradients, (3 * b + 1) * B);
                    T hb = T.Load(in gradients, (3 * b + 2) * B);
                    Accumulate(
                        ref entries,
                        (radialRow + 2 * b) * B,
                        lame * (ra + ha) * (rb + hb) + shear * (2 * (ra * rb + ha * hb) + ya * yb)
                    );
                    if (b < a)
                        Accumulate(ref entries, (radialRow + 2 * b + 1) * B, lame * (ra + ha) * yb + shear * ya * rb);
                    Accumulate(ref entries, (verticalRow + 2 * b) * B, lame * ya * (rb + hb) + shear * ra * yb);
                    Accumulate(ref entries, (verticalRow + 2 * b + 1) * B, lame * ya * yb + shear * (2 * ya * yb + ra * rb));
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Accumulate<T>(ref double entries, int offset, T value)
            where T : struct, ILanes<T> => (T.Load(in entries, offset) + value).Store(ref entries, offset);
    }

    private readonly struct Forces(CellKernels owner, AlignedArray state, AlignedArray forces) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var arrays = new PointArrays(owner.discretisation.Layout, owner.points, state);
            ref double scratch = ref owner.scratch.First;
            var blocks = owner.discretisation.Layout.Blocks;
            for (int block = 0; block < blocks.Length; block++)
            {
                for (int slot = 0; slot < Slots; slot += T.Count)
                    arrays.Tractions<T>(blocks[block].FirstPoint + slot).Store(ref scratch, slot, Slots);
                ref int equations = ref owner.discretisation.BlockEquations[block * Quad8.NodeCount * B];
                for (int lane = 0; lane < B; lane += T.Count)
                    AddToNodes<T>(
                        ref Unsafe.Add(ref scratch, lane),
                        ref owner.shapes[0],
                        ref Unsafe.Add(ref equations, lane),
                        ref forces.First
                    );
            }
        }

        /// <summary>A cell's four points stay in registers, so this must make no call.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static void AddToNodes<T>(ref double tractions, ref NodeShape shape, ref int equations, ref double forces)
            where T : struct, ILanes<T>
        {
            var first = CellAxisTerms<T>.Load(ref tractions, 0, Slots);
            var second = CellAxisTerms<T>.Load(ref tractions, B, Slots);
            var third = CellAxisTerms<T>.Load(ref tractions, 2 * B, Slots);
            var fourth = CellAxisTerms<T>.Load(ref tractions, 3 * B, Slots);
            for (int node = 0; node < Quad8.NodeCount; node++, shape = ref Unsafe.Add(ref shape, Quad8.Corners))
            {
                T radial = 0.0;
                T vertical = 0.0;
                first.AddForce(shape, ref radial, ref vertical);
                second.AddForce(Unsafe.Add(ref shape, 1), ref radial, ref vertical);
                third.AddForce(Unsafe.Add(ref shape, 2), ref radial, ref vertical);
                fourth.AddForce(Unsafe.Add(ref shape, 3), ref radial, ref vertical);
                T.AddPairs(radial, vertical, ref forces, ref Unsafe.Add(ref equations, node * B));
            }
        }
    }

    private readonly struct Stresses(CellKernels owner, AlignedArray state, AlignedArray displacements) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var arrays = new PointArrays(owner.discretisation.Layout, owner.points, state);
            ref double scratch = ref owner.scratch.First;
            var blocks = owner.discretisation.Layout.Blocks;
            for (int block = 0; block < blocks.Length; block++)
            {
                ref int equations = ref owner.discretisation.BlockEquations[block * Quad8.NodeCount * B];
                for (int lane = 0; lane < B; lane += T.Count)
                    Differentiate<T>(
                        ref displacements.First,
                        ref owner.shapes[0],
                        ref Unsafe.Add(ref equations, lane),
                        ref Unsafe.Add(ref scratch, lane)
                    );
                for (int slot = 0; slot < Slots; slot += T.Count)
                    arrays.StoreStress(blocks[block].FirstPoint + slot, CellAxisTerms<T>.Load(ref scratch, slot, Slots));
            }
        }

        /// <summary>A cell's four points stay in registers, so this must make no call.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static void Differentiate<T>(ref double displacements, ref NodeShape shape, ref int equations, ref double movements)
            where T : struct, ILanes<T>
        {
            CellAxisTerms<T> first = default;
            CellAxisTerms<T> second = default;
            CellAxisTerms<T> third = default;
            CellAxisTerms<T> fourth = default;
            for (int node = 0; node < Quad8.NodeCount; node++, shape = ref Unsafe.Add(ref shape, Quad8.Corners))
            {
                var (radial, vertical) = T.LoadPairs(ref displacements, ref Unsafe.Add(ref equations, node * B));
                first.AddMovement(shape, radial, vertical);
                second.AddMovement(Unsafe.Add(ref shape, 1), radial, vertical);
                third.AddMovement(Unsafe.Add(ref shape, 2), radial, vertical);
                fourth.AddMovement(Unsafe.Add(ref shape, 3), radial, vertical);
            }
            first.Store(ref movements, 0, Slots);
            second.Store(ref movements, B, Slots);
            third.Store(ref movements, 2 * B, Slots);
            fourth.Store(ref movements, 3 * B, Slots);
        }
    }
}
