using FeSurrogate.Facilities.SaltCaverns.Binding;
using FeSurrogate.Facilities.SaltCaverns.Physics;
using FeSurrogate.Facilities.SaltCaverns.Quantities;
using FeSurrogate.Facilities.SaltCaverns.Reporting;
using FeSurrogate.Facilities.Shared.Loading;
using FeSurrogate.Facilities.Shared.Meshes;
using FeSurrogate.Facilities.Shared.Readings;
using FeSurrogate.Mechanics.Meshes;
using FeSurrogate.Results;

namespace FeSurrogate.Facilities.SaltCaverns.Detail;

/// <summary>
/// Follows one run for its result and for the files of `solve`. Its critical moment is when the wall is nearest to dilating.
/// </summary>
internal sealed class CavernDetail : ICavernObserver
{
    private readonly Gauge gauge;

    private readonly bool writesAllFrames;
    private readonly string? folder;
    private readonly CavernHistory history;
    private readonly FieldFrames? frames;
    private readonly StressPaths? paths;
    private readonly int severityColumn;
    private CavernMoment critical;
    private double worst = double.NegativeInfinity;

    public CavernDetail(Gauge gauge, WallCriteria criteria, CavernDefinition definition, string? folder)
    {
        this.gauge = gauge;
        this.folder = folder;
        Criteria = criteria;
        writesAllFrames = definition.WritesAllFrames;
        history = new CavernHistory(gauge);
        frames = folder is null ? null : new FieldFrames(gauge, folder);
        paths = Array.Exists(gauge.Sites.Wall, site => gauge.Criteria[site.Region] is not null) ? new StressPaths(gauge) : null;
        severityColumn = history.ColumnOf(paths is null ? "von_mises" : "dilatancy_factor");
    }

    public WallCriteria Criteria { get; }

    public CavernRun Run => gauge.Run;

    public void Observe(in CavernMoment moment)
    {
        foreach (var recorder in Criteria.Recorders)
            recorder.Observe(moment);
        paths?.Add(moment, history.StartsStretch);
        history.Add(moment);
        double severity = history.Latest(severityColumn);
        if (severity > worst)
        {
            moment.Rest?.FillInAll();
            critical = moment with { Rest = null, Rock = moment.Rock.Copy(double.IsFinite(worst) ? critical.Rock : null) };
            worst = severity;
        }
        if (moment.Phase >= 0 && (moment.EndsPhase || (moment.IsRecord && writesAllFrames)))
        {
            moment.Rest?.FillInAll();
            frames?.Write(moment);
        }
    }

    public SaltCavernResult Finish(MeshResult mesh)
    {
        var run = gauge.Run;
        var phases = run.Cavern.Phases;
        frames?.Write(critical);
        return new SaltCavernResult
        {
            Volume = run.Rock.FirstVolume,
            Solver = SolverEffort.Of(run.Stepper, run.Shortcut) with
            {
                RoundedSolves = run.Rock.RoundedSolves > 0 ? run.Rock.RoundedSolves : null,
                MeshUpdates = run.Cavern.UpdatesGeometry ? run.Rock.Reshapings : null,
                HeatShapes = run.Heat?.Shapes.Count,
            },
            Phases = [.. phases.Select((phase, index) => new PhaseEnd { Name = phase.Name, End = phases.StartOf(index + 1) })],
            Mesh = mesh,
            Extremes = Criteria.Extremes(),
            CriticalTime = critical.Time,
            Contours = Contours(run.Cavern.Mesh),
            History = history.Describe(),
            StressPaths = paths?.Describe(critical),
            Files = folder is null || frames is null ? null : [frames.Finish(), history.Save(folder)],
        };
    }

    private CavernContours Contours(Mesh mesh)
    {
        int[] nodes = MeshDescription.NodesNearCavern(mesh);
        double[] Field(string quantity)
        {
            var read = CavernQuantity.Named(quantity).AtSite!;
            return nodes.Select(node => read(gauge, critical, gauge.Sites.Nodes[node])).Rounded();
        }

        return new CavernContours
        {
            DilatancyFactor = paths is null ? null : Field("dilatancy_factor"),
            VonMises = Field("von_mises"),
            Displacement = Field("displacement"),
            Temperature = gauge.Run.Cavern.ConductsHeat ? Field("temperature") : null,
        };
    }
}
