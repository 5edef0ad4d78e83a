using System.Numerics;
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
        var doubles = MemoryMarshal.Cast<double, Vector<double>>(values);
        var narrowed = MemoryMarshal.Cast<float, Vector<float>>(singles)[..(doubles.Length / 2)];
        for (int index = 0; index < narrowed.Length; index++)
            narrowed[index] = Vector.Narrow(doubles[2 * index], doubles[2 * index + 1]);
        for (int index = narrowed.Length * Vector<float>.Count; index < values.Length; index++)
            singles[index] = (float)values[index];
    }

    public ref float First => ref MemoryMarshal.Cast<double, float>(storage.Span)[0];
}
