using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Materials;

/// <summary>Reads the parameters of a material from its tables.</summary>
internal static class MaterialKeys
{
    public static MaterialValue Value(
        this StudyTable table,
        string key,
        Dimension dimension,
        Bounds? bounds = null,
        double? fallback = null
    ) => MaterialValue.Read(table, key, dimension, bounds, fallback);

    /// <summary>A positive value, with a warning if it lies outside the range of real ones.</summary>
    public static MaterialValue Plausible(this StudyTable table, string key, Dimension dimension, double low, double high)
    {
        var value = table.Value(key, dimension, Bounds.Positive);
        if (!value.Varies)
            table.WarnUnlessWithin(key, value.Parameter, low, high);
        return value;
    }
}
