using System.Runtime.CompilerServices;

namespace FeSurrogate.Uncertainty.Sampling;

/// <summary>
/// Random numbers that depend only on a seed and an index, so that a sample is the same whichever thread draws it.
/// It is SplitMix64 (Steele, Lea and Flood 2014). Drawing changes the struct: pass it by ref.
/// </summary>
internal struct RandomStream(ulong seed, ulong index)
{
    public const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const double TwoToMinus52 = 1.0 / (1L << 52);

    private ulong state = Mix(Mix(seed + GoldenGamma) ^ Mix(index * GoldenGamma + 1));

    /// <summary>A seed for one part of a method, unrelated to the seeds of its other parts.</summary>
    public static ulong Derive(ulong seed, ulong tag) => new RandomStream(~seed, tag).NextUInt64();

    /// <inheritdoc cref="Derive(ulong, ulong)"/>
    public static ulong Derive(ulong seed, string tag) =>
        tag.Aggregate(Derive(seed, (ulong)tag.Length), (hash, letter) => Derive(hash, letter));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextUInt64() => Mix(state += GoldenGamma);

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => ((long)(NextUInt64() >> 12) + 0.5) * TwoToMinus52;

    /// <summary>Uniform among 0 to <paramref name="count"/> - 1.</summary>
    public int NextInt(int count) => (int)Math.BigMul(NextUInt64(), (ulong)count, out _);

    /// <summary>Standard normal, by the ziggurat of Marsaglia and Tsang (2000).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextNormal()
    {
        ulong bits = NextUInt64();
        int layer = (int)(bits & (Ziggurat.Layers - 1));
        double[] edges = Ziggurat.Edges;
        double x = Across(bits, edges[layer]);
        return Math.Abs(x) < edges[layer + 1] ? x : NormalBeyondCore(x, layer);
    }

    /// <summary>Gives <see cref="NextNormal"/> to the first value, and to each that lies a whole number of strides on.</summary>
    public void FillNormal(Span<double> values, int stride)
    {
        double[] edges = Ziggurat.Edges;
        for (int place = 0; (place = FillWithinCore(values, place, stride, edges)) < values.Length; place += stride)
            values[place] = NextNormal();
    }

    /// <summary>Puts the items in a random order.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = NextInt(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>The finaliser of SplitMix64, which spreads every bit over all the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Across(ulong bits, double edge) => ((long)bits >> 11) * TwoToMinus52 * edge;

    /// <summary>Stops at the place of the first draw that needs more. With no call in it, the loop keeps to the registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int FillWithinCore(Span<double> values, int place, int stride, ReadOnlySpan<double> edges)
    {
        ulong next = state + GoldenGamma;
        for (; (uint)place < (uint)values.Length; place += stride, next += GoldenGamma)
        {
            ulong bits = Mix(next);
            int layer = (int)(bits & (Ziggurat.Layers - 1));
            double x = Across(bits, edges[layer]);
            if (!(Math.Abs(x) < edges[layer + 1]))
                break;
            values[place] = x;
        }
        state = next - GoldenGamma;
        return place;
    }

    private double NormalBeyondCore(double x, int layer)
    {
        if (layer > 0)
        {
            double below = Ziggurat.Height(Ziggurat.Edges[layer]);
            double above = Ziggurat.Height(Ziggurat.Edges[layer + 1]);
            return below + NextUniform() * (above - below) < Ziggurat.Height(x) ? x : NextNormal();
        }
        while (true)
        {
            double excess = -Math.Log(NextUniform()) / Ziggurat.TailStart;
            if (-2 * Math.Log(NextUniform()) > excess * excess)
                return Math.CopySign(Ziggurat.TailStart + excess, x);
        }
    }

    private static class Ziggurat
    {
        public const int Layers = 256;
        public const double TailStart = 3.6541528853610088;
        private const double LayerArea = 4.928673233974658e-3;

        public static readonly double[] Edges = Stack();

        public static double Height(double x) => Math.Exp(-0.5 * x * x);

        private static double[] Stack()
        {
            var edges = new double[Layers + 1];
            edges[0] = LayerArea / Height(TailStart);
            edges[1] = TailStart;
            for (int layer = 2; layer < Layers; layer++)
                edges[layer] = Math.Sqrt(-2 * Math.Log(LayerArea / edges[layer - 1] + Height(edges[layer - 1])));
            return edges;
        }
    }
}
