using System.Text.Json.Nodes;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Storage;
using FeSurrogate.Studies.Training;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>Describes one of our HDF5 files, as `file` in the results.</summary>
internal static class InspectionStage
{
    public static void Run(string path, Job job)
    {
        var kind = Hdf5File.KindOf(path);
        var (model, inputs, outputs) = kind == Hdf5File.Training ? ReadTraining(path, job) : ReadSurrogate(path, job);
        var (format, version) = kind.Read(path, root => (root.Integer("format"), root.Label("version")));
        job.Results.Root["file"] = new JsonObject
        {
            ["kind"] = kind.Kind,
            ["format"] = format,
            ["version"] = version,
            ["model"] = model.Fingerprint,
            ["inputs"] = Json.Map(
                model.Inputs.Index(),
                input => input.Item.Name,
                input => new JsonObject { ["unit"] = input.Item.Unit, ["range"] = Range(inputs, input.Index, 1) }
            ),
            ["outputs"] = Json.Map(
                model.OutputColumns,
                column => column.Output.Name,
                column => new JsonObject
                {
                    ["unit"] = column.Output.Unit,
                    ["fraction"] = column.Output.IsFraction,
                    ["size"] = column.Output.Size,
                    ["range"] = Range(outputs, column.First, column.Output.Size),
                }
            ),
        };
    }

    private static (ModelDescription Model, IReadOnlyList<double[]> Inputs, IReadOnlyList<double[]> Outputs) ReadTraining(
        string path,
        Job job
    )
    {
        var data = TrainingFile.Read(path);
        MergeStage.Describe(data, job);
        foreach (string warning in RunCounts.Warnings(data.Runs, "runs"))
            job.Warn(warning);
        return (
            data.Model,
            [.. data.Runs.Select(run => run.Inputs)],
            [.. data.Runs.Where(run => run.Failure is null).Select(run => run.Outputs)]
        );
    }

    private static (ModelDescription Model, IReadOnlyList<double[]> Inputs, IReadOnlyList<double[]> Outputs) ReadSurrogate(
        string path,
        Job job
    )
    {
        var trained = SurrogateFile.Read(path);
        job.Results.Describe(trained.Model);
        TrainingStage.Report(trained, job);
        return (trained.Model, trained.Surrogate.TrainingInputs, []);
    }

    private static JsonArray? Range(IReadOnlyList<double[]> rows, int first, int count) =>
        rows.Count == 0
            ? null
            : Json.Numbers([rows.Min(row => row[first..(first + count)].Min()), rows.Max(row => row[first..(first + count)].Max())]);
}
