using FeSurrogate.Facilities.Laboratory;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>An entry of [model.tests]: its loads, from stages or from its table, and what was measured.</summary>
internal sealed class TestTemplate
{
    private const int ReadingsPerStage = 60;
    private const int ReadingsPerTest = 2000;

    private readonly Parameter confining;
    private readonly Parameter temperature;
    private readonly LabStage[] stages;

    public TestTemplate(StudyTable table, bool needsTemperature)
    {
        Name = table.Name;
        confining = table.Parameter("confining_pressure", Dimension.Stress, Bounds.NotNegative, 0);
        temperature = LabStages.ReadTemperature(table, needsTemperature ? null : LabStages.UnusedTemperature);
        var data = table.Has("data") ? MeasuredSeries.ReadTable(table) : null;
        MeasuredTimes = data?.Numbers("time") ?? [];
        stages =
            data is not null && !table.Has("stages") ? [LabStages.FromTable(table, data)] : [.. table.List("stages").Each(LabStages.Read)];
        table.StopIfFaulty();
        if (stages.Length == 0)
            throw table.Error("stages", "give at least one stage, as in { duration = \"30 d\", deviator = \"10 MPa\" }");
        if (data is not null)
            Measured = MeasuredSeries.Responses(data, Steps(table.Source.Nominal));
    }

    public string Name { get; }

    public double[] MeasuredTimes { get; }

    public IReadOnlyList<MeasuredSeries> Measured { get; } = [];

    public List<LabStep> Steps(double[] inputs)
    {
        List<LabStep> steps = [new(0, 0, false, confining.At(inputs), temperature.At(inputs))];
        foreach (var stage in stages)
            steps.AddRange(stage(inputs, steps[^1]));
        return steps;
    }

    /// <summary>Times that draw the test well: closer together early in each step, where creep is fastest.</summary>
    public static double[] DrawnTimes(List<LabStep> steps)
    {
        List<double> times = [0];
        int count = Math.Clamp(ReadingsPerTest / steps.Count, 1, ReadingsPerStage);
        foreach (var step in steps.Where(step => step.Duration > 0))
        {
            double start = times[^1];
            times.AddRange(Enumerable.Range(1, count).Select(reading => start + step.Duration * Math.Pow((double)reading / count, 3)));
        }
        return [.. times];
    }
}
