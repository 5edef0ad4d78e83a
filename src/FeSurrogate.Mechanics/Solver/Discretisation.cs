using FeSurrogate.Mechanics.Meshes;
using FeSurrogate.Numerics.Sparse;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>All that a run needs of a mesh and that no material or load changes. It is immutable, so threads share it.</summary>
internal sealed class Discretisation
{
    private readonly Lazy<SparsePattern> heatPattern;

    /// <summary>
    /// The axis is held radially and the bottom vertically; the outer side is held radially on request. The rest keeps its in-situ
    /// traction. The symbolic work of <paramref name="similar"/> is reused if its mesh differs only in where the nodes are.
    /// </summary>
    public Discretisation(Mesh mesh, bool holdOuter = false, Discretisation? similar = null)
    {
        Layout = new PointLayout(mesh);
        if (similar is not null && mesh.HasTopologyOf(similar.Mesh))
        {
            Pattern = similar.Pattern;
            heatPattern = similar.heatPattern;
            BlockEquations = similar.BlockEquations;
            return;
        }
        bool[] axis = mesh.NodesOn(Boundary.Axis);
        bool[] bottom = mesh.NodesOn(Boundary.Bottom);
        bool[] outer = mesh.NodesOn(Boundary.Outer);
        Pattern = new SparsePattern(
            mesh.Nodes.Length,
            mesh.Cells,
            mesh.Shape.Nodes,
            2,
            (node, direction) => direction == 1 ? bottom[node] : axis[node] || (holdOuter && outer[node])
        );
        heatPattern = new(() => new SparsePattern(mesh.Nodes.Length, mesh.Cells, mesh.Shape.Nodes, 1, (_, _) => false));
        BlockEquations =
        [
            .. from block in Layout.Blocks
            from node in Enumerable.Range(0, mesh.Shape.Nodes)
            from cell in block.Cells
            select Pattern.FirstOf(mesh.NodesOf(cell)[node]),
        ];
    }

    private Discretisation(PointLayout layout, Discretisation unmoved)
    {
        Layout = layout;
        Pattern = unmoved.Pattern;
        heatPattern = unmoved.heatPattern;
        BlockEquations = unmoved.BlockEquations;
    }

    public Mesh Mesh => Layout.Mesh;

    public PointLayout Layout { get; }

    public SparsePattern Pattern { get; }

    public SharedStiffness Stiffness => field ??= new SharedStiffness(this);

    public AxisPressureFilter AxisFilter => field ??= new AxisPressureFilter(Layout);

    public SparsePattern HeatPattern => heatPattern.Value;

    /// <summary>The first equation of each node of each cell, by block, then node, then lane.</summary>
    public int[] BlockEquations { get; }

    /// <summary>The same equations and material points, on a mesh that has deformed.</summary>
    public Discretisation MovedTo(Mesh mesh) => new(new PointLayout(mesh, Mesh), this);
}
