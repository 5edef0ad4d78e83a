using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FeSurrogate.Numerics.Simd;

/// <summary>How many doubles a kernel handles at once.</summary>
internal enum LaneWidth
{
    One = 1,
    Two = 2,
    Four = 4,
    Eight = 8,
}

/// <summary>Work that is written once for every lane width.</summary>
internal interface ILaneKernel
{
    void Run<T>()
        where T : struct, ILanes<T>;
}

/// <summary>Chooses the lane width and runs kernels at it.</summary>
internal static class Lanes
{
    /// <summary>Arrays that kernels sweep are padded to a multiple of this, so that one layout serves every width.</summary>
    public const int Block = 8;

    public static LaneWidth Widest { get; } =
        Vector512.IsHardwareAccelerated ? LaneWidth.Eight
        : Vector256.IsHardwareAccelerated ? LaneWidth.Four
        : Vector128.IsHardwareAccelerated ? LaneWidth.Two
        : LaneWidth.One;

    public static int Pad(int count) => (count + Block - 1) / Block * Block;

    /// <summary>Asks for the cache line this many entries from a place. It never faults, even past the array's ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<TEntry>(ref TEntry place, nint ahead)
        where TEntry : unmanaged
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((TEntry*)Unsafe.AsPointer(ref place) + ahead);
    }

    public static void Run<TKernel>(LaneWidth width, TKernel kernel)
        where TKernel : ILaneKernel, allows ref struct
    {
        switch (width)
        {
            case LaneWidth.Eight:
                kernel.Run<Lanes512>();
                break;
            case LaneWidth.Four:
                kernel.Run<Lanes256>();
                break;
            case LaneWidth.Two:
                kernel.Run<Lanes128>();
                break;
            default:
                kernel.Run<OneLane>();
                break;
        }
    }
}
