using System.CommandLine;
using System.Text.Json.Nodes;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.Storage;
using FeSurrogate.Studies.Units;
using static System.FormattableString;

namespace FeSurrogate.Cli.Commands;

internal static class InspectCommand
{
    private const int MostListed = 30;

    public static Command Create(Terminal terminal) =>
        FileCommand.Create(
            "inspect",
            "Summarise a training set, a shard or a surrogate. It writes no file.",
            "inspect cavern-results/training.h5",
            new Argument<string>("FILE") { Description = "One of fesurrogate's .h5 files." },
            terminal,
            InspectionStage.Run,
            new Presentation(SavesResults: false, Show) { WritesFiles = false }
        );

    private static void Show(Job job, Terminal terminal)
    {
        using var text = terminal.OpenText();
        JsonNode root = job.Results.Root,
            file = root["file"]!,
            training = root["training"]!;
        text.WriteLine($"{root["title"]}");
        text.WriteLine(
            $"{((string?)file["kind"] == Hdf5File.Training.Kind ? "Training set" : "Surrogate")} in format {file["format"]}, "
                + $"written by version {file["version"]}, of model {file["model"]}"
        );
        text.WriteLine($"{training["runs"]} runs to fit and {training["validation_runs"]} to validate; {training["failed"]} failed");
        List(text, "Inputs", file["inputs"]!.AsObject(), (_, input) => Range(input));
        List(text, "Outputs", file["outputs"]!.AsObject(), (name, output) =>
        {
            string size = (int)output["size"]! > 1 ? $"{output["size"]} components, " : "";
            return size
                + (
                    root["surrogate"]?["outputs"]?[name] is not { } fit ? Range(output)
                    : fit["r2"] is null ? $"{fit["kind"]}, not validated"
                    : Invariant($"{fit["kind"]}, R² {(double?)fit["r2"]:0.00000}, NRMSE {(double?)fit["nrmse"] * 100:G3} %")
                );
        });
    }

    private static void List(TextWriter text, string title, JsonObject entries, Func<string, JsonNode, string> describe)
    {
        text.WriteLine($"\n{title}");
        int width = entries.Select(entry => entry.Key.Length).DefaultIfEmpty().Max();
        foreach (var (name, entry) in entries.Take(MostListed))
            text.WriteLine($"  {name.PadRight(width)}  {describe(name, entry!)}");
        if (entries.Count > MostListed)
            text.WriteLine($"  and {entries.Count - MostListed} more");
    }

    private static string Range(JsonNode entry)
    {
        var dimension = Unit.Parse((string)entry["unit"]!).Dimension;
        string Show(JsonNode? value) =>
            (bool?)entry["fraction"] == true
                ? Invariant($"{(double)value! * 100:G6} %")
                : CustomaryUnits.Describe((double)value!, dimension);
        return entry["range"] is JsonArray range ? $"{Show(range[0])} to {Show(range[1])}" : "no values";
    }
}
