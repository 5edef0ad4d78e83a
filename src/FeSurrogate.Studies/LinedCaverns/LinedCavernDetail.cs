using System.Text.Json.Nodes;
using FeSurrogate.Facilities.LinedCaverns;
using FeSurrogate.Numerics;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>`model` in results.json for a lined cavern's run at the means.</summary>
internal static class LinedCavernDetail
{
    private const int CurvePoints = 81;

    public static void Write(LinedCavernSample sample, bool hasResponse, JsonObject details, string? folder)
    {
        var cavern = sample.Definition;
        details["response"] = LinedCavernDefinition.ResponseNames[(int)cavern.Response];
        // Each of these is shown if the study has the keys for it, whatever its outputs are.
        void AddIfPossible(string name, Func<JsonNode> describe)
        {
            try
            {
                details[name] = describe();
            }
            catch (Exception problem) when (problem is InputException or ComputationException)
            {
                details.Remove(name);
            }
        }

        AddIfPossible("rock", () =>
            new JsonObject { ["excavation"] = Describe(sample.ExcavatedRock), ["operation"] = Describe(sample.PressurisedRock) }
        );
        AddIfPossible("first_filling", () => Curve(sample.MaxPressure, "strain", sample.StrainOnFirstFilling));
        AddIfPossible("ground_response", () => Curve(sample.Stress.Mean, "convergence", sample.ConvergenceUnder));
        if (cavern.Borehole is { } log)
            details["borehole"] = log.Describe();
        if (hasResponse && cavern.UsesFiniteElements)
            LinedRunDetail.Write(sample.Run, details, folder);
    }

    private static JsonObject Describe(RockProperties rock) =>
        Json.Map(RockQuantity.All.Select(property => property.Name), RockQuantity.All.Select(property => property.Of(rock)));

    private static JsonObject Curve(double highest, string name, Func<double, double> value)
    {
        double[] pressures = [.. Enumerable.Range(0, CurvePoints).Select(point => highest * point / (CurvePoints - 1))];
        return new JsonObject { ["pressure"] = Json.Rounded(pressures), [name] = Json.Rounded(pressures.Select(value)) };
    }
}
