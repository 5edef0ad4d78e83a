using FeSurrogate.Studies.Reading;
using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Reliability.Approximation;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>The methods that estimate a probability of failure, each with the binding that reads its settings.</summary>
internal static class ReliabilityMethods
{
    /// <summary>Refitting costs the cube of the runs.</summary>
    public const int MostFittedRuns = 5000;

    public static IReadOnlyDictionary<string, Func<StudyTable, Study, ReliabilityMethod>> All { get; } =
        new Dictionary<string, Func<StudyTable, Study, ReliabilityMethod>>
        {
            ["subset"] = ReadSubset,
            ["monte-carlo"] = ReadMonteCarlo,
            ["form"] = (table, _) => new Form(ReadSearch(table)),
            ["sorm"] = (table, _) => new Sorm(ReadSearch(table)),
            ["importance"] = (table, _) => ReadImportance(table),
            ["directional"] = (table, _) => ReadDirectional(table),
            ["response-surface"] = (table, _) =>
                new ResponseSurface(table.Number("step", Bounds.Within(0.01, 5), 1), table.Integer("max_iterations", 1, 1000, 10)),
            ["adis"] = (table, study) =>
                new AdaptiveDirectionalSampling(
                    table.Integer("max_runs", 10, MostFittedRuns, Math.Min(400 + 10 * study.Distribution.Dimension, MostFittedRuns)),
                    TargetCov(table, 0.1)
                ),
            ["active-learning"] = ReadActiveLearning,
        };

    private static ReliabilityMethod ReadSubset(StudyTable table, Study study)
    {
        var defaults = new SubsetSimulation();
        int most = (int)Math.Min(50_000_000, Setting.MostStoredValues / (study.Distribution.Dimension + 2));
        return new SubsetSimulation
        {
            SamplesPerLevel = table.Integer("samples_per_level", 100, most, defaults.SamplesPerLevel),
            LevelProbability = table.Number("p0", Bounds.Within(0.01, 0.5), defaults.LevelProbability),
            SmallestPf = table.Number("smallest_pf", Bounds.Within(1e-100, 0.1), defaults.SmallestPf),
            UsesModifiedMetropolis = table.Choice("sampler", ["adaptive", "modified-metropolis"], "adaptive") != "adaptive",
        };
    }

    private static ReliabilityMethod ReadMonteCarlo(StudyTable table, Study study) =>
        new MonteCarlo
        {
            Samples = table.LargeInteger("samples", 1, SizeLimits.Samples, new MonteCarlo().Samples),
            TargetCoefficientOfVariation = TargetCov(table, 0),
        };

    private static DesignPointSearch ReadSearch(StudyTable table)
    {
        var defaults = new DesignPointSearch();
        return new DesignPointSearch(
            table.Integer("starts", 1, 1000, defaults.Starts),
            table.Number("step", Bounds.Within(1e-6, 1), defaults.Step),
            table.Integer("max_iterations", 1, 10_000, defaults.Iterations)
        );
    }

    private static ReliabilityMethod ReadImportance(StudyTable table)
    {
        var defaults = new ImportanceSampling();
        return new ImportanceSampling
        {
            Search = ReadSearch(table),
            Samples = table.LargeInteger("samples", 10, SizeLimits.Samples, defaults.Samples),
            TargetCoefficientOfVariation = TargetCov(table, defaults.TargetCoefficientOfVariation),
            UsesPilot = table.Flag("pilot", defaults.UsesPilot),
        };
    }

    private static ReliabilityMethod ReadDirectional(StudyTable table)
    {
        var defaults = new DirectionalSampling();
        return new DirectionalSampling
        {
            Directions = table.Integer("directions", 2, 1_000_000_000, defaults.Directions),
            TargetCoefficientOfVariation = TargetCov(table, defaults.TargetCoefficientOfVariation),
            Step = table.Number("step", Bounds.Within(0.01, 5), defaults.Step),
        };
    }

    private static ReliabilityMethod ReadActiveLearning(StudyTable table, Study study) =>
        new ActiveLearning(
            table.Integer("max_runs", 8, MostFittedRuns, Math.Min(250 + 5 * study.Distribution.Dimension / 2, MostFittedRuns)),
            table.Integer("batch_size", 1, 256, 4),
            table.Number("tolerance", Bounds.Between(0, 10), 0.1)
        );

    private static double TargetCov(StudyTable table, double fallback) => table.Number("target_cov", Bounds.Within(0, 1), fallback);
}
