using System.Text.Json;
using System.Text.Json.Nodes;
using FeSurrogate.Facilities.BowTies;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.BowTies;

/// <summary>Takes a probability of failure and its interval from another study's results.json, with every reason to distrust it.</summary>
internal static class ImportedProbability
{
    private const long LargestFile = 256L << 20;

    public static Estimate Read(StudyTable table)
    {
        string? wanted = table.Has("analysis") ? table.Text("analysis") : null,
            scenario = table.Has("scenario") ? table.Text("scenario") : null;
        var file = table.File("results", LargestFile);
        using var document = Parse(table, file);
        var root = document.RootElement;
        if (!(Number(Child(root, "format")) is >= 1 and var format) || Text(Child(root, "command")) is null)
            throw table.Error("results", $"'{file.Path}' is not a results.json of fesurrogate; give the one in a study's output folder");
        if (format > ResultsDocument.Format)
            throw table.Error(
                "results",
                $"'{file.Path}' has format {format}, and this version reads formats up to {ResultsDocument.Format}; "
                    + "install a newer fesurrogate"
            );

        var study = scenario is null ? root : Child(Child(root, "scenarios"), scenario);
        if (scenario is not null && study.ValueKind != JsonValueKind.Object)
            throw table.Error(
                "scenario",
                $"'{file.Path}' has no scenario '{scenario}'; {Spelling.Suggest(scenario, Names(Child(root, "scenarios")))}"
            );
        string name = ChooseAnalysis(table, file.Path, Child(study, "analyses"), wanted);
        var analysis = Child(Child(study, "analyses"), name);

        double pf = Number(Child(analysis, "pf"));
        double[] interval = [.. Items(Child(analysis, "pf_interval")).Select(Number)];
        if (pf is not (>= 0 and <= 1) || interval is not ([] or [>= 0, >= 0]))
            throw table.Error(
                "results",
                $"the analysis '{name}' in '{file.Path}' found no usable probability; read its warnings, and run it again"
            );
        bool isBound = Child(analysis, "upper_bound").ValueKind == JsonValueKind.True;
        var value = interval is [var low, var high] ? new Triangle(Math.Min(low, pf), pf, Math.Clamp(high, pf, 1)) : Triangle.Crisp(pf);
        return new Estimate(isBound ? value with { Lower = 0 } : value, IsRating: false)
        {
            Origin = new JsonObject
            {
                ["file"] = table.Text("results"),
                ["title"] = Text(Child(root, "title")),
                ["scenario"] = scenario,
                ["analysis"] = name,
                ["failure"] = Text(Child(analysis, "failure")),
                ["upper_bound"] = isBound,
            },
            Warnings = [.. Doubts(root, analysis, name, isBound, hasInterval: interval is not [])],
        };
    }

    private static JsonDocument Parse(StudyTable table, NamedFile file)
    {
        try
        {
            return JsonDocument.Parse(InputFile.DecodeUnicode(file.Bytes) ?? InputFile.DecodeCodePage(file.Bytes));
        }
        catch (JsonException exception)
        {
            throw table.Error(
                "results",
                $"'{file.Path}' is not whole JSON at line {exception.LineNumber + 1}; give a results.json as fesurrogate wrote it"
            );
        }
    }

    private static string ChooseAnalysis(StudyTable table, string path, JsonElement analyses, string? wanted)
    {
        string[] usable = [.. Names(analyses).Where(name => Child(Child(analyses, name), "pf").ValueKind != JsonValueKind.Undefined)];
        if (usable is [])
            throw table.Error(
                "results",
                $"'{path}' holds no probability of failure; run a study with a reliability analysis, or name one of its scenarios"
            );
        if (wanted is null)
            return usable is [var only]
                ? only
                : throw table.Error(
                    "results",
                    $"'{path}' holds several probabilities; add analysis = \"...\", one of: {string.Join(", ", usable)}"
                );
        return usable.Contains(wanted)
            ? wanted
            : throw table.Error("analysis", $"'{path}' has no probability of failure named '{wanted}'; {Spelling.Suggest(wanted, usable)}");
    }

    private static IEnumerable<string> Doubts(JsonElement root, JsonElement analysis, string name, bool isBound, bool hasInterval)
    {
        if (isBound)
            yield return "its study saw no failure, so its probability is only an upper bound; that bound is taken as the peak";
        if (!hasInterval)
            yield return "its study gives no interval, so its probability is taken as exact";
        if (Child(analysis, "converged").ValueKind == JsonValueKind.False)
            yield return "its study did not converge";

        // The whole study's list repeats each analysis's warnings behind its name. Those of other analyses do not bear on this one.
        string[] own = [.. Items(Child(analysis, "warnings")).Select(Text).OfType<string>()];
        string[] others = [.. Names(Child(root, "analyses")).Where(other => other != name)];
        var general = Items(Child(root, "warnings"))
            .Select(Text)
            .OfType<string>()
            .Where(warning =>
                !own.Any(repeated => warning.EndsWith(repeated, StringComparison.Ordinal))
                && !others.Any(other => warning.StartsWith($"{other}: ", StringComparison.Ordinal))
            );
        foreach (string warning in own.Concat(general).Concat(CorrectedAnswers.Warnings(root)).Distinct())
            yield return $"its study warns: {warning}";
    }

    private static JsonElement Child(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var child) ? child : default;

    private static IEnumerable<string> Names(JsonElement parent) =>
        parent.ValueKind == JsonValueKind.Object ? parent.EnumerateObject().Select(entry => entry.Name) : [];

    private static JsonElement[] Items(JsonElement list) => list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : [];

    private static double Number(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) ? number : double.NaN;

    private static string? Text(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString() : null;
}
