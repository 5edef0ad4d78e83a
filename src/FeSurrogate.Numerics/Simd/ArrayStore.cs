namespace FeSurrogate.Numerics.Simd;

/// <summary>
/// The arrays of one run after another, on one thread at a time. A design's runs ask for the same arrays in the same order, and
/// fresh memory costs a fault for each page.
/// </summary>
internal sealed class ArrayStore
{
    /// <summary>A run's first arrays are those that it keeps to its end. Later ones are left to the garbage collector.</summary>
    private const int MostKept = 24;

    private readonly AlignedArray?[] kept = new AlignedArray?[MostKept];
    private int taken;

    /// <summary>An array of zeros.</summary>
    public AlignedArray Take(int length)
    {
        if (taken == MostKept)
            return new(length);
        var array = kept[taken] is { } used && used.Length == length ? used : new(length);
        array.Span.Clear();
        kept[taken++] = array;
        return array;
    }

    /// <summary>Ends the use of every array that was taken.</summary>
    public void Reclaim() => taken = 0;
}
