using System.Text.Json.Nodes;
using FeSurrogate.Facilities.Cylinders;
using FeSurrogate.Studies.Analyses;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.Cylinders;

/// <summary>method = "approval": each rule's verdict on tested specimens, and what more of them would do.</summary>
internal sealed class ApprovalAnalysis(CylinderTest test, SpecimenTable specimens, double settleProbability, double targetRate) : IAnalysis
{
    public const string Method = "approval";

    public static IAnalysis Read(StudyTable table, Study study)
    {
        var test = CylinderTest.Read(table, study);
        double settleProbability = table.Number("settle_probability", Bounds.Between(0, 1), 0.5);
        double targetRate = CylinderTest.ReadTargetRate(table);
        return new ApprovalAnalysis(test, SpecimenTable.Read(table, test), settleProbability, targetRate);
    }

    public JsonObject Run(AnalysisContext context)
    {
        double[] levels = Array.ConvertAll(specimens.Strengths, test.Law.ToLevel);
        var sample = Sample.Of(levels);
        var population = new Population(sample.Mean, sample.Scatter);
        var json = test.Describe(population, sample.Count);
        json["values"] = Json.List(levels.Select(test.Strength));
        json["stopped"] = specimens.Stopped;
        foreach (var (name, rule) in test.Rules)
            json["rules"]![name]!["verdict"] = Verdict(rule, sample);

        var gtr = json["rules"]!["gtr_13"]!;
        gtr["lowest"] = test.Strength(sample.Lowest);
        gtr["largest_deviation"] = test.IsBurst ? sample.LargestDeviation / sample.Mean : null;
        gtr["more_specimens"] = test.Gtr13.Accepts(sample) ? Math.Max(Gtr13Rule.Specimens - sample.Count, 0) : null;
        var bam = json["rules"]!["bam"]!;
        if (specimens.Stopped > 0)
            bam["failure_probability"] = null;
        else if (sample.Scatter > 0)
            AddOutlook(bam, sample, context.Seed);

        string[] warnings = [.. Warnings(sample)];
        Array.ForEach(warnings, context.Warn);
        json["warnings"] = Json.Texts(warnings);
        json["chart"] = PerformanceChart.Describe(test, population, sample.Count, targetRate, context.Seed);
        return json;
    }

    private string Verdict(ApprovalRule rule, Sample sample)
    {
        // The true results of stopped tests would raise both the mean and the scatter, so BAM's verdict could go either way.
        if (rule is BamRule && specimens.Stopped > 0)
            return "undecided";
        if (!rule.Accepts(sample))
            return "rejected";
        bool canTell = rule is BamRule ? sample.Scatter > 0 : sample.Count >= Gtr13Rule.Specimens;
        return canTell ? "accepted" : "undecided";
    }

    private void AddOutlook(JsonNode json, Sample sample, ulong seed)
    {
        json["margin"] = test.Bam.Margin(sample);
        json["failure_probability_bound"] = test.Bam.FailureBound(sample);
        json["settle_probability"] = settleProbability;
        if (test.Bam.Accepts(sample))
        {
            json["more_specimens"] = 0;
            json["more_specimens_if_unchanged"] = 0;
            return;
        }
        double[] chances = FurtherTesting.Chances(test.Law, test.Bam, sample, seed);
        json["more_specimens"] = Array.FindIndex(chances, chance => chance >= settleProbability) is >= 0 and var first ? first + 1 : null;
        json["more_specimens_if_unchanged"] = FurtherTesting.IfUnchanged(test.Bam, sample);
        json["acceptance_after_more"] = Json.Numbers(chances);
    }

    private IEnumerable<string> Warnings(Sample sample)
    {
        if (specimens.Stopped > 0)
            yield return $"{specimens.Stopped} of the tests ended before failure, so the mean and the scatter shown are too low, "
                + "and BAM's approach gives no verdict; test specimens until they fail";
        else if (sample.Scatter == 0)
            yield return "all the results are the same, so the scatter is unknown and BAM's approach cannot accept them; "
                + "test specimens until they fail";
        foreach (string doubt in specimens.Doubts)
            yield return doubt;
    }
}
