using System.Numerics.Tensors;

namespace FeSurrogate.Uncertainty.Sampling;

/// <summary>Points stored coordinate by coordinate, as models and kernels read them.</summary>
internal sealed class PointSet(int dimension, int count)
{
    public int Dimension => dimension;

    /// <summary>The number of points, which is also the distance between two columns of <see cref="Values"/>.</summary>
    public int Count => count;

    public double[] Values { get; } = new double[checked(dimension * count)];

    public ref double this[int point, int coordinate] => ref Values[coordinate * count + point];

    public static PointSet Of(int dimension, IReadOnlyList<double[]> points)
    {
        var set = new PointSet(dimension, points.Count);
        for (int point = 0; point < points.Count; point++)
        {
            for (int coordinate = 0; coordinate < dimension; coordinate++)
                set[point, coordinate] = points[point][coordinate];
        }
        return set;
    }

    public Span<double> Column(int coordinate) => Values.AsSpan(coordinate * count, count);

    /// <summary>The columns from one point on.</summary>
    public ReadOnlySpan<double> From(int point) => Values.AsSpan(Math.Min(point, Values.Length));

    public double[] Point(int point)
    {
        var coordinates = new double[dimension];
        for (int coordinate = 0; coordinate < dimension; coordinate++)
            coordinates[coordinate] = this[point, coordinate];
        return coordinates;
    }

    public PointSet Chosen(int[] points)
    {
        var chosen = new PointSet(dimension, points.Length);
        for (int coordinate = 0; coordinate < dimension; coordinate++)
        {
            var from = Column(coordinate);
            var to = chosen.Column(coordinate);
            for (int place = 0; place < points.Length; place++)
                to[place] = from[points[place]];
        }

        return chosen;
    }

    /// <summary>Each point's position along a unit vector.</summary>
    public double[] Along(double[] direction)
    {
        var positions = new double[count];
        for (int coordinate = 0; coordinate < dimension; coordinate++)
            TensorPrimitives.MultiplyAdd(Column(coordinate), direction[coordinate], positions, positions);
        return positions;
    }

    public double SquaredRadius(int point)
    {
        double sum = 0;
        for (int coordinate = 0; coordinate < dimension; coordinate++)
            sum += this[point, coordinate] * this[point, coordinate];
        return sum;
    }

    public void CopyPoint(int from, int to)
    {
        for (int coordinate = 0; coordinate < dimension; coordinate++)
            this[to, coordinate] = this[from, coordinate];
    }

    /// <summary>Fills some places with the standard normal samples numbered from <paramref name="firstIndex"/>.</summary>
    public void DrawNormal(int first, int length, ulong seed, long firstIndex)
    {
        for (int offset = 0; offset < length && dimension > 0; offset++)
            new RandomStream(seed, (ulong)(firstIndex + offset)).FillNormal(Values.AsSpan(first + offset), count);
    }
}
