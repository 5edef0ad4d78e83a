using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Dense;
using FeSurrogate.Numerics.Simd;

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
        lifted.Row(Dimension + 1).Clear();
        lifted.Row(Dimension).Fill(1);
        tail.Row(0).Fill(1);
        Lanes.Run(Lanes.Widest, new Standardising(this, inputs, lifted, tail));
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

    /// <summary>It sweeps into the rows' padding, so that no point's digits depend on its place.</summary>
    private readonly struct Standardising(RbfSpace space, Matrix inputs, Matrix lifted, Matrix tail) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            ref double squares = ref lifted[space.Dimension + 1, 0];
            for (int input = 0; input < space.Dimension; input++)
            {
                var scale = space.Scales[input];
                T shape = space.Shapes[input];
                ref double source = ref inputs[input, 0];
                ref double target = ref lifted[input, 0];

                // Without a linear tail both are the same row, and the second write stands.
                ref double linear = ref space.Degree > 0 ? ref tail[1 + input, 0] : ref target;
                for (int point = 0; point < inputs.Columns; point += T.Count)
                {
                    T standard = scale.Apply(T.Load(in source, point));
                    T z = shape * standard;
                    standard.Store(ref linear, point);
                    z.Store(ref target, point);
                    (T.Load(in squares, point) + z * z).Store(ref squares, point);
                }
            }
        }
    }
}
