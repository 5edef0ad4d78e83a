using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FeSurrogate.Numerics.Simd;

/// <summary>8 doubles in one 512-bit register.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private readonly Vector512<double> v = value;

    public static int Count => 8;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Load(ref readonly double source, int offset = 0) => new(Vector512.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Widen(ref readonly float source, int offset)
    {
        var singles = Vector256.LoadUnsafe(in source, (nuint)offset);
        // Only the first form compiles to a single instruction.
        return new(Avx512F.IsSupported ? Avx512F.ConvertToVector512Double(singles) : Vector512.WidenLower(singles.ToVector512Unsafe()));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes512 Exp(Lanes512 a) => InlineExp.Of(a);

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes512 Log(Lanes512 a) => InlineLog.Of(a);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 AddBits(Lanes512 a, ulong bits) => new((a.v.AsUInt64() + Vector512.Create(bits)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 ExponentBits(Lanes512 a) => new((a.v.AsUInt64() >>> 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MantissaBits(Lanes512 a) => new((a.v.AsUInt64() << 12 >>> 12).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 LowBitsAsExponent(Lanes512 a) => new((a.v.AsUInt64() << 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.Min(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.Max(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MaxNative(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes512 a) => Vector512.Sum(a.v);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Sums(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d)
    {
        var ab = Evens(a.v, b.v) + Odds(a.v, b.v);
        var cd = Evens(c.v, d.v) + Odds(c.v, d.v);
        var abHalved = ab.GetLower() + ab.GetUpper();
        var cdHalved = cd.GetLower() + cd.GetUpper();
        return Vector256.Create(abHalved.GetLower() + abHalved.GetUpper(), cdHalved.GetLower() + cdHalved.GetUpper());
    }

    [MethodImpl(AggressiveInlining)]
    public static (Lanes512 First, Lanes512 Second) LoadPairs(ref double source, ref int places)
    {
        var even = LoadFourPairs(ref source, ref places);
        var odd = LoadFourPairs(ref source, ref Unsafe.Add(ref places, 1));
        return (new(Evens(even, odd)), new(Odds(even, odd)));
    }

    [MethodImpl(AggressiveInlining)]
    public static void AddPairs(Lanes512 first, Lanes512 second, ref double target, ref int places)
    {
        AddFourPairs(Evens(first.v, second.v), ref target, ref places);
        AddFourPairs(Odds(first.v, second.v), ref target, ref Unsafe.Add(ref places, 1));
    }

    [MethodImpl(AggressiveInlining)]
    public void Store(ref double destination, int offset = 0) => v.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 IfGreater(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(a.v, b.v), then.v, otherwise.v));

    /// <summary>The even lanes of two vectors, in turns.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> Evens(Vector512<double> a, Vector512<double> b) =>
        Avx512F.IsSupported ? Avx512F.UnpackLow(a, b) : Vector512.Create(a[0], b[0], a[2], b[2], a[4], b[4], a[6], b[6]);

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> Odds(Vector512<double> a, Vector512<double> b) =>
        Avx512F.IsSupported ? Avx512F.UnpackHigh(a, b) : Vector512.Create(a[1], b[1], a[3], b[3], a[5], b[5], a[7], b[7]);

    /// <summary>The pairs of every other lane.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> LoadFourPairs(ref double source, ref int places) =>
        Vector512.Create(
            Vector256.Create(Pairs.Load(ref source, ref places, 0), Pairs.Load(ref source, ref places, 2)),
            Vector256.Create(Pairs.Load(ref source, ref places, 4), Pairs.Load(ref source, ref places, 6))
        );

    [MethodImpl(AggressiveInlining)]
    private static void AddFourPairs(Vector512<double> pairs, ref double target, ref int places)
    {
        Pairs.Add(pairs.GetLower().GetLower(), ref target, ref places, 0);
        Pairs.Add(pairs.GetLower().GetUpper(), ref target, ref places, 2);
        Pairs.Add(pairs.GetUpper().GetLower(), ref target, ref places, 4);
        Pairs.Add(pairs.GetUpper().GetUpper(), ref target, ref places, 6);
    }
}
