using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FeSurrogate.Numerics.Simd;

/// <summary>One plain double: the portable fallback, and the reference that tests hold the vector widths to.</summary>
internal readonly struct OneLane(double value) : ILanes<OneLane>
{
    public double Value { get; } = value;

    public static int Count => 1;

    public static implicit operator OneLane(double value) => new(value);

    public static OneLane operator +(OneLane a, OneLane b) => a.Value + b.Value;

    public static OneLane operator -(OneLane a, OneLane b) => a.Value - b.Value;

    public static OneLane operator *(OneLane a, OneLane b) => a.Value * b.Value;

    public static OneLane operator /(OneLane a, OneLane b) => a.Value / b.Value;

    public static OneLane operator -(OneLane a) => -a.Value;

    public static OneLane Load(ref readonly double source, int offset = 0) => Unsafe.Add(ref Unsafe.AsRef(in source), offset);

    public static OneLane Widen(ref readonly float source, int offset) => Unsafe.Add(ref Unsafe.AsRef(in source), offset);

    public static OneLane MultiplyAdd(OneLane a, OneLane b, OneLane c) => double.MultiplyAddEstimate(a.Value, b.Value, c.Value);

    public static OneLane Abs(OneLane a) => Math.Abs(a.Value);

    public static OneLane Sqrt(OneLane a) => Math.Sqrt(a.Value);

    public static OneLane Exp(OneLane a) => Math.Exp(a.Value);

    public static OneLane Log(OneLane a) => Math.Log(a.Value);

    public static OneLane AddBits(OneLane a, ulong bits) =>
        BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(a.Value) + bits);

    public static OneLane ExponentBits(OneLane a) => BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(a.Value) >> 52);

    public static OneLane MantissaBits(OneLane a) => BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(a.Value) << 12 >> 12);

    public static OneLane LowBitsAsExponent(OneLane a) => BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(a.Value) << 52);

    public static OneLane Min(OneLane a, OneLane b) => Math.Min(a.Value, b.Value);

    public static OneLane Max(OneLane a, OneLane b) => Math.Max(a.Value, b.Value);

    public static OneLane IfGreater(OneLane a, OneLane b, OneLane then, OneLane otherwise) => a.Value > b.Value ? then : otherwise;

    public static OneLane MaxNative(OneLane a, OneLane b) => double.MaxNative(a.Value, b.Value);

    public static double Sum(OneLane a) => a.Value;

    public static Vector256<double> Sums(OneLane a, OneLane b, OneLane c, OneLane d) =>
        Vector256.Create(a.Value, b.Value, c.Value, d.Value);

    public static (OneLane First, OneLane Second) LoadPairs(ref double source, ref int places) =>
        (Unsafe.Add(ref source, places), Unsafe.Add(ref source, places + 1));

    public static void AddPairs(OneLane first, OneLane second, ref double target, ref int places) =>
        Pairs.Add(Vector128.Create(first.Value, second.Value), ref target, ref places, 0);

    public void Store(ref double destination, int offset = 0) => Unsafe.Add(ref destination, offset) = Value;
}
