using FeSurrogate.Facilities.Shared.Loading;
using FeSurrogate.Facilities.Shared.Rocks;
using FeSurrogate.Mechanics.Heat;
using FeSurrogate.Mechanics.Ripples;
using FeSurrogate.Mechanics.Solids.Heat;
using FeSurrogate.Mechanics.Solids.Solver;
using FeSurrogate.Mechanics.Solver;
using FeSurrogate.Mechanics.Stepping;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Facilities.CavernFields.Physics;

/// <summary>
/// One run of a field through its caverns' phases. A run that cannot go on throws a <see cref="Numerics.ComputationException"/>.
/// </summary>
internal sealed class FieldRun
{
    /// <summary>A solid's mesh errs by a per cent or more. Steps with this many times a section's tolerance add a tenth of that.</summary>
    private const double FullStepLeniency = 10;

    private readonly Action afterStep;
    private readonly CavernHeat?[] heats;
    private readonly ThermalSkin?[] skins;
    private readonly double[] startVolumes;
    private readonly (int Phase, SealedStart Start)?[] seals;
    private IFieldObserver[] observers = [];
    private FieldRow previous;
    private FieldRow latest;
    private AlignedArray? scratch;
    private long moments;

    public FieldRun(CavernField field, Execution execution, LaneWidth? width = null)
    {
        Field = field;
        Cancellation = execution.Cancellation;
        afterStep = ReportStep;
        Rock = new SolidRock(
            field.Stiffness,
            [.. field.Rocks.Select(rock => rock.Material)],
            field.InSituStress,
            field.TemperatureAt,
            execution.Threads,
            Cancellation,
            width
        );
        field.Rocks.RefuseInSituYield(Rock.Points, point => $"{field.Geometry.Places[point]}");
        Stepper = new TimeStepper(Rock, field.Tolerance, Cancellation);
        heats = new CavernHeat?[field.Caverns.Count];
        skins = new ThermalSkin?[heats.Length];
        Columns = [.. field.Caverns.Select((cavern, wall) => cavern.ConductsHeat ? AddHeat(cavern, wall) : [])];

        startVolumes = Array.ConvertAll(field.Geometry.Caverns, cavern => cavern.Volume);
        seals = new (int, SealedStart)?[heats.Length];
        previous = latest = new FieldRow(0, [], []);
    }

    public CavernField Field { get; }

    public CancellationToken Cancellation { get; }

    public SolidRock Rock { get; }

    public TimeStepper Stepper { get; }

    /// <summary>For each cavern, the points that its heat reaches.</summary>
    public HeatedPoint[][] Columns { get; }

    /// <summary>How the long phases were stepped; null if there was none.</summary>
    public LongPhaseCounts? Shortcut { get; private set; }

    public void Run(params IFieldObserver[] followers)
    {
        observers = followers;
        var timeline = new FieldTimeline(Field, heats, [.. observers.SelectMany(observer => observer.Stops)]);
        previous = latest = timeline.Start;
        Report(0, latest.Caverns, Rock.VolumeOf, Rock.View(Stepper.State));
        if (Field is { HasLongPhase: true, TakesFullSteps: false } && !observers.Any(observer => observer.NeedsFullSteps))
        {
            Shortcut = new FieldLongPhases(this, timeline, observers.Any(observer => observer.ReadsRock)).Run(latest);
            return;
        }
        while (timeline.Next() is { } row)
            Take(latest, row, timeline);
    }

    public LoadPhase PhaseOf(FieldRow row, int cavern) => Field.Caverns[cavern].Phases[row.Caverns[cavern].Phase];

    /// <summary>Steps the whole rock from one row to the next.</summary>
    public void Take(FieldRow from, FieldRow to, FieldTimeline timeline)
    {
        for (int cavern = 0; cavern < heats.Length; cavern++)
        {
            if (to.Caverns[cavern].HasStarted && !from.Caverns[cavern].HasStarted && Rock.Excavate(cavern))
                Settle(from);
        }
        previous = from;
        latest = to;
        StepTo([.. to.Caverns.Select(cavern => (IWallPressure)cavern.Load)], to.Profiles, [.. heats.Select((_, cavern) => SealOf(cavern))]);
        Stepper.Leniency = FullStepLeniency;
        Stepper.Advance(to.Time - from.Time, afterStep);
        Stepper.Leniency = 1;
        for (int cavern = 0; cavern < heats.Length; cavern++)
        {
            timeline.Raise(cavern, Rock.FluidRises[cavern]);
            to.Caverns[cavern] = to.Caverns[cavern] with { Load = to.Caverns[cavern].Load.RaisedBy(Rock.FluidRises[cavern]) };
        }
    }

    /// <summary>Brings the rock to equilibrium with a row at once.</summary>
    public void Settle(FieldRow row)
    {
        StepTo([.. row.Caverns.Select(cavern => (IWallPressure)cavern.Load)], row.Profiles);
        Stepper.Advance(0, () => { });
    }

