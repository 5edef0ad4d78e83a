using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Numerics.Sparse;

/// <summary>
/// A symmetric positive definite matrix: assemble it, factor it once, then solve many times, from one thread.
/// A panel ends as the inverse of its diagonal block above minus its multipliers, so that a solve is dense
/// matrix-vector products with no chain of divisions.
/// </summary>
internal sealed class SparseFactor
{
    private readonly LaneWidth width;
    private readonly AlignedArray storage;
    private readonly AlignedArray work;
    private Lazy<RoundedArray> rounded;
    private FrontalElimination? elimination;

    public SparseFactor(SparsePattern pattern, LaneWidth width)
    {
        Pattern = pattern;
        this.width = width;
        storage = new(pattern.StorageLength + 1);
        work = new(pattern.LargestStride);
        rounded = new(Round);
    }

    private SparseFactor(SparseFactor shared)
    {
        Pattern = shared.Pattern;
        width = shared.width;
        storage = shared.storage;
        work = new(Pattern.LargestStride);
        rounded = shared.rounded;
    }

    public SparsePattern Pattern { get; }

    /// <summary>The same factor for another thread to solve with. Neither may be assembled again.</summary>
    public SparseFactor Share() => new(this);

    public void Clear() => storage.Span.Clear();

    /// <summary>Takes the entries of a matrix of the same pattern that has not been factored.</summary>
    public void CopyFrom(SparseFactor assembled) => assembled.storage.Span.CopyTo(storage.Span);

    /// <summary>Adds a cell's lower triangle, whose entries lie <paramref name="step"/> apart.</summary>
    public void Add(int cell, ReadOnlySpan<double> lowerTriangle, int step = 1)
    {
        var values = storage.Span;
        var entries = Pattern.CellEntries.AsSpan(cell * Pattern.EntriesPerCell, Pattern.EntriesPerCell);
        for (int entry = 0; entry < entries.Length; entry++)
            values[entries[entry]] += lowerTriangle[entry * step];
    }

    /// <summary>Factors the matrix. Returns null, or a node at which it is singular.</summary>
    public int? Factor()
    {
        rounded = new(Round);
        elimination ??= new FrontalElimination(Pattern, storage);
        Lanes.Run(width, elimination);
        return elimination.SingularEquation is { } equation ? Pattern.NodeOf(equation) : null;
    }

    /// <summary>Replaces a right-hand side, of <see cref="SparsePattern.Count"/> + 1 entries, by the solution.</summary>
    public void Solve(Span<double> vector) => Lanes.Run(width, new Substitution<double>(Pattern, ref storage.First, work, vector));

    /// <summary>
    /// The same with a copy of the factor in single precision, as reading the factor is what limits a solve. The arithmetic stays
    /// double, so the solution is still linear in the load.
    /// </summary>
    public void SolveRounded(Span<double> vector) =>
        Lanes.Run(width, new Substitution<float>(Pattern, ref rounded.Value.First, work, vector));

    private RoundedArray Round() => new(storage.Span);
}
