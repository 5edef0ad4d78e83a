using System.Collections.Concurrent;
using FeSurrogate.Facilities.SaltCaverns.Binding;
using FeSurrogate.Facilities.SaltCaverns.Detail;
using FeSurrogate.Facilities.SaltCaverns.Physics;
using FeSurrogate.Facilities.SaltCaverns.Quantities;
using FeSurrogate.Facilities.SaltCaverns.Reporting;
using FeSurrogate.Facilities.Shared.Rocks;
using FeSurrogate.Mechanics.Criteria;
using FeSurrogate.Mechanics.Meshes;
using FeSurrogate.Mechanics.Solver;
using FeSurrogate.Numerics;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Results;
using FeSurrogate.Studies.Models;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Facilities.SaltCaverns;

/// <summary>A salt cavern as a model: each sample is one finite-element run.</summary>
internal sealed class SaltCavernModel : StudyModel
{
    private const double TighterSteps = 30;

    private readonly IReadOnlyList<OutputTemplate> templates;
    private readonly Lazy<MeshedCavern> nominal;
    private readonly Lazy<RandomFields> fields;
    private readonly bool refined;
    private readonly ConcurrentStack<ArrayStore> stores = [];

    private SaltCavernModel(
        CavernDefinition definition,
        IReadOnlyList<ModelInput> inputs,
        IReadOnlyList<OutputTemplate> templates,
        Lazy<MeshedCavern> nominal,
        bool refined
    )
        : base(inputs, [.. templates.Select(template => template.Describe(() => nominal.Value))])
    {
        Definition = definition;
        this.templates = templates;
        this.nominal = nominal;
        this.refined = refined;
        fields = new(() => nominal.Value.Expand(definition.Fields));
    }

    private delegate ICavernObserver Follower(Gauge gauge, IEnumerable<(string Name, OutputRecorder Recorder)> outputs);

    public CavernDefinition Definition { get; }

    /// <summary>The mesh at the variables' means.</summary>
    public MeshedCavern Nominal => nominal.Value;

    public override bool IsExpensive => true;

    /// <summary>
    /// Meshes the cavern and checks the outputs against it. Gmsh waits until its mesh is needed, as `analyze` may never need it.
    /// </summary>
    public static SaltCavernModel Create(
        CavernDefinition definition,
        IReadOnlyList<ModelInput> inputs,
        IReadOnlyList<OutputTemplate> templates,
        bool refined
    )
    {
        var source = definition.Table.Source;
        var nominal = new Lazy<MeshedCavern>(() =>
        {
            MeshedCavern meshed;
            try
            {
                meshed = new MeshedCavern(definition, source.Nominal, refined);
            }
            catch (Exception problem) when (problem is MeshException or ComputationException)
            {
                throw definition.Geometry.Blame(problem as MeshException ?? new MeshException(problem.Message));
            }
            foreach (var template in templates)
                template.Check(meshed);
            return meshed;
        });
        if (!definition.Geometry.NeedsGmsh || source.Fields.Count > 0)
            _ = nominal.Value;
        var model = new SaltCavernModel(definition, inputs, templates, nominal, refined);
        if (source.Fields.Count > 0 && !refined)
            source.Warnings.AddRange(model.fields.Value.Warnings(nominal.Value.TallestOnWall));
        return model;
    }

    public override string? WhyInvalid(ReadOnlySpan<double> inputs) =>
        Definition.Geometry.IsFixed ? null : Definition.Geometry.WhyInvalid(inputs.ToArray())?.Message;

    public override StudyModel Refined(bool inSpace, bool inTime) =>
        Create(inTime ? Definition with { Tolerance = Definition.Tolerance / TighterSteps } : Definition, Inputs, templates, inSpace);

