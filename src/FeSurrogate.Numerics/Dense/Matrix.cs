using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Numerics.Dense;

/// <summary>A dense matrix stored by rows, or a view of part of one. Rows are padded so that kernels need no remainder loops.</summary>
internal readonly struct Matrix
{
    /// <summary>Kernels sweep rows in pieces of this many columns, so a view that they read or write starts at a multiple of it.</summary>
    public const int Tile = 16;

    public Matrix(int rows, int columns)
        : this(new double[SizeOf(rows, columns)], rows, columns) { }

    /// <summary>Lays a matrix over storage of at least <see cref="SizeOf"/> numbers.</summary>
    public Matrix(double[] storage, int rows, int columns)
    {
        Data = storage;
        Rows = rows;
        Columns = columns;
        RowStep = StepOf(columns);
        ColumnStep = 1;
    }

    public double[] Data { get; }

    public int Offset { get; private init; }

    /// <summary>Where in its storage the whole matrix starts.</summary>
    public int Origin { get; private init; }

    public int Rows { get; private init; }

    public int Columns { get; private init; }

    public int RowStep { get; private init; }

    public int ColumnStep { get; private init; }

    /// <summary>
    /// A view with rows and columns swapped. It can be the left factor of a product; <see cref="Copy"/> it for any other use.
    /// </summary>
    public Matrix Transposed => this with { Rows = Columns, Columns = Rows, RowStep = ColumnStep, ColumnStep = RowStep };

    /// <summary>True if each of its rows starts on a tile, as kernels need.</summary>
    public bool IsTiled => ColumnStep == 1 && ((Offset - Origin) | RowStep) % Tile == 0;

    /// <summary>True if a kernel that writes it touches nothing beside it.</summary>
    public bool IsWholeTiles => IsTiled && Columns % Tile == 0;

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Data[Offset + row * RowStep + column * ColumnStep];
    }

    /// <summary>A matrix over storage whose rows start on cache lines, which makes the widest loads twice as fast.</summary>
    public static Matrix Over(AlignedArray storage, int rows, int columns) =>
        new(storage.Storage, rows, columns) { Offset = storage.Start, Origin = storage.Start };

    /// <summary>A view of rows that lie <paramref name="rowStep"/> apart, with no padding.</summary>
    public static Matrix Within(double[] storage, int offset, int rows, int columns, int rowStep) =>
        new(storage, rows, columns)
        {
            Offset = offset,
            Origin = offset,
            RowStep = rowStep,
        };

    public static int SizeOf(int rows, int columns) => checked(rows * StepOf(columns));

    public static Matrix FromRows(IReadOnlyList<double[]> rows)
    {
        var matrix = new Matrix(rows.Count, rows[0].Length);
        for (int row = 0; row < rows.Count; row++)
            rows[row].CopyTo(matrix.Row(row));
        return matrix;
    }

    public static Matrix operator *(Matrix left, Matrix right)
    {
        var product = new Matrix(left.Rows, right.Columns);
        product.AddProduct(left, right.ColumnStep == 1 && right.RowStep >= Tile ? right : right.Copy());
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => Data.AsSpan(Offset + row * RowStep, Columns);

    public Matrix RowRange(int first, int count) => this with { Offset = Offset + first * RowStep, Rows = count };

    public Matrix ColumnRange(int first, int count) => this with { Offset = Offset + first * ColumnStep, Columns = count };

    /// <summary>A copy stored by rows, in new storage or in that given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Copy(double[]? storage = null)
    {
        var copy = new Matrix(storage ?? new double[SizeOf(Rows, Columns)], Rows, Columns);
        for (int row = 0; row < Rows; row++)
        {
            var target = copy.Row(row);
            for (int column = 0; column < target.Length; column++)
                target[column] = this[row, column];
        }
        return copy;
    }

    // A step that is a multiple of a large power of two would map a whole column to a few cache sets.
    private static int StepOf(int columns)
    {
        int step = (Math.Max(columns, 1) + Tile - 1) / Tile * Tile;
        return step % 128 == 0 ? step + Tile : step;
    }
}
