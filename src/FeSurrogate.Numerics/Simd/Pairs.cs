using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FeSurrogate.Numerics.Simd;

/// <summary>Two neighbouring doubles at one of a list of places, with no bounds check.</summary>
internal static class Pairs
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Load(ref double source, ref int places, int lane) =>
        Vector128.LoadUnsafe(in source, (uint)Unsafe.Add(ref places, lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Vector128<double> pair, ref double target, ref int places, int lane)
    {
        nuint place = (uint)Unsafe.Add(ref places, lane);
        (Vector128.LoadUnsafe(in target, place) + pair).StoreUnsafe(ref target, place);
    }
}
