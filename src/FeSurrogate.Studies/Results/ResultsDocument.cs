using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Training;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Results;

/// <summary>results.json while a command fills it in. It holds all that the report shows, in SI units and plain fractions.</summary>
internal sealed class ResultsDocument
{
    public const int Format = 1;
    public const string FileName = "results.json";

    private readonly JsonArray warnings = [];
    private byte[]? finished;

    public ResultsDocument(string command) =>
        Root = new JsonObject
        {
            ["format"] = Format,
            ["version"] = ProgramVersion,
            ["command"] = command,
            ["warnings"] = warnings,
        };

    public static string ProgramVersion => typeof(ResultsDocument).Assembly.GetName().Version!.ToString(3);

    public JsonObject Root { get; }

    public void AddWarning(string warning) => warnings.Add((JsonNode)JsonValue.Create(warning));

    public bool HasWarning(string warning) => warnings.Any(known => (string?)known == warning);

    public void Describe(Study study)
    {
        Root["title"] = study.Title;
        Root["seed"] = study.Seed;
        Root["study"] = new JsonObject
        {
            ["file"] = Path.GetFileName(study.Source.Path),
            ["sha256"] = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(study.Source.Text))),
            ["files"] = Json.Map(study.Source.FileHashes, file => file.Key, file => file.Value),
            ["set"] = Json.Texts(study.Settings),
            ["text"] = study.Source.Text,
        };
        Root["variables"] = VariablesJson.Describe(study);
        Root["constants"] = VariablesJson.Constants(study);
        Root["defaults"] = Json.Map(
            study.Source.Defaults.OrderBy(used => used.Key, StringComparer.Ordinal),
            used => used.Key,
            used => Describe(used.Value)
        );
        Root["model"] = new JsonObject { ["kind"] = study.ModelKind };
        DescribeOutputs(study.Model.Outputs);
    }

    /// <summary>Describes the model of a stored training set or surrogate.</summary>
    public void Describe(ModelDescription model)
    {
        Root["title"] = model.Title;
        DescribeOutputs(model.Outputs);
    }

    /// <summary>Lists a file that the command wrote.</summary>
    public void AddFile(string path) => (Root["files"] ??= new JsonArray()).AsArray().Add((JsonNode)JsonValue.Create(path));

    private void DescribeOutputs(IEnumerable<ModelOutput> outputs) =>
        Root["output_definitions"] = Json.Map(outputs, output => output.Name, Definition);

    /// <summary>One sample's outputs by name: a number each, or a list for a vector.</summary>
    public static JsonObject OutputValues(IModel model, Batch batch, int sample)
    {
        double[] values = batch.OutputsOf(sample);
        return Json.Map(
            model.Outputs.Select(output =>
            {
                int first = model.FirstComponent(output.Name);
                return (output.Name, output.IsVector ? Json.Numbers(values[first..(first + output.Size)]) : Json.Number(values[first]));
            })
        );
    }

    /// <summary>The file's contents. Nothing added after the first call is in them.</summary>
    public byte[] Finish()
    {
        if (finished is not null)
            return finished;
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
            Root.WriteTo(writer);
        stream.WriteByte((byte)'\n');
        return finished = stream.ToArray();
    }

    public void Save(string folder) => AtomicFile.Write(Path.Combine(folder, FileName), stream => stream.Write(Finish()));

    private static JsonObject Describe(UsedDefault used) =>
        used.Words is { } words
            ? new JsonObject { ["value"] = words }
            : new JsonObject { ["value"] = used.Number, ["unit"] = used.Dimension.ToString() };

    private static JsonObject Definition(ModelOutput output)
    {
        var definition = new JsonObject { ["unit"] = output.Unit, ["fraction"] = output.IsFraction };
        if (output.IsVector)
        {
            definition["coordinates"] = Json.List(
                output.Coordinates.Select(coordinate => new JsonObject
                {
                    ["name"] = coordinate.Name,
                    ["unit"] = coordinate.Unit,
                    ["values"] = Json.Numbers(coordinate.Values),
                })
            );
        }
        return definition;
    }
}
