using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>
/// A table below [model] that may be absent. Which of its keys are needed depends on the outputs that the study asks for.
/// </summary>
internal sealed class ModelPart(StudyTable parent, string name)
{
    public StudyTable? Table { get; } = parent.OptionalTable(name);

    /// <summary>Angles are pure numbers, so one written without its unit is in radians and most often out of range.</summary>
    public static Bounds Acute(bool includesZero) =>
        new(0, Math.PI / 2, includesZero, false) { Reason = "an angle is in radians unless it is written like \"35 deg\"" };

    /// <summary>A value outside <paramref name="bounds"/> is refused, and one outside the real ones, low to high, gets a warning.</summary>
    public OptionalKey Key(
        string key,
        Dimension dimension,
        Bounds bounds,
        double low = double.NegativeInfinity,
        double high = double.PositiveInfinity
    ) =>
        new(
            this,
            key,
            Table is { } table && table.Has(key) ? table.WarnUnlessWithin(key, table.Parameter(key, dimension, bounds), low, high) : null
        );

    public void NoteDefault(string key, string words) => (Table ?? parent.TableOrEmpty(name)).NoteDefault(key, words);

    public InputException Missing(string what) => parent.Error(name, $"an output needs {what}; add it under [{parent.PathOf(name)}]");
}