    public override IEnumerable<ModelVariant> Variants()
    {
        const string OfSmoothing = "the smoothing of the outline decides it, so set smoothing to how round the real wall's corners are";
        ModelVariant Variant(string name, string advice, CavernDefinition changed) =>
            new(name, advice, Create(changed, Inputs, [.. templates.Select(template => template.For(changed))], refined: false));
        if (Definition.Geometry.WithSmoothingTimes(0.5) is { } sharper)
            yield return Variant("half_smoothing", OfSmoothing, Definition with { Geometry = sharper });
        if (Definition.Geometry.WithSmoothingTimes(2) is { } rounder)
            yield return Variant("double_smoothing", OfSmoothing, Definition with { Geometry = rounder });
        if (Definition.MakePhases(Definition.Table.Source.Nominal, Nominal.Mesh).Any(phase => phase.IsLong))
            yield return Variant(
                "full_steps",
                "the long steps behind the wall are too long; lower tolerance under [model.solver]",
                Definition with
                {
                    TakesFullSteps = true,
                }
            );
        if (Definition.Phases[0] is { Steps.InMoreStages: { } steps } leaching)
            yield return Variant(
                "double_stages",
                "the stages of leaching decide it, so raise stages, or read it in a later phase",
                Definition with
                {
                    Phases = [leaching with { Steps = steps }, .. Definition.Phases.Skip(1)],
                }
            );
    }

    public override void Evaluate(Batch batch, CancellationToken cancellation)
    {
        var store = stores.TryPop(out var idle) ? idle : new ArrayStore();
        for (int sample = 0; sample < batch.Count; sample++)
        {
            Run(batch, sample, null, cancellation, store);
            store.Reclaim();
        }
        stores.Push(store);
    }

    public override RunDetail EvaluateInDetail(Batch sample, DetailRequest request)
    {
        CavernDetail? detail = null;
        Run(
            sample,
            0,
            (gauge, outputs) => detail = new CavernDetail(gauge, new WallCriteria(gauge, outputs), Definition, request.Folder),
            request.Execution.Cancellation
        );
        if (sample.Failure(0) is not null || detail is null)
            return new RunDetail(null);
        var ofChoices = detail
            .Criteria.UnreadNearFailure()
            .SelectMany(own => OutputWarnings.Of($"the criterion {own.Request.Quantity.Name}", own, Nominal, isOutput: false));
        foreach (string warning in detail.Criteria.Warnings().Concat(ofChoices).Concat(SetupWarnings.OfOneRun(detail.Run)))
            sample.Warn(0, warning);
        var result = detail.Finish(Definition.Describe(Nominal)) with
        {
            RandomFields = Definition.Fields.Count > 0 ? fields.Value.Describe() : null,
            Survey = Definition.Geometry.Sonar,
        };
        return new RunDetail(result) { Extremes = result.Extremes, FailedCriteria = detail.Criteria.Failures() };
    }

    public override IEnumerable<FailedCriterion> FailedAmong(IReadOnlyDictionary<string, OutputValue> outputs) =>
        from template in templates
        let value = outputs[template.Table.Name].Components.Max()
        where template.Criterion is { } quantity && quantity.Fails(value)
        select new FailedCriterion
        {
            Criterion = template.Criterion!.FailureCondition,
            Output = template.Table.Name,
            Value = value,
            Unit = template.Criterion.Unit,
        };

    public override (double Start, double End)? PeriodOf(string output, double[] inputs) =>
        templates.First(own => own.Table.Name == output).Period(inputs);

    /// <summary>A cavern that Gmsh meshes is left out, as `analyze` must work without it.</summary>
    public override ModelResult? Sketch(IReadOnlyDictionary<string, OutputValue> predicted)
    {
        if (Definition.Geometry.NeedsGmsh)
            return null;
        var places =
            from profile in templates.Zip(Outputs)
            where profile.First.IsDilatancyProfile
            let along = profile.Second.Coordinates.ToDictionary(coordinate => coordinate.Name, coordinate => coordinate.Values)
            from factor in predicted[profile.Second.Name].Components.Index()
            select new PredictedPlace(along["radius"][factor.Index], along["depth"][factor.Index], factor.Item);
        return new SaltCavernResult
        {
            Volume = WallLoad.VolumeOf(Nominal.Mesh),
            Mesh = Definition.Describe(Nominal),
            PredictedWorst = places.MaxBy(place => place.DilatancyFactor),
        };
    }

