using System.Text.Json;
using System.Text.Json.Nodes;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Variables;
using FeSurrogate.Uncertainty.Calibration;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>`calibration` in results.json.</summary>
internal static class CalibrationJson
{
    public static JsonObject Describe(ParameterFit fit, StudyVariable[] unknowns, LabSpecimen[] specimens, IEnumerable<StageRate> stages)
    {
        string[] names = Array.ConvertAll(unknowns, unknown => unknown.Name);
        return new JsonObject
        {
            ["converged"] = fit.Converged,
            ["parameters"] = Json.Map(names.Select((name, index) => (name, Parameter(fit, index)))),
            ["correlations"] = Json.Map(names.Index(), row => row.Item, row => Json.Map(names, fit.OfFit.Correlations.Row(row.Index))),
            ["data"] = Json.Map(fit.Residuals, set => set.Name, Set),
            ["specimens"] = Json.Map(
                specimens.Index().Where(specimen => specimen.Item.Name is not null),
                specimen => specimen.Item.Name!,
                specimen => Json.Map(names, fit.ParametersOf(specimen.Index))
            ),
            ["stages"] = Json.List(stages.Select(stage => stage.ToJson())),
        };
    }

    private static JsonObject Set(SetResiduals set) =>
        new()
        {
            ["unit"] = set.Name.EndsWith($".{LabQuantity.Deviator.Name}", StringComparison.Ordinal) ? "Pa" : "",
            ["points"] = set.Points,
            ["independent_points"] = set.IndependentPoints,
            ["residual_std"] = set.StandardDeviation,
        };

    private static JsonNode? Parameter(ParameterFit fit, int index)
    {
        var parameter = fit.Parameters[index];
        JsonArray? Interval(ParameterSpread spread) =>
            parameter.Determination == Determination.Undetermined ? null : Json.Numbers(parameter.Interval(spread.Deviations[index]));
        return new JsonObject
        {
            ["value"] = parameter.Value,
            ["interval"] = Interval(fit.OfFit),
            ["status"] = JsonNamingPolicy.KebabCaseLower.ConvertName(parameter.Determination.ToString()),
            ["logarithmic"] = parameter.Range.IsLogarithmic,
            ["scatter"] = parameter.Scatter,
            ["specimen_interval"] = Interval(fit.OfSpecimen),
        };
    }
}
