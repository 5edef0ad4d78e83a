using System.Text.Json.Nodes;
using FeSurrogate.Facilities.BowTies;
using FeSurrogate.Studies.Analyses;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.BowTies;

/// <summary>method = "bow-tie": the top event and each consequence's risk, with and without barriers, and what changes them most.</summary>
internal sealed class BowTieAnalysis(BowTieModel model) : IAnalysis
{
    public const string Method = "bow-tie";

    public static IAnalysis Read(StudyTable table, Study study) =>
        new BowTieAnalysis(study.Model.Core as BowTieModel ?? throw table.NeedsModel(study, BowTieModel.Kind));

    public JsonObject Run(AnalysisContext context)
    {
        var bowTie = model.Build();
        var guarded = new RiskPicture(bowTie, model.InProbabilities, _ => null);
        var bare = new RiskPicture(bowTie, model.InProbabilities, element => element.Role == Role.Barrier ? 1 : null);
        var describe = new BowTieJson(model, guarded, bare);
        var json = describe.Summary(bowTie.Elements);

        bool hasConsequences = bowTie.Elements.Any(element => element.Role == Role.Consequence);
        JsonArray Ranking(Role role) =>
            Rank(bowTie.Elements.Where(element => element.Role == role), guarded, hasConsequences, context.Execution.Cancellation);
        json["ranking"] = new JsonObject
        {
            ["threats"] = Ranking(Role.Threat),
            ["barriers"] = Ranking(Role.Barrier),
            ["escalation_factors"] = Ranking(Role.EscalationFactor),
        };
        string[] warnings = [.. Warnings(guarded, bare)];
        Array.ForEach(warnings, context.Warn);
        json["warnings"] = Json.Texts(warnings);
        return json;
    }

    private static JsonArray Rank(IEnumerable<Element> elements, RiskPicture whole, bool hasConsequences, CancellationToken cancellation)
    {
        double totalRisk = whole.TotalRisk;
        var changes = elements.Select(element =>
        {
            cancellation.ThrowIfCancellationRequested();
            var without = whole.Without(element);
            return (
                element.Name,
                Top: without.TopEvent,
                TopChange: whole.Crisp(without.TopEvent) - whole.Crisp(whole.TopEvent),
                RiskChange: without.TotalRisk - totalRisk
            );
        });

        // Single precision lets equal changes keep the study's order, whatever their last digits.
        return Json.List(
            changes
                .OrderByDescending(change => (float)Math.Abs(hasConsequences ? change.RiskChange : change.TopChange))
                .Select(change => new JsonObject
                {
                    ["name"] = change.Name,
                    ["top_event"] = Json.Numbers(change.Top.Vertices),
                    ["top_event_change"] = change.TopChange,
                    ["risk_change"] = hasConsequences ? change.RiskChange : null,
                })
        );
    }

    private IEnumerable<string> Warnings(RiskPicture guarded, RiskPicture bare)
    {
        Entry[] converted = [.. model.Entries.Where(model.IsConverted)];
        if (converted.Length > 0)
            yield return $"these ratings were converted to probabilities, which gives their order of magnitude at best: {Names(converted)}";
        if (Array.FindAll(converted, entry => entry.Role is Role.Barrier or Role.Condition) is [_, ..] conditional)
            yield return $"the conversion is meant for rare events, and turns even 'very high' into 9 %, so it may understate the risk; "
                + $"give probabilities for: {Names(conditional)}";
        foreach (var entry in model.Entries)
        {
            foreach (string warning in entry.Estimate?.Warnings ?? [])
                yield return $"{entry.Name} comes from {entry.Estimate?.Origin?["file"]}, and {warning}";
            if (entry.Element.Dependence is not null && (IsImpossible(entry.Element, guarded) || IsImpossible(entry.Element, bare)))
            {
                yield return $"with its dependence, {entry.Name} comes out {(entry.Element.IsAnd ? "more" : "less")} "
                    + "likely than one of its inputs, "
                    + "which no events can be; put the likeliest input first, or lower the dependence";
            }
        }
    }

    private static string Names(IEnumerable<Entry> entries) => string.Join(", ", entries.Select(entry => entry.Name));

    /// <summary>Whether a gate breaks the bounds of Fréchet, as the dependence formulas do if a later input is much the likelier.</summary>
    private static bool IsImpossible(Element gate, RiskPicture picture)
    {
        const double rounding = 1e-9;
        double result = picture.Likelihoods.BeforeBarriers(gate.Name).Peak;
        var inputs = gate.Inputs.Select(input => picture.Likelihoods.Of(input).Peak);
        return gate.IsAnd ? result > inputs.Min() * (1 + rounding) : result < inputs.Max() * (1 - rounding);
    }
}
