using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Stepping;

/// <summary>A multiple of a state vector.</summary>
internal readonly record struct Term(double Factor, AlignedArray Vector);

/// <summary>The sums and norms of whole state vectors that time stepping needs.</summary>
internal static class StateAlgebra
{
    /// <summary>Sets <paramref name="target"/>, which may be one of the terms, to their sum.</summary>
    public static void Sum(LaneWidth width, AlignedArray target, params ReadOnlySpan<Term> terms) =>
        Lanes.Run(width, new SumKernel(target, terms));

    /// <summary>The largest magnitude of any entry, or of the first so many; NaN if there is one.</summary>
    public static double Largest(LaneWidth width, AlignedArray vector, int? count = null)
    {
        Span<double> lanes = stackalloc double[Lanes.Block];
        Lanes.Run(width, new LargestKernel(vector, count ?? vector.Length, lanes));
        return LargestOf(lanes);
    }

    public static double LargestVonMises(MaterialPoints points)
    {
        Span<double> lanes = stackalloc double[Lanes.Block];
        Kelvin.Run(points.Width, points.TensorSize, new VonMisesKernel(points, lanes));
        return Math.Sqrt(1.5 * LargestOf(lanes));
    }

    /// <summary>The sum over the points of a weight times the size of the strain tensor.</summary>
    public static double WeightedSize(MaterialPoints points, AlignedArray strains, double[] weights)
    {
        double sum = 0;
        var tensors = strains.Span;
        int count = points.Count;
        for (int point = 0; point < count; point++)
        {
            double squares = 0;
            for (int index = point; index < points.TensorSize * count; index += count)
                squares += tensors[index] * tensors[index];
            sum += weights[point] * Math.Sqrt(squares);
        }
        return sum;
    }

    public static double LargestOf(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Math.Max(largest, value);
        return largest;
    }

    private readonly ref struct SumKernel(AlignedArray target, ReadOnlySpan<Term> terms) : ILaneKernel
    {
        private readonly ReadOnlySpan<Term> terms = terms;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            // Five is the most that any scheme needs. Absent terms read the first again, from the cache, with a factor of zero.
            if (terms.Length <= 2)
            {
                SumTwo<T>(terms[0], At(1));
                return;
            }
            Term a = terms[0];
            Term b = At(1);
            Term c = At(2);
            Term d = At(3);
            Term e = At(4);
            T fa = a.Factor;
            T fb = b.Factor;
            T fc = c.Factor;
            T fd = d.Factor;
            T fe = e.Factor;
            ref double va = ref a.Vector.First;
            ref double vb = ref b.Vector.First;
            ref double vc = ref c.Vector.First;
            ref double vd = ref d.Vector.First;
            ref double ve = ref e.Vector.First;
            ref double sum = ref target.First;
            for (int i = 0, length = target.Length; i < length; i += T.Count)
            {
                T firstThree = T.MultiplyAdd(fc, T.Load(in vc, i), T.MultiplyAdd(fb, T.Load(in vb, i), fa * T.Load(in va, i)));
                T.MultiplyAdd(fe, T.Load(in ve, i), T.MultiplyAdd(fd, T.Load(in vd, i), firstThree)).Store(ref sum, i);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void SumTwo<T>(Term a, Term b)
            where T : struct, ILanes<T>
        {
            T fa = a.Factor;
            T fb = b.Factor;
            ref double va = ref a.Vector.First;
            ref double vb = ref b.Vector.First;
            ref double sum = ref target.First;
            for (int i = 0, length = target.Length; i < length; i += T.Count)
                T.MultiplyAdd(fb, T.Load(in vb, i), fa * T.Load(in va, i)).Store(ref sum, i);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Term At(int index) => index < terms.Length ? terms[index] : new Term(0, terms[0].Vector);
    }

    private readonly ref struct LargestKernel(AlignedArray vector, int count, Span<double> lanes) : ILaneKernel
    {
        private readonly Span<double> lanes = lanes;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T largest = 0.0;
            T poison = 0.0;
            ref double values = ref vector.First;
            for (int i = 0, length = count; i < length; i += T.Count)
            {
                T size = T.Abs(T.Load(in values, i));
                largest = T.MaxNative(size, largest);
                poison += size;
            }
            (largest + 0 * poison).Store(ref lanes[0]);
        }
    }

    private readonly ref struct VonMisesKernel(MaterialPoints points, Span<double> lanes) : ITensorKernel
    {
        private readonly Span<double> lanes = lanes;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T, TTensor>()
            where T : struct, ILanes<T>
            where TTensor : struct, IKelvinVector<TTensor, T>
        {
            T largest = 0.0;
            ref double stresses = ref points.Stress.First;
            for (int point = 0, count = points.Count; point < count; point += T.Count)
            {
                var stress = TTensor.Load(in stresses, point, count);
                var deviator = stress.Shifted(stress.Trace() * (-1.0 / 3));
                T size = deviator.Dot(deviator);
                largest = T.IfGreater(size, largest, size, largest);
            }
            largest.Store(ref lanes[0]);
        }
    }
}
