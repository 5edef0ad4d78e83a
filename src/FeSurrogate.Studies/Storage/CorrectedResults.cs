using FeSurrogate.Studies.Training;
using PureHDF;

namespace FeSurrogate.Studies.Storage;

/// <summary>Stored runs still open after the model that made them is corrected, but must not pass for what it gives now.</summary>
internal static class CorrectedResults
{
    private static readonly string[] Quantities = ["effective_tension", "pressure", "gas_mass", "volume_loss_rate"];

    /// <summary>What to say of a file's runs; null if no correction since its version can have touched them.</summary>
    public static string? Warning(IH5Group root, ModelDescription model) =>
        root.Label("version") == "0.1.0" && model.Identity.GetValueOrDefault("model.kind") == "salt-cavern" && model.Identity.Any(IsTouched)
            ? "they were computed by version 0.1.0, which could misread a schedule's first interval, a band's ends and the extremes of "
                + $"{string.Join(", ", Quantities)}; compute them again in a new output folder"
            : null;

    private static bool IsTouched(KeyValuePair<string, string> entry) =>
        entry.Key.EndsWith("].schedule", StringComparison.Ordinal)
        || entry.Key.EndsWith(".at.top_depth", StringComparison.Ordinal)
        || (entry.Key.EndsWith(".quantity", StringComparison.Ordinal) && Quantities.Contains(entry.Value));
}
