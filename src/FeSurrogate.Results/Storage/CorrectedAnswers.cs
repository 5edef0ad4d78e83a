using System.Text.Json;
using System.Text.RegularExpressions;

namespace FeSurrogate.Results.Storage;

/// <summary>Saved results still open after the methods that gave them are corrected, but must not pass for what they give now.</summary>
internal static partial class CorrectedAnswers
{
    private static readonly string[] JointQuantities = ["joint_plate_strain", "joint_bar_strain", "joint_crack_"];

    /// <summary>What to say of a results.json, for each correction since its version that may have touched it.</summary>
    public static IEnumerable<string> Warnings(JsonElement root)
    {
        string? version = root.TryGetProperty("version", out var stated) ? stated.ToString() : null;
        List<string> faults = version is "0.1.0" or "0.2.0" ? [.. Faults(root).Distinct()] : [];
        string study = version is "0.1.0" or "0.2.0" or "0.3.0" or "0.4.0" ? StudyText(root) : "";
        bool Names(string word) => study.Contains(word, StringComparison.Ordinal);
        if (Names("steel_strain") || Names("ultimate_strain_utilisation"))
            faults.Add("overstated the steel's strain over cracks that are far apart");
        if (Names("plane-strain") && Names("minor_horizontal"))
            faults.Add("could understate the peak strain under very unequal stresses");
        string beforeSix = version is "0.5.0" ? StudyText(root) : study;
        if (beforeSix.Contains("volume_loss_rate", StringComparison.Ordinal) && ShortDuration().IsMatch(beforeSix))
            faults.Add("could lose the closure rate of a very short phase in rounding");
        if (JointQuantities.Any(beforeSix.Contains))
            faults.Add("let the joint model's cracks depend on its mesh and its steps");
        return faults.Select(fault => $"these results are from version {version}, which {fault}; run the study again");
    }

    [GeneratedRegex(@"duration\s*=\s*\S[\d.e+-]+\s*(s|min)\b")]
    private static partial Regex ShortDuration();

    /// <summary>Only the study's text tells what its outputs are.</summary>
    private static string StudyText(JsonElement root) =>
        root.TryGetProperty("study", out var study) && study.ValueKind == JsonValueKind.Object && study.TryGetProperty("text", out var text)
            ? text.ToString()
            : "";

    private static IEnumerable<string> Faults(JsonElement node) =>
        node.ValueKind == JsonValueKind.Object
            ? node.EnumerateObject().SelectMany(field => Fault(field) is { } fault ? [fault] : Faults(field.Value))
            : [];

    private static string? Fault(JsonProperty field) =>
        (field.Name, field.Value.ValueKind) switch
        {
            ("trust" or "verification", JsonValueKind.Object) =>
                "could understate Pf on a surrogate where the margin has a cap, a kink or a steep mode",
            ("meets_target", JsonValueKind.String) when field.Value.ValueEquals("yes") => "could call a target met in spite of a doubt",
            ("fixable", JsonValueKind.Array) when field.Value.GetArrayLength() > 0 =>
                "could advise fixing a variable with a narrow or rare effect",
            ("calibration", JsonValueKind.Object) => "could understate the scatter of fitted parameters",
            _ => null,
        };
}
