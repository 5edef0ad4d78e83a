using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FeSurrogate.Numerics.Simd;

/// <summary>4 doubles in one 256-bit register.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    private readonly Vector256<double> v = value;

    public static int Count => 4;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Load(ref readonly double source, int offset = 0) => new(Vector256.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Widen(ref readonly float source, int offset) =>
        new(Vector256.WidenLower(Vector128.LoadUnsafe(in source, (nuint)offset).ToVector256Unsafe()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes256 Exp(Lanes256 a) => InlineExp.Of(a);

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes256 Log(Lanes256 a) => InlineLog.Of(a);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 AddBits(Lanes256 a, ulong bits) => new((a.v.AsUInt64() + Vector256.Create(bits)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 ExponentBits(Lanes256 a) => new((a.v.AsUInt64() >>> 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 MantissaBits(Lanes256 a) => new((a.v.AsUInt64() << 12 >>> 12).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 LowBitsAsExponent(Lanes256 a) => new((a.v.AsUInt64() << 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.Min(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.Max(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 MaxNative(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes256 a) => Vector256.Sum(a.v);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Sums(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d)
    {
        var ab = Evens(a.v, b.v) + Odds(a.v, b.v);
        var cd = Evens(c.v, d.v) + Odds(c.v, d.v);
        return Vector256.Create(ab.GetLower() + ab.GetUpper(), cd.GetLower() + cd.GetUpper());
    }

    [MethodImpl(AggressiveInlining)]
    public static (Lanes256 First, Lanes256 Second) LoadPairs(ref double source, ref int places)
    {
        var even = Vector256.Create(Pairs.Load(ref source, ref places, 0), Pairs.Load(ref source, ref places, 2));
        var odd = Vector256.Create(Pairs.Load(ref source, ref places, 1), Pairs.Load(ref source, ref places, 3));
        return (new(Evens(even, odd)), new(Odds(even, odd)));
    }

    [MethodImpl(AggressiveInlining)]
    public static void AddPairs(Lanes256 first, Lanes256 second, ref double target, ref int places)
    {
        var even = Evens(first.v, second.v);
        var odd = Odds(first.v, second.v);
        Pairs.Add(even.GetLower(), ref target, ref places, 0);
        Pairs.Add(odd.GetLower(), ref target, ref places, 1);
        Pairs.Add(even.GetUpper(), ref target, ref places, 2);
        Pairs.Add(odd.GetUpper(), ref target, ref places, 3);
    }

    [MethodImpl(AggressiveInlining)]
    public void Store(ref double destination, int offset = 0) => v.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 IfGreater(Lanes256 a, Lanes256 b, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(a.v, b.v), then.v, otherwise.v));

    /// <summary>The even lanes of two vectors, in turns.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> Evens(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.UnpackLow(a, b) : Vector256.Create(a[0], b[0], a[2], b[2]);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> Odds(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.UnpackHigh(a, b) : Vector256.Create(a[1], b[1], a[3], b[3]);
}