    public override IModelTrial Trial(Action<string> warn) => new CavernTrial(this, warn);

    /// <summary>Evaluates a batch of one sample with one more observer.</summary>
    public void Follow(Batch sample, Func<Gauge, ICavernObserver> follow, CancellationToken cancellation) =>
        Run(sample, 0, (gauge, _) => follow(gauge), cancellation);

    private void Run(Batch batch, int sample, Follower? follow, CancellationToken cancellation, ArrayStore? store = null)
    {
        double[] inputs = batch.InputsOf(sample);
        try
        {
            var meshed = MeshFor(inputs);
            var layout = meshed.Discretisation.Layout;
            var samples = fields.Value.Sample(inputs, layout.Ranges.Count, region => layout.PositionsIn(region).ToArray());
            var run = new CavernRun(Definition.Make(meshed, samples), cancellation, store: store);
            OutputRecorder[] recorders = [.. templates.Select(template => template.Recorder(run, meshed, samples))];
            var named = templates.Zip(recorders, (template, recorder) => (template.Table.Name, Recorder: recorder));
            var watch = new ValidityWatch(meshed.Sites, run)
            {
                WatchesTop = templates.Any(template => template.ReadsTop) || meshed.Sites.On(Boundary.Top) is [{ Position.Depth: 0 }, ..],
                WatchesGasMass = recorders.Any(recorder => recorder.Request.Quantity.Name is "gas_mass" or "gas_volume" or "gas_energy"),
            };
            var ownGauge = new Gauge(run, meshed.Sites, [.. run.Cavern.Rocks.Select(rock => rock.Dilatancy)]);
            var tension = new TensionWatch(ownGauge);
            ICavernObserver[] follower = follow is null ? [] : [follow(ownGauge, named)];
            run.Run([.. recorders, watch, tension, .. follower]);

            double[] values = [.. recorders.SelectMany(recorder => recorder.Finish())];
            if (values.Length != this.ComponentCount())
                throw new ComputationException(
                    "a vector output has other nodes than at the variables' means; reduce it with space = \"max\""
                );
            for (int component = 0; component < values.Length; component++)
                batch.Output(component)[sample] = values[component];
            string[] warnings =
            [
                .. tension.Warnings(),
                .. watch.Warnings(),
                .. OutputWarnings.OfUnjudgedRock(run, meshed, recorders, watch),
                .. named.SelectMany(output => OutputWarnings.Of(output.Name, output.Recorder, meshed)),
                .. meshed.Made.Warnings,
                .. SetupWarnings.Of(run, meshed, templates.Any(template => template.IsSubsidence)),
            ];
            foreach (string warning in warnings)
                batch.Warn(sample, warning);
            if (recorders.Select(recorder => recorder.Gauge.FirstLargestFactor).FirstOrDefault(seen => seen is not null) is { } capped)
                batch.Warn(
                    sample,
                    $"a stress lies where the dilatancy boundary has shrunk to nothing, as in tension, first {capped.WhereAndWhen}; "
                        + $"its factor is given as {DilatancyCriterion.LargestFactor}"
                );
        }
        catch (Exception problem) when (problem is ComputationException or MeshException)
        {
            batch.Fail(sample, problem.Message);
        }
    }

    private MeshedCavern MeshFor(double[] inputs)
    {
        if (Definition.Geometry.IsFixed || inputs.AsSpan().SequenceEqual(Definition.Table.Source.Nominal))
            return Nominal;
        return WhyInvalid(inputs) is { } whyInvalid
            ? throw new ComputationException(whyInvalid)
            : new MeshedCavern(Definition, inputs, refined, Nominal);
    }
}
