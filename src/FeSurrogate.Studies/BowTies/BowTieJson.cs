using System.Text.Json.Nodes;
using FeSurrogate.Facilities.BowTies;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.BowTies;

/// <summary>A solved bow-tie in results.json. A field that ends in _without_barriers is that of the same name with every barrier lost.</summary>
internal sealed class BowTieJson(BowTieModel model, RiskPicture guarded, RiskPicture bare)
{
    private (string Suffix, RiskPicture Picture)[] Pictures => [("", guarded), ("_without_barriers", bare)];

    public JsonObject Summary(IReadOnlyList<Element> elements)
    {
        var json = new JsonObject { ["scale"] = model.InProbabilities ? "probability" : "rating" };
        foreach (var (suffix, picture) in Pictures)
        {
            var top = picture.TopEvent;
            json[$"top_event{suffix}"] = Vertices(top);
            json[$"score{suffix}"] = model.InProbabilities ? null : top.CentreOfGravity;
            json[$"converted_probability{suffix}"] = model.InProbabilities ? null : RatingScale.ToProbability(top.CentreOfGravity);
            json[$"total_risk{suffix}"] = elements.Any(element => element.Role == Role.Consequence) ? picture.TotalRisk : null;
        }
        json["top_gate"] = Describe(model.Entries[0], elements[0]);
        foreach (var role in Enum.GetValues<Role>().Where(role => role != Role.TopEvent))
        {
            json[$"{Key(Entry.Word(role))}s"] = Json.Map(
                model
                    .Entries.Zip(elements)
                    .Where(pair => pair.First.Role == role)
                    .Select(pair => (pair.First.Name, (JsonNode?)Describe(pair.First, pair.Second)))
            );
        }
        json["experts"] = Json.Map(model.Experts.Select(expert => expert.Name), model.Experts.Select(expert => expert.Weight));
        json["grades"] = ByGrade(RatingScale.Grades.Select(Vertices));
        json["risk_classes"] = ByGrade(RatingScale.RiskClasses.Select(Vertices));
        return json;
    }

    private static string Key(string words) => words.Replace(' ', '_');

    private static JsonArray Vertices(Triangle triangle) => Json.Numbers(triangle.Vertices);

    private static JsonObject ByGrade(IEnumerable<JsonNode?> values) => Json.Map(RatingScale.Names.Select(Key).Zip(values));

    private JsonObject Describe(Entry entry, Element element)
    {
        var json = new JsonObject { ["label"] = element.Label };
        if (!entry.NeedsEstimate)
        {
            json["gate"] = element.IsAnd ? "and" : "or";
            json["dependence"] = element.Dependence is { } dependence ? Vertices(dependence) : null;
        }
        if (element.Role is not (Role.Threat or Role.EscalationFactor or Role.Condition))
            json[entry.InputsKey] = Json.Texts(element.Inputs);
        if (element.Role is not (Role.Barrier or Role.Condition))
            json[entry.BarriersKey] = Json.Texts(element.Barriers);
        if (entry.Estimate is { } estimate)
            AddEstimate(json, estimate, element.Role);

        foreach (var (suffix, picture) in element.Role is Role.Barrier or Role.Condition ? Pictures[..1] : Pictures)
        {
            json[$"likelihood{suffix}"] = Vertices(picture.Likelihoods.Of(element.Name));
            if (element.Role != Role.Consequence)
                continue;
            var risk = picture.Risk(element);
            double[] degrees = RatingScale.ClassDegrees(risk);
            json[$"risk{suffix}"] = Vertices(risk);
            json[$"risk_degrees{suffix}"] = ByGrade(degrees.Select(Json.Number));
            json[$"risk_class{suffix}"] = Key(RatingScale.Names[Array.FindLastIndex(degrees, degree => degree >= degrees.Max() - 1e-12)]);
        }
        return json;
    }

    private static void AddEstimate(JsonObject json, Estimate estimate, Role role)
    {
        string scale = estimate.IsRating ? "rating" : "probability";
        json[role == Role.Consequence ? "severity" : scale] = Vertices(estimate.Value);
        if (estimate.IsRating)
            json["score"] = estimate.Value.CentreOfGravity;
        if (estimate.IsRating && role != Role.Consequence)
            json["converted_probability"] = RatingScale.ToProbability(estimate.Value.CentreOfGravity);
        if (estimate.Experts is { } experts)
            json["experts"] = experts;
        if (estimate.Origin is { } origin)
            json["origin"] = origin.DeepClone();
    }
}
