using System.Runtime.InteropServices;

namespace FeSurrogate.Numerics.Simd;

/// <summary>A copy of doubles in single precision, which starts on a cache line.</summary>
internal sealed class RoundedArray
{
    private readonly AlignedArray storage;

    public RoundedArray(ReadOnlySpan<double> values)
    {
        storage = new((values.Length + 1) / 2);
        var singles = MemoryMarshal.Cast<double, float>(storage.Span);
        for (int index = 0; index < values.Length; index++)
            singles[index] = (float)values[index];
    }

    public ref float First => ref MemoryMarshal.Cast<double, float>(storage.Span)[0];
}
