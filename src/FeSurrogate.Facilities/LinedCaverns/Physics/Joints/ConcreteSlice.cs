using FeSurrogate.Mechanics.Elements;
using FeSurrogate.Numerics;
using FeSurrogate.Numerics.Dense;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Numerics.Sparse;

namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>
/// Elastic concrete in plane strain, between two lines that may crack. Nothing acts on most of its nodes, so those are condensed
/// out once.
/// </summary>
internal sealed class ConcreteSlice
{
    private const int CellUnknowns = 2 * Quad8.Corners;

    private readonly int nodeCount;
    private readonly List<int> cells = [];
    private readonly List<double[]> stiffnesses = [];

    /// <summary>Its unknowns go by line, then by row, and then along the hoop and along the radius.</summary>
    public ConcreteSlice(double[] distances, double[] depths, double young, double poisson)
    {
        nodeCount = distances.Length * depths.Length;
        for (int column = 0; column < distances.Length - 1; column++)
        {
            for (int row = 0; row < depths.Length - 1; row++)
            {
                int node = column * depths.Length + row;
                cells.AddRange(node, node + depths.Length, node + depths.Length + 1, node + 1);
                stiffnesses.Add(Rectangle(distances[column + 1] - distances[column], depths[row + 1] - depths[row], young, poisson));
            }
        }
    }

    /// <summary><paramref name="anchors"/> says what each unknown is tied to, and has null where it is free.</summary>
    public ElasticPart Condense(Anchor?[] anchors)
    {
        var pattern = new SparsePattern(
            nodeCount,
            [.. cells],
            Quad8.Corners,
            2,
            (node, direction) => anchors[2 * node + direction] is not null
        );
        var factor = new SparseFactor(pattern, Lanes.Widest);
        foreach (var (cell, stiffness) in stiffnesses.Index())
            factor.Add(cell, stiffness);
        if (factor.Factor() is not null)
            throw new ComputationException("the concrete has no stiffness; check its young and its poisson");

        int[] kept = [.. Enumerable.Range(0, anchors.Length).Where(unknown => anchors[unknown]?.Unknown is not null)];
        var couplings = Couplings(kept, anchors.Length);
        var condensed = new Matrix(kept.Length, kept.Length);
        var moves = new double[pattern.Count + 1];
        int Equation(int unknown) => pattern.Equation(unknown / 2, unknown % 2);
        for (int moved = 0; moved < kept.Length; moved++)
        {
            Array.Clear(moves);
            foreach (var (other, stiffness) in couplings[moved])
                moves[Equation(other)] -= stiffness;
            factor.Solve(moves);
            for (int held = 0; held < kept.Length; held++)
            {
                foreach (var (other, stiffness) in couplings[held])
                    condensed[moved, held] += stiffness * (other == kept[moved] ? 1 : moves[Equation(other)]);
            }
        }
        return new ElasticPart([.. kept.Select(unknown => anchors[unknown]?.Unknown).OfType<int>()], condensed);
    }

    /// <summary>
    /// The lower triangle for a bilinear cell with incompatible modes (Wilson et al. 1973), which make it exact in pure bending.
    /// </summary>
    private static double[] Rectangle(double width, double height, double young, double poisson)
    {
        double shear = young / (2 * (1 + poisson));
        double lame = 2 * shear * poisson / (1 - 2 * poisson);
        double Entry(int first, int second)
        {
            var a = Quad8.PlaceOf(first / 2);
            var b = Quad8.PlaceOf(second / 2);
            double alongHoop = height / width * a.X * b.X / 4;
            double alongRadius = width / height * a.Y * b.Y / 4;
            double bending = young / (1 - poisson * poisson) * a.X * a.Y * b.X * b.Y / 12;
            return (first % 2, second % 2) switch
            {
                (0, 0) => (lame + 2 * shear) * alongHoop + shear * alongRadius + bending * height / width,
                (1, 1) => (lame + 2 * shear) * alongRadius + shear * alongHoop + bending * width / height,
                (0, 1) => (lame * a.X * b.Y + shear * a.Y * b.X) / 4,
                _ => (lame * a.Y * b.X + shear * a.X * b.Y) / 4,
            };
        }
        return
        [
            .. from first in Enumerable.Range(0, CellUnknowns) from second in Enumerable.Range(0, first + 1) select Entry(first, second),
        ];
    }

    /// <summary>The rows of the stiffness for some unknowns, as the cells' shares.</summary>
    private List<(int Other, double Stiffness)>[] Couplings(int[] kept, int unknowns)
    {
        var rows = new List<(int, double)>?[unknowns];
        var ofKept = Array.ConvertAll(kept, unknown => rows[unknown] = []);
        int UnknownOf(int cell, int local) => 2 * cells[cell * Quad8.Corners + local / 2] + local % 2;
        foreach (var (cell, stiffness) in stiffnesses.Index())
        {
            for (int own = 0; own < CellUnknowns; own++)
            {
                for (int other = 0; other < CellUnknowns; other++)
                    rows[UnknownOf(cell, own)]?.Add((UnknownOf(cell, other), stiffness[SparsePattern.Entry(own, other)]));
            }
        }
        return ofKept;
    }
}
