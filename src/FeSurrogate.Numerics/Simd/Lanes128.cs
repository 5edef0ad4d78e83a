using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FeSurrogate.Numerics.Simd;

/// <summary>2 doubles in one 128-bit register.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private readonly Vector128<double> v = value;

    public static int Count => 2;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Load(ref readonly double source, int offset = 0) => new(Vector128.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Widen(ref readonly float source, int offset) =>
        new(Vector128.WidenLower(Vector64.LoadUnsafe(in source, (nuint)offset).ToVector128Unsafe()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes128 Exp(Lanes128 a) => InlineExp.Of(a);

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Lanes128 Log(Lanes128 a) => InlineLog.Of(a);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 AddBits(Lanes128 a, ulong bits) => new((a.v.AsUInt64() + Vector128.Create(bits)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 ExponentBits(Lanes128 a) => new((a.v.AsUInt64() >>> 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MantissaBits(Lanes128 a) => new((a.v.AsUInt64() << 12 >>> 12).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 LowBitsAsExponent(Lanes128 a) => new((a.v.AsUInt64() << 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.Min(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.Max(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MaxNative(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes128 a) => Vector128.Sum(a.v);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Sums(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d) =>
        Vector256.Create(Sum(a), Sum(b), Sum(c), Sum(d));

    [MethodImpl(AggressiveInlining)]
    public static (Lanes128 First, Lanes128 Second) LoadPairs(ref double source, ref int places)
    {
        var even = Pairs.Load(ref source, ref places, 0);
        var odd = Pairs.Load(ref source, ref places, 1);
        return (new(Vector128.Create(even[0], odd[0])), new(Vector128.Create(even[1], odd[1])));
    }

    [MethodImpl(AggressiveInlining)]
    public static void AddPairs(Lanes128 first, Lanes128 second, ref double target, ref int places)
    {
        Pairs.Add(Vector128.Create(first.v[0], second.v[0]), ref target, ref places, 0);
        Pairs.Add(Vector128.Create(first.v[1], second.v[1]), ref target, ref places, 1);
    }

    [MethodImpl(AggressiveInlining)]
    public void Store(ref double destination, int offset = 0) => v.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 IfGreater(Lanes128 a, Lanes128 b, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThan(a.v, b.v), then.v, otherwise.v));
}
