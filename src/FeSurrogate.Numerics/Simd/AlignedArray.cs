using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FeSurrogate.Numerics.Simd;

/// <summary>Doubles that start on a cache line. A 512-bit load that straddles two lines costs twice as much.</summary>
internal readonly struct AlignedArray
{
    private const int LineBytes = 64;

    private readonly double[] storage;
    private readonly int start;

    public AlignedArray(int length)
    {
        storage = GC.AllocateArray<double>(Lanes.Pad(length) + Lanes.Block, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (LineBytes - 1)) / sizeof(double);
        Length = length;
    }

    public int Length { get; }

    /// <summary>The array that it lies in, from <see cref="Start"/>.</summary>
    public double[] Storage => storage;

    public int Start => start;

    public Span<double> Span => storage.AsSpan(start, Length);

    public ref double First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref storage[start];
    }

    public ref double this[int index] => ref storage[start + index];
}
