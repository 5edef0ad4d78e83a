using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FeSurrogate.Numerics.Dense;

/// <summary>Operations on single rows, and Gram-Schmidt, which is made of them.</summary>
internal static class RowOperations
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector<double>.Zero;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source)[..targets.Length];
        for (int i = 0; i < targets.Length; i++)
            targets[i] += factor * sources[i];
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> target, double factor)
    {
        foreach (ref double value in target)
            value *= factor;
    }

    /// <summary>
    /// Orthonormal rows that span the given ones, and the recipe with basis = recipe × rows. A row is left out if less than
    /// <paramref name="tolerance"/> of its length is new.
    /// </summary>
    public static (Matrix Basis, Matrix Recipe) Orthonormalise(Matrix rows, double tolerance)
    {
        Matrix basis = new(rows.Rows, rows.Columns);
        Matrix recipe = new(rows.Rows, rows.Rows);
        int kept = 0;
        for (int row = 0; row < rows.Rows; row++)
        {
            Span<double> vector = basis.Row(kept);
            Span<double> mixture = recipe.Row(kept);
            rows.Row(row).CopyTo(vector);
            mixture.Clear();
            mixture[row] = 1;
            double before = Math.Sqrt(Dot(vector, vector));
            // The second pass removes what rounding left in the first.
            for (int step = 0; step < 2 * kept; step++)
            {
                double overlap = Dot(vector, basis.Row(step % kept));
                AddScaled(vector, basis.Row(step % kept), -overlap);
                AddScaled(mixture, recipe.Row(step % kept), -overlap);
            }
            double after = Math.Sqrt(Dot(vector, vector));
            if (after <= tolerance * before)
                continue;
            Scale(vector, 1 / after);
            Scale(mixture, 1 / after);
            kept++;
        }
        return (basis.RowRange(0, kept), recipe.RowRange(0, kept));
    }
}
