using FeSurrogate.Numerics.Simd;
using FeSurrogate.Numerics.Sparse;
using FeSurrogate.Tests.Mechanics;
using MathNet.Numerics.LinearAlgebra;

namespace FeSurrogate.Tests.Numerics.Sparse;

public class SparseFactorTests
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    [InlineData(4, 1)]
    [InlineData(8, 1)]
    [InlineData(8, 2)]
    public void It_agrees_with_a_dense_Cholesky_at_every_width(int width, int unknownsPerNode)
    {
        var mesh = Body.Sphere(1, 2, 7, 9);
        var pattern = new SparsePattern(
            mesh.Nodes.Length,
            mesh.Cells,
            8,
            unknownsPerNode,
            (node, direction) => (node + direction) % 11 == 0
        );
        var factor = new SparseFactor(pattern, (LaneWidth)width);
        var dense = Matrix<double>.Build.Dense(pattern.Count + 1, pattern.Count + 1);
        var size = 8 * unknownsPerNode;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            var root = Matrix<double>.Build.Random(size, size, cell + 1);
            var matrix = root * root.Transpose();
            factor.Add(cell, [.. Enumerable.Range(0, size).SelectMany(row => matrix.Row(row).Take(row + 1))]);
            int[] equations =
            [
                .. Enumerable
                    .Range(0, size)
                    .Select(index => pattern.Equation(mesh.Cells[8 * cell + index / unknownsPerNode], index % unknownsPerNode)),
            ];
            foreach (var (row, column, value) in matrix.EnumerateIndexed())
                dense[equations[row], equations[column]] += value;
        }
        foreach (int idle in pattern.IdleEquations)
            dense[idle, idle] = 1e300;
        var load = Vector<double>.Build.Random(pattern.Count, 1);
        double[] solved = [.. load, 0];
        double[] rounded = [.. solved];
        Assert.Null(factor.Factor());
        factor.Solve(solved);
        factor.SolveRounded(rounded);
        var expected = dense.SubMatrix(0, pattern.Count, 0, pattern.Count).Cholesky().Solve(load);
        Assert.All(Enumerable.Range(0, pattern.Count), row => Assert.Equal(expected[row], solved[row], 1e-9 * expected.AbsoluteMaximum()));
        Assert.All(Enumerable.Range(0, pattern.Count), row => Assert.Equal(expected[row], rounded[row], 1e-5 * expected.AbsoluteMaximum()));
        Assert.All(pattern.IdleEquations, idle => Assert.Equal(0, solved[idle]));
    }

    [Fact]
    public void A_body_that_nothing_holds_is_refused()
    {
        var loose = Body.Grid(3, 3, (s, t) => new(1 + s, t), [0, FeSurrogate.Mechanics.Meshes.Boundary.Wall, 0, 0]);
        Assert.Contains(
            "free to move",
            Assert.Throws<FeSurrogate.Numerics.ComputationException>(() => new Body(loose, new(1e9, 0.3, []))).Message
        );
    }
}
