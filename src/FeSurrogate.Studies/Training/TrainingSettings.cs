using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Surrogates;
using FeSurrogate.Uncertainty.Designs;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Studies.Training;

/// <summary>[training] and [surrogate].</summary>
internal sealed record TrainingSettings(int Runs, int ValidationRuns, string Design, double Reach, string SurrogateKind)
{
    public const int FewestRuns = 4;

    /// <summary>Returns null if the study has neither table, so that its analyses use the model itself.</summary>
    public static TrainingSettings? Read(StudyTable root, int inputCount, int outputCount)
    {
        if (!root.Has("training") & !root.Has("surrogate"))
            return null;
        string kind = root.TableOrEmpty("surrogate").Choice("kind", SurrogateKinds.All.Keys, SurrogateKinds.Default);
        var table = root.Table("training");
        if (inputCount == 0 || outputCount == 0)
            root.Complain(
                "training",
                inputCount == 0
                    ? "there is nothing to vary; give a variable a distribution or a range"
                    : "there is nothing to learn; add [outputs]"
            );
        int runs = table.Integer("runs", FewestRuns, SizeLimits.Runs, Math.Clamp(15 * inputCount, 50, Math.Max(300, 2 * inputCount)));
        int validationRuns = table.Integer("validation_runs", 0, SizeLimits.Runs, Math.Clamp(runs / 5, 10, 200));
        if (inputCount - root.Source.Fields.Sum(field => field.Terms) > SizeLimits.TrainedVariables)
            root.Complain(
                "training",
                $"a design may vary up to the limit of {SizeLimits.TrainedVariables} variables; make some constants, or remove [training]"
            );
        else if ((long)(runs + validationRuns) * inputCount > SizeLimits.DesignNumbers)
            table.Complain("runs", $"the runs times their inputs pass the limit of {SizeLimits.DesignNumbers} numbers; ask for fewer");
        return new TrainingSettings(
            runs,
            validationRuns,
            table.Choice("design", ["sobol", "latin-hypercube", "random"], "sobol"),
            table.Number("reach", Bounds.Within(1, 8), 5),
            kind
        );
    }

    /// <summary>
    /// The design for studies of one model, such as scenarios. Each adds the points of its own distributions that the others lack.
    /// </summary>
    public IReadOnlyList<PlannedRun> Plan(IEnumerable<Study> studies)
    {
        HashSet<double[]> seen = new(SamePoint.Comparer);
        IEnumerable<PlannedRun> Part(RunRole role, int count) =>
            studies
                .SelectMany(study => Points(study, role, count))
                .Where(seen.Add)
                .Select((point, index) => new PlannedRun(point, role, index + 1));
        return [.. Part(RunRole.Training, Runs), .. Part(RunRole.Validation, ValidationRuns)];
    }

    private IEnumerable<double[]> Points(Study study, RunRole role, int count)
    {
        var design = new TrainingDesign(study.Distribution.Variables, Reach, point => study.Objection(point) is null);
        ulong seed = RandomStream.Derive(study.Seed, Run.NameOf(role));
        var unit = Design switch
        {
            "sobol" => UnitDesigns.Sobol(study.Variables.Count, seed),
            "latin-hypercube" => UnitDesigns.LatinHypercube(seed),
            _ => UnitDesigns.Random(study.Variables.Count, seed),
        };
        return Enumerable.Range(0, count).Select(index => design.Point(unit, seed, index));
    }
}
