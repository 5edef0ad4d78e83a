using System.Text;
using FeSurrogate.Studies.Analyses;
using FeSurrogate.Studies.Executors;
using FeSurrogate.Studies.External;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Models;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Training;
using FeSurrogate.Studies.Variables;

namespace FeSurrogate.Studies;

/// <summary>Reads a study file whole, so that every problem is reported before any run starts.</summary>
internal static class StudyLoader
{
    private const long LargestSeed = 1L << 53;

    public static Study Load(string path, StudyOverrides? overrides = null)
    {
        byte[] bytes = InputFile.ReadBytes(path, SizeLimits.StudyFileBytes);
        string? unicode = InputFile.DecodeUnicode(bytes);
        var study = Parse(unicode ?? InputFile.DecodeCodePage(bytes), path, overrides);
        if (unicode is null && study.Source.Root.Has("title") && !Ascii.IsValid(study.Title))
            study.Source.Root.Warn(
                "title",
                $"the file is not UTF-8, so this was read as Windows-1252: \"{study.Title}\". If that is wrong, save the file as UTF-8"
            );
        return study;
    }

    /// <summary>Reads a study from its text. The files that it names are found from the folder of <paramref name="path"/>.</summary>
    public static Study Parse(string text, string path, StudyOverrides? overrides = null)
    {
        overrides ??= new StudyOverrides();
        IReadOnlyList<string> scenarios = [];
        var study = Parse(text, path, overrides, root => scenarios = Scenarios.Names(root));
        return study with { Scenarios = [.. scenarios.Select(name => new Scenario(name, ParseScenario(text, path, overrides, name)))] };
    }

    private static Study ParseScenario(string text, string path, StudyOverrides overrides, string name)
    {
        try
        {
            return Parse(text, path, overrides, root => Scenarios.Apply(root, name));
        }
        catch (InputException exception)
        {
            throw new InputException([
                .. exception.Problems.Select(problem => problem with { Message = $"in scenario {name}, {problem.Message}" }),
            ]);
        }
    }

    private static Study Parse(string text, string path, StudyOverrides overrides, Action<StudyTable> prepare)
    {
        var source = new StudySource(path, text.ReplaceLineEndings("\n"));
        var study = source.Root.Attempt(root =>
        {
            prepare(root);
            return Read(root, overrides);
        });
        source.ThrowIfFaulty();
        return study ?? throw new InvalidOperationException("a study was refused without a reason");
    }

    private static Study Read(StudyTable root, StudyOverrides overrides)
    {
        root.Find("format", $"format = {Study.Format} as the first line");
        int format = root.Integer("format", 1, int.MaxValue, Study.Format);
        if (format > Study.Format)
            throw root.Error(
                "format",
                $"this file has format {format}, and this version reads formats up to {Study.Format}; install a newer fesurrogate"
            );
        string title = root.Text("title", Path.GetFileNameWithoutExtension(root.Source.Path));
        ulong seed = (ulong)root.LargeInteger("seed", 0, LargestSeed, 1);
        var variables = VariablesBinding.Read(root, new ValueSettings(overrides.Values));
        var distribution = CorrelationBinding.Read(root, variables);

        var modelTable = root.Table("model");
        var outputs = root.OptionalTable("outputs");
        var scope = root.Source.Scope.Extend();
        var model = modelTable.Attempt(table => ReadModel(table, outputs, variables, overrides.Programs)) is { } core
            ? FormulaOutputs.Read(core, outputs, scope)
            : StandIn(variables, outputs, scope);

        var study = new Study
        {
            Source = root.Source,
            Title = title,
            Seed = overrides.Seed ?? seed,
            Variables = variables,
            Distribution = distribution,
            ModelKind = modelTable.HasText("kind") ? modelTable.Text("kind") : "",
            Model = model,
            ModelIdentity = Identity(modelTable, outputs, variables),
            Scope = scope,
            Training = TrainingSettings.Read(root, variables.Count, model.Outputs.Count),
            Slurm = root.OptionalTable("slurm")?.Attempt(SlurmSettings.Read) ?? new SlurmSettings(),
            Settings = overrides.Values,
            Programs = overrides.Programs,
        };
        return study with { Analyses = AnalysisMethods.Read(root, study) };
    }

    private static StudyModel ReadModel(
        StudyTable table,
        StudyTable? outputs,
        IReadOnlyList<StudyVariable> variables,
        ProgramPermit programs
    )
    {
        var read = ModelKinds.All[table.Choice("kind", ModelKinds.All.Keys)];
        foreach (string name in outputs?.Keys ?? [])
        {
            if (table.Source.Scope.Contains(name))
                outputs?.Complain(name, "a variable has this name too; rename one of them");
            else if (Scope.ProblemWithName(name) is { } problem)
                outputs?.Complain(name, problem);
        }
        return read(
            new ModelDefinition(table, [.. outputs?.Keys.Where(outputs.HasTable).Select(outputs.Table) ?? []], variables, programs)
        );
    }

    private static UnreadModel StandIn(IReadOnlyList<StudyVariable> variables, StudyTable? outputs, Scope scope)
    {
        outputs?.Abandon();
        foreach (string name in outputs?.Keys ?? [])
            scope.Refuse(name, "");
        return new UnreadModel(variables.Select(variable => variable.Input), outputs?.Keys ?? []);
    }

    private static SortedDictionary<string, string> Identity(StudyTable model, StudyTable? outputs, IReadOnlyList<StudyVariable> variables)
    {
        SortedDictionary<string, string> identity = new(StringComparer.Ordinal);
        foreach (var (path, value) in model.Understood().Concat(outputs?.Understood() ?? []))
            identity[path] = value;
        foreach (var variable in variables)
            identity[$"variables.{variable.Name}"] = UnitAlgebra.Describe(variable.Dimension);
        return identity;
    }
}
