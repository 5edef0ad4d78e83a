using System.Text.Json;
using System.Text.Json.Nodes;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Variables;
using FeSurrogate.Uncertainty.Calibration;
using MathNet.Numerics.Distributions;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>Measurements that share one scatter in a fit, with their name and SI unit in results.json.</summary>
internal sealed record FittedSet(string Name, string Unit, Measurements Data);

/// <summary>`calibration` in results.json.</summary>
internal static class CalibrationJson
{
    public static JsonObject Describe(ParameterFit fit, StudyVariable[] unknowns, IReadOnlyList<FittedSet> sets, string variablesBlock)
    {
        string[] names = Array.ConvertAll(unknowns, unknown => unknown.Name);
        double freedom = Math.Max(1, fit.Scatter.Sum(set => set.IndependentPoints) - unknowns.Length);
        double standardErrors = StudentT.InvCDF(0, 1, freedom, 0.975);
        JsonNode? Set(FittedSet set, int index) =>
            new JsonObject
            {
                ["unit"] = set.Unit,
                ["points"] = set.Data.Values.Length,
                ["independent_points"] = fit.Scatter[index].IndependentPoints,
                ["residual_std"] = fit.Scatter[index].StandardDeviation,
            };
        return new JsonObject
        {
            ["converged"] = fit.Converged,
            ["parameters"] = Json.Map(names.Select((name, index) => (name, Parameter(fit, index, standardErrors)))),
            ["correlations"] = Json.Map(names.Select((name, row) => (name, (JsonNode?)Json.Map(names, fit.Correlations.Row(row))))),
            ["data"] = Json.Map(sets.Select((set, index) => (set.Name, Set(set, index)))),
            ["variables"] = variablesBlock,
        };
    }

    private static JsonNode? Parameter(ParameterFit fit, int index, double standardErrors)
    {
        var parameter = fit.Parameters[index];
        bool hasInterval = parameter.Determination != Determination.Undetermined;
        return new JsonObject
        {
            ["value"] = parameter.Value,
            ["interval"] = hasInterval ? Json.Numbers([parameter.Away(-standardErrors), parameter.Away(standardErrors)]) : null,
            ["status"] = JsonNamingPolicy.KebabCaseLower.ConvertName(parameter.Determination.ToString()),
        };
    }
}
