using System.Text.Json.Nodes;
using FeSurrogate.Facilities.Cylinders;
using FeSurrogate.Studies.Analyses;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.Cylinders;

/// <summary>method = "acceptance-rate": how often each rule accepts a sample from an assumed population.</summary>
internal sealed class AcceptanceAnalysis(
    CylinderTest test,
    Population population,
    string chosenRule,
    int specimens,
    int samples,
    double targetRate
) : IAnalysis
{
    public const string Method = "acceptance-rate";
    private const int DefaultDraws = 10_000_000,
        DefaultSamples = 1_000_000;

    public static IAnalysis Read(StudyTable table, Study study)
    {
        var test = CylinderTest.Read(table, study);
        var population = test.IsBurst
            ? new Population(
                CylinderTest.RelativePressure(table, "mean", test.Cylinder),
                CylinderTest.RelativePressure(table, "scatter", test.Cylinder)
            )
            : new Population(
                test.Law.ToLevel(table.Number("mean", Bounds.AtLeast(1))),
                test.Law.ToLevel(table.Number("scatter", Bounds.Between(1, 100) with { Reason = "it is the factor Ns, such as 1.2" }))
            );
        if (test.IsBurst && population.Scatter > population.Mean / 3)
            table.Warn("scatter", "this is over a third of the mean, so a normal population has burst pressures below zero; check it");
        string rule = table.Choice("rule", ["gtr-13", "gtr-13-minimum", "bam"], "gtr-13");
        int specimens = table.Integer("specimens", 2, CylinderTest.MostSpecimens, Gtr13Rule.Specimens);
        int samples = table.Integer("samples", 1000, 10_000_000, Math.Min(DefaultSamples, DefaultDraws / specimens));
        return new AcceptanceAnalysis(test, population, rule, specimens, samples, CylinderTest.ReadTargetRate(table));
    }

    public JsonObject Run(AnalysisContext context)
    {
        var json = test.Describe(population, specimens);
        var simulated = Sample.DrawMany(test.Law, specimens, samples, context.Seed);
        foreach (var (name, rule) in test.Rules)
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            var entry = json["rules"]![name]!;
            double rate = rule.AcceptanceRate(population, simulated);
            entry["acceptance_rate"] = rate;
            entry["acceptance_rate_interval"] = rule.ExactRate(population, specimens) is null ? WilsonInterval(rate) : null;
            entry["required_mean"] = test.Strength(rule.MeansFor([targetRate], population.Scatter, simulated)[0]);
            entry["marginal_acceptance_rate"] = rule.AcceptanceRate(test.Bam.Marginal(population.Scatter), simulated);
        }
        var chosen = json["rules"]![chosenRule.Replace('-', '_')]!;
        json["rule"] = chosenRule;
        json["acceptance_rate"] = chosen["acceptance_rate"]!.DeepClone();
        json["acceptance_rate_interval"] = chosen["acceptance_rate_interval"]?.DeepClone();
        json["reliable"] = test.Bam.FailureProbability(population) <= test.Bam.AllowedFailure;
        json["samples"] = samples;
        json["warnings"] = new JsonArray();
        json["chart"] = PerformanceChart.Describe(test, population, specimens, targetRate, context.Seed);
        return json;
    }

    /// <summary>The 95 % score interval of Wilson (1927), which stays honest at 0 and 1.</summary>
    private JsonArray WilsonInterval(double rate)
    {
        double spread = 1.96 * 1.96 / samples,
            centre = rate + spread / 2,
            reach = Math.Sqrt(spread * (rate * (1 - rate) + spread / 4));
        return Json.Numbers([Math.Max((centre - reach) / (1 + spread), 0), Math.Min((centre + reach) / (1 + spread), 1)]);
    }
}
