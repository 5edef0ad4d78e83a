using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Dense;

namespace FeSurrogate.Uncertainty.Surrogates.PodRbf;

/// <summary>All that tuning chooses about an RBF: the functions from which a fit is made.</summary>
/// <param name="Kernel">The radial function.</param>
/// <param name="Degree">The degree of the polynomial tail: 0, 1 or 2.</param>
/// <param name="Scales">How each input is standardised.</param>
/// <param name="Shapes">What each standardised input is multiplied by before distances are taken.</param>
/// <param name="Smoothing">What is added to the diagonal of the kernel matrix.</param>
internal sealed record RbfSpace(RbfKernel Kernel, int Degree, InputScale[] Scales, double[] Shapes, double Smoothing)
{
    public int Dimension => Scales.Length;

    public int TailTerms =>
        Degree switch
        {
            0 => 1,
            1 => 1 + Dimension,
            _ => (Dimension + 1) * (Dimension + 2) / 2,
        };

    /// <summary>
    /// Writes the points, one to a column, as rows z₁ … z_d, 1, |z|². With <see cref="Centres"/> on the left,
    /// one matrix product then gives all squared distances.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(Matrix inputs, Matrix lifted, Matrix tail)
    {
        Span<double> squares = lifted.Row(Dimension + 1);
        squares.Clear();
        lifted.Row(Dimension).Fill(1);
        tail.Row(0).Fill(1);
        for (int input = 0; input < Dimension; input++)
        {
            var scale = Scales[input];
            var shape = Shapes[input];
            Span<double> source = inputs.Row(input);
            Span<double> target = lifted.Row(input);
            Span<double> linear = Degree > 0 ? tail.Row(1 + input) : target;
            int point = 0;
            for (; !scale.IsLogarithmic && point + Vector<double>.Count <= source.Length; point += Vector<double>.Count)
            {
                var standard = (new Vector<double>(source[point..]) - new Vector<double>(scale.Centre)) * scale.Factor;
                var z = shape * standard;
                standard.CopyTo(linear[point..]);
                z.CopyTo(target[point..]);
                (new Vector<double>(squares[point..]) + z * z).CopyTo(squares[point..]);
            }
            for (; point < source.Length; point++)
            {
                double standard = scale.Apply(source[point]);
                double z = shape * standard;
                // Without a linear tail both are the same row, and the second write stands.
                linear[point] = standard;
                target[point] = z;
                squares[point] += z * z;
            }
        }
        for (int first = 1, term = Dimension + 1; Degree == 2 && first <= Dimension; first++)
        {
            for (int second = first; second <= Dimension; second++, term++)
                TensorPrimitives.Multiply(tail.Row(first), tail.Row(second), tail.Row(term));
        }
    }

    public (Matrix Lifted, Matrix Tail) Lift(Matrix inputs)
    {
        Matrix lifted = new(Dimension + 2, inputs.Columns);
        Matrix tail = new(TailTerms, inputs.Columns);
        Lift(inputs, lifted, tail);
        return (lifted, tail);
    }

    /// <summary>Lifted points as rows -2z₁ … -2z_d, |z|², 1.</summary>
    public Matrix Centres(Matrix lifted)
    {
        var centres = lifted.Transposed.Copy();
        for (int point = 0; point < centres.Rows; point++)
        {
            var row = centres.Row(point);
            RowOperations.Scale(row[..Dimension], -2);
            row[Dimension..].Reverse();
        }
        return centres;
    }
}
