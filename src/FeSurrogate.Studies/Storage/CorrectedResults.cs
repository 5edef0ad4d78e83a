using System.Globalization;
using FeSurrogate.Studies.Hdf5;
using FeSurrogate.Studies.Training;
using PureHDF;

namespace FeSurrogate.Studies.Storage;

/// <summary>Stored runs still open after the model that made them is corrected, but must not pass for what it gives now.</summary>
internal static class CorrectedResults
{
    private const string Opening = "they were computed by version";

    private const double Hour = 3600;

    private static readonly string[] Quantities = ["effective_tension", "pressure", "gas_mass", "volume_loss_rate"];

    /// <summary>What to say of a file's runs; null if no correction since its version can have touched them.</summary>
    public static string? Warning(IH5Group root, ModelDescription model) => Warning(root.Label("version"), model.Identity);

    public static string? Warning(string? version, IReadOnlyDictionary<string, string> identity)
    {
        string? fault = (version, identity.GetValueOrDefault("model.kind")) switch
        {
            ("0.1.0", "salt-cavern") when identity.Any(IsTouched) =>
                $"could misread a schedule's first interval, a band's ends and the extremes of {string.Join(", ", Quantities)}",
            ("0.1.0" or "0.2.0", "lined-cavern") when HasVaryingDilation(identity) => "failed the runs that have a large dilation angle",
            ("0.1.0" or "0.2.0", "lab-test") when identity.Keys.Any(IsTestTable) =>
                "did not follow the temperature and the confining pressure in a test's table",
            ("0.1.0" or "0.2.0" or "0.3.0", "salt-cavern") when ReadsHeatedRock(identity) =>
                "could give a false tension and dilatancy in heated rock beside the axis",
            ("0.1.0" or "0.2.0" or "0.3.0" or "0.4.0", "lined-cavern") when HasUnequalStresses(identity) =>
                "could understate the peak strain under very unequal stresses",
            ("0.1.0" or "0.2.0" or "0.3.0" or "0.4.0", "lined-cavern") when identity.Any(IsStrainAtCrack) =>
                "overstated the steel's strain over cracks that are far apart",
            ("0.5.0", "lined-cavern") when identity.Any(IsOfJoint) => "let the joint model's cracks depend on its mesh and its steps",
            ("0.1.0" or "0.2.0" or "0.3.0" or "0.4.0" or "0.5.0", "salt-cavern" or "cavern-field") when ReadsRateOverMoments(identity) =>
                "could lose the closure rate of a very short phase in rounding",
            _ => null,
        };
        return fault is null ? null : $"{Opening} {version}, which {fault}; compute them again in a new output folder";
    }

    /// <summary>Whether a warning, which files keep as text, is one of these.</summary>
    public static bool Gave(string warning) => warning.Contains(Opening, StringComparison.Ordinal);

    private static bool HasVaryingDilation(IReadOnlyDictionary<string, string> identity) =>
        identity.GetValueOrDefault("model.response") is null or "johansson" or "two-path"
        && identity.TryGetValue("model.rock.dilation_angle", out string? angle)
        && !double.TryParse(angle, CultureInfo.InvariantCulture, out _);

    private static bool ReadsHeatedRock(IReadOnlyDictionary<string, string> identity) =>
        identity.Keys.Any(key =>
            key == "model.gas.species"
            || (key.StartsWith("model.phases", StringComparison.Ordinal) && key.EndsWith(".temperature", StringComparison.Ordinal))
        ) && identity.Any(entry => entry.Key.EndsWith(".at", StringComparison.Ordinal) && entry.Value is not ("wall" or "top"));

    private static bool HasUnequalStresses(IReadOnlyDictionary<string, string> identity) =>
        identity.GetValueOrDefault("model.response") == "plane-strain"
        && identity.Keys.Any(key => key.Contains("minor_horizontal", StringComparison.Ordinal));

    private static bool IsStrainAtCrack(KeyValuePair<string, string> entry) =>
        entry.Key.EndsWith(".quantity", StringComparison.Ordinal) && entry.Value is "steel_strain" or "ultimate_strain_utilisation";

    private static bool ReadsRateOverMoments(IReadOnlyDictionary<string, string> identity) =>
        identity.Values.Contains("volume_loss_rate")
        && identity.Any(entry =>
            entry.Key.EndsWith("].duration", StringComparison.Ordinal)
            && double.TryParse(entry.Value.Split(' ')[0], CultureInfo.InvariantCulture, out double seconds)
            && seconds is > 0 and < Hour
        );

    private static bool IsOfJoint(KeyValuePair<string, string> entry) =>
        entry.Key.EndsWith(".quantity", StringComparison.Ordinal) && entry.Value.StartsWith("joint_", StringComparison.Ordinal);

    private static bool IsTestTable(string key) =>
        key.StartsWith("model.tests.", StringComparison.Ordinal) && key.EndsWith(".data", StringComparison.Ordinal);

    private static bool IsTouched(KeyValuePair<string, string> entry) =>
        entry.Key.EndsWith("].schedule", StringComparison.Ordinal)
        || entry.Key.EndsWith(".at.top_depth", StringComparison.Ordinal)
        || (entry.Key.EndsWith(".quantity", StringComparison.Ordinal) && Quantities.Contains(entry.Value));
}
