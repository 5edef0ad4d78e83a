using System.Text.Json.Nodes;
using FeSurrogate.Facilities.SaltCaverns;
using FeSurrogate.Facilities.SaltCaverns.Outputs;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.SaltCaverns.Detail;

/// <summary>`model.extremes` in results.json: where and when each output takes its value, and whether a criterion fails there.</summary>
internal sealed class WallCriteria
{
    // A wall under no pressure has a normal stress of zero, give or take this.
    private const double StressRounding = 1e3;

    private readonly CavernRun run;
    private readonly List<(string Name, OutputRecorder Recorder)> named;

    /// <summary>A criterion that no output reads is judged too, over the whole wall and the whole run.</summary>
    public WallCriteria(Gauge gauge, IEnumerable<(string Name, OutputRecorder Recorder)> outputs)
    {
        run = gauge.Run;
        named = [.. outputs];
        Unread =
        [
            .. from quantity in CavernQuantity.All
            where quantity is { Limit: not null, AtSite: not null } && !named.Exists(output => output.Recorder.Request.Quantity == quantity)
            select new OutputRecorder(new OutputRequest(quantity, Reduction.Max, Reduction.Max), gauge with { }, gauge.Sites.Wall),
        ];
    }

    /// <summary>Recorders that must follow the run beside the outputs' own.</summary>
    public OutputRecorder[] Unread { get; }

    public JsonObject Extremes() =>
        Json.Map(
            named.Where(output => output.Recorder.Governing is not null),
            output => output.Name,
            output => Describe(output.Recorder.Governing!.Value)
        );

    public JsonArray Failures()
    {
        foreach (var recorder in Unread)
            recorder.Finish();
        JsonArray failures = [];
        foreach (var (name, recorder) in named.Concat(Unread.Select(recorder => (recorder.Request.Quantity.Name, recorder))))
        {
            var quantity = recorder.Request.Quantity;
            if (recorder.Governing is not { } peak || !Fails(recorder, peak))
                continue;
            var failure = Describe(peak);
            failure["criterion"] = $"{quantity.Name} {(quantity.OfWhole is null ? ">=" : ">")} {quantity.Limit}";
            failure["output"] = Unread.Contains(recorder) ? null : name;
            failure["value"] = peak.Value;
            failure["unit"] = quantity.Unit;
            failures.Add((JsonNode)failure);
        }
        return failures;
    }

    private bool Fails(OutputRecorder recorder, Extreme peak)
    {
        var (quantity, _, time) = recorder.Request;
        if (time == Reduction.Range || !(peak.Value > quantity.Limit + (quantity.Unit == "Pa" ? StressRounding : 0)))
            return false;

        // The free ground is always near zero, so off the wall a tension fails only where it could break rock.
        return quantity.Name != "tension"
            || recorder.GoverningSite?.WallTangent is not null
            || peak.Value > run.Cavern.Rocks[recorder.GoverningSite!.Region].TensileStrength;
    }

    private JsonObject Describe(Extreme peak)
    {
        var phases = run.Cavern.Phases;
        int phase = Enumerable.Range(1, phases.Count - 1).Count(next => CavernRun.StartOf(phases, next) * (1 + 1e-9) < peak.Time);
        return new JsonObject
        {
            ["radius"] = peak.Place?.R,
            ["depth"] = peak.Place?.Depth,
            ["time"] = peak.Time,
            ["phase"] = phases[phase].Name,
        };
    }
}
