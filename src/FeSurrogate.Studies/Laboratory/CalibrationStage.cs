using FeSurrogate.Facilities.Laboratory;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.Variables;
using FeSurrogate.Uncertainty.Calibration;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>Fits a laboratory study's variables that have a range to its measurements. Steady rates are fitted by their logarithm.</summary>
internal static class CalibrationStage
{
    private const string VariablesFile = "variables.toml";

    public static LabModel ModelOf(Study study) =>
        study.Model.Core as LabModel
        ?? throw study
            .Source.Root.Table("model")
            .Error("kind", $"this command needs kind = \"{LabModel.Kind}\"; `fesurrogate new {LabModel.Kind}` writes such a study");

    public static void Run(Study study, Job job)
    {
        var model = ModelOf(study);
        int[] slots = [.. Enumerable.Range(0, study.Variables.Count).Where(slot => study.Variables[slot].Variable.Range is not null)];
        var unknowns = Array.ConvertAll(slots, slot => study.Variables[slot]);
        var sets = FittedSets(model);
        int points = sets.Sum(set => set.Data.Values.Length);
        if (unknowns.Length == 0)
            throw study.Source.Root.Error(
                "variables",
                "nothing is marked for fitting; give each unknown a first guess and a range, as in u = { value = 5, range = [1, 10] }"
            );
        if (points <= unknowns.Length)
            throw study.Source.Root.Error(
                "model",
                $"there are {points} measured values for {unknowns.Length} unknowns; give a test its data, or add [model.steady_rates]"
            );

        double[] Inputs(IEnumerable<double> values)
        {
            double[] inputs = study.Distribution.Nominal;
            foreach (var (slot, value) in slots.Zip(values))
                inputs[slot] = value;
            return inputs;
        }
        job.Observer.Stage($"Fitting {unknowns.Length} parameters to {points} measured values");
        var fit = new ParameterFit(
            [.. unknowns.Select(unknown => SearchRange(unknown.Variable))],
            [.. sets.Select(set => set.Data)],
            values => Predict(model, Inputs(values), job.Execution.Cancellation),
            study.Seed,
            job.Execution
        );

        double[] best = Inputs(fit.Parameters.Select(parameter => parameter.Value));
        var heldAtBest = new JointDistribution(study.Variables.Select((variable, slot) => new Variable(variable.Name, best[slot])));
        SolveStage.Run(study with { Distribution = heldAtBest }, job, writeFiles: true);

        string block = FittedVariables.AsToml(unknowns, fit);
        job.Results.Root["calibration"] = CalibrationJson.Describe(fit, unknowns, sets, block);
        AtomicFile.WriteText(Path.Combine(job.Folder, VariablesFile), block);
        Warn(fit, unknowns, job);
    }

    private static ParameterRange SearchRange(Variable unknown) => new(unknown.Range!.Value.Low, unknown.Range.Value.High, unknown.Value);

    /// <summary>Each test's gauges and then the steady rates, in the order of <see cref="Predict"/>.</summary>
    private static List<FittedSet> FittedSets(LabModel model)
    {
        List<FittedSet> sets = [];
        foreach (var test in model.Tests)
        {
            foreach (var (quantity, _, values) in test.Measured)
                sets.Add(new FittedSet($"{test.Name}.{quantity.Name}", quantity.Dimension.ToString(), new Measurements(values, true)));
        }
        if (model.Rates is { } rates)
            sets.Add(new FittedSet("ln_steady_rate", "", new Measurements(Array.ConvertAll(rates.Rates, Math.Log), false)));
        return sets;
    }

    private static double[][] Predict(LabModel model, double[] inputs, CancellationToken cancellation)
    {
        var material = model.MaterialAt(inputs);
        List<double[]> predicted = [];
        foreach (var test in model.Tests.Where(test => test.Measured.Count > 0))
        {
            var readings = LabTest.Run(material, test.Steps(inputs), test.MeasuredTimes, cancellation);
            if (readings.Length < test.MeasuredTimes.Length)
                throw new Numerics.ComputationException($"the stages of {test.Name} end before its measurements do");
            predicted.AddRange(test.Measured.Select(series => Array.ConvertAll(series.Rows, row => series.Quantity.Read(readings[row]))));
        }
        if (model.Rates is { } rates)
            predicted.Add(Array.ConvertAll(rates.Predict(material), Math.Log));
        return [.. predicted];
    }

    private static void Warn(ParameterFit fit, StudyVariable[] variables, Job job)
    {
        if (!fit.Converged)
            job.Warn(
                "the fit was still improving when it stopped; "
                    + "start again from the fitted values, or fix the parameters that the data leave open"
            );
        foreach (var (variable, parameter) in variables.Zip(fit.Parameters))
        {
            if (parameter.Determination == Determination.Undetermined)
                job.Warn(
                    $"the data cannot determine {variable.Name}; fix it from other knowledge, "
                        + "or add a test that it affects, such as one at another stress or temperature"
                );
            else if (parameter.Determination == Determination.AtBound)
                job.Warn($"{variable.Name} is fitted at an end of its range, so its interval is unreliable; widen the range");
        }
    }
}
