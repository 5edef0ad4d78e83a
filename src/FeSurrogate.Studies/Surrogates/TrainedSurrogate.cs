using System.Text.Json.Nodes;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Training;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Studies.Surrogates;

/// <summary>All that surrogate.h5 holds: a surrogate, where it comes from, and the reasons to trust or distrust it.</summary>
internal sealed record TrainedSurrogate(
    ModelDescription Model,
    string Kind,
    Surrogate Surrogate,
    IReadOnlyList<Validation> Validations,
    RunCounts Runs,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The surrogate with a study's inputs and outputs in the study's order. One of another model is refused.</summary>
    public ISurrogate For(Study study, string path)
    {
        RefuseAnotherModel(study, path);
        var selected = (ISurrogate)Surrogate.Select([.. study.Model.Outputs.Select(output => output.Name)]);
        return Model.Inputs.SequenceEqual(study.Model.Inputs) ? selected : new RearrangedSurrogate(selected, study.Model.Inputs);
    }

    public void RefuseAnotherModel(Study study, string path)
    {
        var wanted = ModelDescription.Of(study);
        // Runs made elsewhere may have more outputs than the study uses.
        var offered =
            Model.Identity.Count > 0
                ? Model
                : new ModelDescription(
                    "",
                    "",
                    Model.Identity,
                    Model.Inputs,
                    [.. Model.Outputs.Where(output => wanted.Outputs.Any(other => other.Name == output.Name))]
                );
        if (offered.DifferencesFrom(wanted) is { Length: > 0 } differences)
        {
            throw new InputException(
                path,
                $"this surrogate was trained on another model than that of {study.Source.Path}: {differences}. "
                    + "Undo the change, or train a new surrogate; only distributions and analyses may differ"
            );
        }
    }

    /// <summary>`surrogate` in results.json.</summary>
    public JsonObject ToJson()
    {
        string[] inputs = [.. Model.Inputs.Select(input => input.Name)];
        return new JsonObject
        {
            ["kind"] = Kind,
            ["runs"] = Surrogate.TrainingInputs.Count,
            ["validation_runs"] = Runs.Validation - Runs.Failures.Count(run => run.Role == RunRole.Validation),
            ["inputs"] = Json.Map(
                Model.Inputs.Zip(Surrogate.Region.Ranges),
                input => input.First.Name,
                input => new JsonObject { ["unit"] = input.First.Unit, ["range"] = Json.Numbers([input.Second.Low, input.Second.High]) }
            ),
            ["outputs"] = Json.Map(
                Surrogate.Fits.Zip(Validations),
                output => output.First.Output.Name,
                output => Describe(output.First.Fit, output.Second, inputs)
            ),
        };
    }

    private static JsonObject Describe(IOutputFit fit, Validation validation, string[] inputs)
    {
        var entry = new JsonObject
        {
            ["r2"] = Json.Number(validation.R2),
            ["nrmse"] = Json.Number(validation.Nrmse),
            ["largest_error"] = Json.Number(validation.LargestError),
            ["kind"] = fit.Kind,
        };
        SurrogateKinds.All[fit.Kind].Describe(fit, inputs, entry);
        entry["computed"] = Json.Numbers(validation.Computed);
        entry["predicted"] = Json.Numbers(validation.Predicted);
        return entry;
    }
}
