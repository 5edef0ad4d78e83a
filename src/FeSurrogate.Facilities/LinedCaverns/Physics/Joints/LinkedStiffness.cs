using FeSurrogate.Numerics.Dense;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Numerics.Sparse;

namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>An elastic part of a body: its stiffness among some of the unknowns.</summary>
internal sealed record ElasticPart(int[] Unknowns, Matrix Stiffness);

/// <summary>
/// The stiffness of elastic parts and the links between them, as a sum over pairs of unknowns. Its vectors go by equation, and
/// their last entry stands for all supports.
/// </summary>
internal sealed class LinkedStiffness
{
    private readonly SparsePattern pattern;
    private readonly SparseFactor elastic;
    private readonly SparseFactor tangent;
    private readonly (int[] Equations, Matrix Stiffness)[] parts;
    private readonly double[] ofPart;
    private readonly int support;

    public LinkedStiffness(int unknowns, IReadOnlyList<ElasticPart> parts, Link[] links)
    {
        support = unknowns;
        List<int> pairs = [.. links.SelectMany(link => (int[])[link.First.Unknown ?? support, link.Second.Unknown ?? support])];
        foreach (var (part, row, column) in Entries(parts))
            pairs.AddRange(part.Unknowns[row], row == column ? support : part.Unknowns[column]);
        pattern = new SparsePattern(unknowns + 1, [.. pairs], 2, 1, (node, _) => node == support);
        elastic = new SparseFactor(pattern, Lanes.Widest);
        tangent = new SparseFactor(pattern, Lanes.Widest);
        int pair = links.Length;
        foreach (var (part, row, column) in Entries(parts))
            elastic.Add(pair++, row == column ? [part.Stiffness[row, row], 0, 0] : [0, part.Stiffness[row, column], 0]);
        this.parts = [.. parts.Select(part => (Array.ConvertAll(part.Unknowns, unknown => pattern.Equation(unknown)), part.Stiffness))];
        ofPart = new double[parts.Max(part => part.Unknowns.Length)];
    }

    public int VectorLength => pattern.Count + 1;

    public int EquationOf(Anchor anchor) => pattern.Equation(anchor.Unknown ?? support);

    public int UnknownOf(int equation) => pattern.NodeOf(equation);

    public void MultiplyElastic(double[] moves, double[] forces)
    {
        Array.Clear(forces);
        foreach (var (equations, stiffness) in parts)
        {
            for (int row = 0; row < equations.Length; row++)
                ofPart[row] = moves[equations[row]];
            for (int row = 0; row < equations.Length; row++)
                forces[equations[row]] += RowOperations.Dot(stiffness.Row(row), ofPart.AsSpan(0, equations.Length));
        }
    }

    /// <summary>
    /// Takes each link's stiffness as at least <paramref name="least"/>. False if the whole is then not positive definite.
    /// </summary>
    public bool TryFactor(double[] ofLinks, double least)
    {
        tangent.CopyFrom(elastic);
        for (int link = 0; link < ofLinks.Length; link++)
        {
            double stiffness = Math.Max(least, ofLinks[link]);
            tangent.Add(link, [stiffness, -stiffness, stiffness]);
        }
        return tangent.Factor() is null;
    }

    public void Solve(double[] forces) => tangent.Solve(forces);

    private static IEnumerable<(ElasticPart Part, int Row, int Column)> Entries(IReadOnlyList<ElasticPart> parts)
    {
        foreach (var part in parts)
        {
            for (int row = 0; row < part.Unknowns.Length; row++)
            {
                for (int column = 0; column <= row; column++)
                    yield return (part, row, column);
            }
        }
    }
}