    /// <summary>Begins a load step of the rock.</summary>
    public void StepTo(IWallPressure[] loads, double[][] profiles, ISealedFluid?[]? fluids = null)
    {
        void Warm(RockWarming warming)
        {
            for (int cavern = 0; cavern < skins.Length; cavern++)
            {
                if (skins[cavern] is { } skin)
                    warming.Add(Columns[cavern], skin, profiles[cavern]);
            }
        }
        Rock.StepTo(loads, Array.Exists(skins, skin => skin is not null) ? Warm : null, fluids);
    }

    /// <summary>The rates of volume loss at the moment being observed, as that moment is approached.</summary>
    public double[] VolumeLossRates()
    {
        const double Tried = 1e-3;
        double duration = latest.Time - previous.Time;
        var earlier = scratch ??= Rock.Points.NewState();
        double[] Volumes() => [.. heats.Select((_, cavern) => Rock.VolumeOf(cavern))];
        double[] VolumesBefore(double share)
        {
            StateAlgebra.Sum(Rock.Points.Width, earlier, new(1, Stepper.State), new(-share * duration, Stepper.Rates));
            Rock.Equilibrate(Stepper.Fraction - share, earlier);
            return Volumes();
        }

        double whole = Field.Geometry.Caverns.Sum(cavern => cavern.Volume);
        double now = Volumes().Sum();
        double[] before = VolumesBefore(Tried);
        double share = BackwardDifference.Resolving(Tried, whole - now, whole - before.Sum());
        before = share > Tried && duration > 0 ? VolumesBefore(share) : before;
        double span = share * duration;
        Rock.Equilibrate(Stepper.Fraction, Stepper.State);
        return
        [
            .. before.Select(
                (volume, cavern) => span > 0 ? (volume - Rock.VolumeOf(cavern)) / (span * Field.Geometry.Caverns[cavern].Volume) : 0
            ),
        ];
    }

    /// <summary>A cavern's loss counts from its own start.</summary>
    public void Report(
        double time,
        CavernNow[] caverns,
        Func<int, double> volumeOf,
        in SolidState rock,
        IRestOfRock? rest = null,
        bool isPeak = true
    )
    {
        double[] losses = new double[caverns.Length];
        for (int cavern = 0; cavern < caverns.Length; cavern++)
        {
            startVolumes[cavern] = caverns[cavern].HasStarted ? startVolumes[cavern] : volumeOf(cavern);
            losses[cavern] = (startVolumes[cavern] - volumeOf(cavern)) / Field.Geometry.Caverns[cavern].Volume;
        }
        var moment = new FieldMoment(moments++, time, caverns, losses, rock) { Rest = rest, IsPeak = isPeak };
        foreach (var observer in observers)
            observer.Observe(moment);
    }

    private HeatedPoint[] AddHeat(FieldCavern cavern, int wall)
    {
        var space = Field.Geometry.Caverns[wall];
        var columns = new WallColumns(
            Field.Geometry,
            wall,
            [.. Field.Rocks.Select(rock => rock.Thermal!)],
            CavernHeat.FilmOf(cavern.Gas),
            Field.TemperatureAt,
            Field.Duration
        );
        heats[wall] = new CavernHeat(
            cavern.Gas,
            columns.NewFlow(HeatFlow.DefaultTolerance * CavernHeat.FinenessAt(Field.Tolerance)),
            space.Volume,
            space.FloorDepth - space.RoofDepth
        );
        skins[wall] = columns.Skin;
        return columns.Places();
    }

    private SealedBrine? SealOf(int cavern)
    {
        if (PhaseOf(latest, cavern).Brine?.Seal is not { } seal)
            return null;
        var before = previous.Caverns[cavern];
        var now = latest.Caverns[cavern];
        if (seals[cavern]?.Phase != now.Phase)
            seals[cavern] = (
                now.Phase,
                new SealedStart(
                    now.Load.From.Pressure,
                    Rock.VolumeOf(cavern),
                    before.Temperature,
                    Stepper.State[Rock.Points.OwnVariable + cavern]
                )
            );
        return new SealedBrine(
            seal,
            seals[cavern]!.Value.Start,
            before.Temperature,
            LoadSample.InSitu with
            {
                Load = now.Load,
                Temperature = now.Temperature,
            },
            Rock.VolumeOf(cavern)
        );
    }

    private void ReportStep()
    {
        double fraction = Stepper.Fraction;
        CavernNow Between(CavernNow now, int cavern)
        {
            var before = previous.Caverns[cavern];
            double firstShare = before.Load.Share == 1 ? 0 : before.Load.Share;
            return now with
            {
                Load = (now.Load with { Share = double.Lerp(firstShare, now.Load.Share, fraction) }).RaisedBy(Rock.FluidRises[cavern]),
                IsRecord = now.IsRecord && fraction == 1,
                EndsPhase = now.EndsPhase && fraction == 1,
            };
        }
        Report(
            double.Lerp(previous.Time, latest.Time, fraction),
            [.. latest.Caverns.Select(Between)],
            Rock.VolumeOf,
            Rock.View(Stepper.State)
        );
    }
}
