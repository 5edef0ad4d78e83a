using System.Runtime.Intrinsics;

namespace FeSurrogate.Numerics.Simd;

/// <summary>
/// A group of doubles that arithmetic treats as one number. A kernel written once against this contract compiles
/// to AVX-512, AVX2, 128-bit or plain scalar code.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    /// <summary>Reads <see cref="Count"/> doubles with no bounds check: callers pad their arrays.</summary>
    static abstract T Load(ref readonly double source, int offset = 0);

    /// <summary>The same from single precision.</summary>
    static abstract T Widen(ref readonly float source, int offset);

    /// <summary>a b + c, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Abs(T a);
    static abstract T Sqrt(T a);

    /// <summary>For vectors, one shared copy of <see cref="InlineExp"/>: a law has too many exponentials to inline them all.</summary>
    static abstract T Exp(T a);

    /// <summary>For vectors, one shared copy of <see cref="InlineLog"/>, so only for normal positive numbers.</summary>
    static abstract T Log(T a);

    // These four treat each double's bits as a whole number, for the two functions above.
    static abstract T AddBits(T a, ulong bits);
    static abstract T ExponentBits(T a);
    static abstract T MantissaBits(T a);
    static abstract T LowBitsAsExponent(T a);

    /// <summary>The smaller value, or NaN if either is NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger value, or NaN if either is NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The larger value in one instruction, and either value if one is NaN.</summary>
    static abstract T MaxNative(T a, T b);

    /// <summary>Lane by lane, <paramref name="then"/> where a exceeds b and <paramref name="otherwise"/> elsewhere.</summary>
    static abstract T IfGreater(T a, T b, T then, T otherwise);

    static abstract double Sum(T a);

    /// <summary>Four of those sums, which share their shuffles.</summary>
    static abstract Vector256<double> Sums(T a, T b, T c, T d);

    /// <summary>Each lane reads two neighbouring doubles, from the next of some places in <paramref name="source"/>.</summary>
    static abstract (T First, T Second) LoadPairs(ref double source, ref int places);

    /// <summary>Each lane adds to two neighbouring doubles. Lanes may share a place.</summary>
    static abstract void AddPairs(T first, T second, ref double target, ref int places);

    /// <summary>Writes <see cref="Count"/> doubles with no bounds check.</summary>
    void Store(ref double destination, int offset = 0);
}
