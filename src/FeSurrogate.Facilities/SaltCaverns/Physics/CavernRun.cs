using FeSurrogate.Facilities.Shared.Loading;
using FeSurrogate.Facilities.Shared.Rocks;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Ripples;
using FeSurrogate.Mechanics.Solver;
using FeSurrogate.Mechanics.Stepping;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Facilities.SaltCaverns.Physics;

/// <summary>
/// One run of a cavern through its phases. A run that cannot go on throws a <see cref="Numerics.ComputationException"/>.
/// </summary>
internal sealed class CavernRun
{
    /// <summary>
    /// How far the wall may creep before the mesh follows, at the default tolerance. The error is of second order in it.
    /// </summary>
    private const double StrainPerShape = 0.025;

    private readonly Action afterStep;
    private readonly double[] warming;
    private ICavernObserver[] observers = [];
    private LoadHistory history;
    private LongPhases? longPhases;
    private long moments;
    private int heatShape;
    private (double Time, double Volume, double Pressure) lastResized;
    private LoadSample sample = LoadSample.InSitu;

    public CavernRun(SaltCavern cavern, CancellationToken cancellation, LaneWidth? width = null, ArrayStore? store = null)
    {
        Cavern = cavern;
        Cancellation = cancellation;
        InSitu = cavern.InSitu();
        afterStep = ReportStep;
        double? strainPerShape = cavern.UpdatesGeometry
            ? StrainPerShape * Math.Cbrt(Math.Min(1, cavern.Tolerance / TimeStepper.DefaultTolerance))
            : null;
        Material[] materials = [.. cavern.Rocks.Select(rock => rock.Material)];
        Rock = new RockMass(cavern.Discretisation, materials, InSitu, width, strainPerShape, store);
        cavern.Rocks.RefuseInSituYield(Rock.Points, point => $"{cavern.Discretisation.Layout.Positions[point]}");
        Stepper = new TimeStepper(Rock, cavern.Tolerance, cancellation);
        Heat = cavern.ConductsHeat ? cavern.NewHeat(Rock.FirstVolume) : null;
        warming = new double[Heat is null ? 0 : Rock.Points.Count];
        history = new LoadHistory(cavern.Phases, Heat, []);
        sample = sample with { Temperature = Heat?.CavernTemperature ?? double.NaN };
        lastResized = (0, Rock.FirstVolume, 0);
    }

    public SaltCavern Cavern { get; }

    public CancellationToken Cancellation { get; }

    public InSitu InSitu { get; }

    public RockMass Rock { get; }

    public TimeStepper Stepper { get; }

    public CavernHeat? Heat { get; }

    /// <summary>How the long phases were stepped; null if there was none.</summary>
    public LongPhaseCounts? Shortcut => longPhases?.Counts;

    /// <summary>The latest stretch that the whole rock has taken or been brought to the end of.</summary>
    public LoadSample Latest => sample;

    /// <summary>The rate of volume loss at the moment being observed, as that moment is approached.</summary>
    public double VolumeLossRate => sample.Duration > 0 ? Rock.VolumeLossRate(Stepper, sample.Duration) : 0;

    public void Run(params ICavernObserver[] observers)
    {
        this.observers = observers;
        history = new LoadHistory(Cavern.Phases, Heat, observers.SelectMany(observer => observer.Stops));
        bool mayShorten = !Cavern.TakesFullSteps && !observers.Any(observer => observer.NeedsFullSteps);
        ReportStep();
        foreach (var (index, phase) in Cavern.Phases.Index())
        {
            if (mayShorten && phase.IsLong)
                (longPhases ??= new LongPhases(this, observers.Any(observer => observer.ReadsRock))).Run(history.Of(index));
            else
                TakeInFull(phase, history.Of(index));
        }
    }

    /// <summary>Steps the whole rock through a stretch that ends with these amounts of the shapes of warming.</summary>
    public void Take(in LoadSample next, ReadOnlySpan<double> amounts, ISealedFluid? fluid = null)
    {
        sample = next;
        StepTo(next.Load, amounts);
        if (fluid is not null)
            Rock.Seal(fluid);
        Stepper.Advance(next.Duration, afterStep);
    }

    /// <summary>Begins a load step of the rock.</summary>
    public void StepTo(IWallPressure load, ReadOnlySpan<double> amounts)
    {
        Heat?.Shapes.Expand(amounts, warming);
        Rock.StepTo(load, warming);
    }

    /// <summary>
    /// Tells the contents what room they have, where the mesh follows the closure. They are <paramref name="ahead"/> of the rock in
    /// time.
    /// </summary>
    public void ResizeContents(double pressure, double ahead = 0)
    {
        if (!Cavern.UpdatesGeometry || Heat is null)
            return;
        double volume = Rock.Volume;
        double elapsed = Stepper.Time - lastResized.Time;
        // The elastic part does not go on as it has, and the first phase is all of that kind.
        double crept = volume - lastResized.Volume - Rock.Compliance * (pressure - lastResized.Pressure);
        double growth = sample.Phase > 0 && elapsed > 0 ? crept / (volume * elapsed) : 0;
        Heat.Resize(volume * (1 + growth * ahead), growth, elapsed);
        lastResized = (Stepper.Time, volume, pressure);
        if (heatShape != Rock.Reshapings)
            Heat.Move(Cavern.ConductionOn(Rock.System.Discretisation), SaltCavern.ExtentOf(Rock.System.Discretisation.Mesh).Height);
        heatShape = Rock.Reshapings;
    }

    /// <summary>Shows the observers the end of a stretch that only the wall has taken.</summary>
    public void ReportWall(in LoadSample taken, double time, in RockState rock, IRestOfRock rest, bool isPeak, double volumeLoss) =>
        Report(
            new CavernMoment
            {
                Number = moments++,
                Time = time,
                Phase = taken.Phase,
                IsRecord = taken.IsRecord,
                EndsPhase = false,
                Rock = rock,
                Rest = rest,
                IsPeak = isPeak,
                Load = taken.Load,
                IsDrivenByFlow = taken.IsDrivenByFlow,
                VolumeLoss = volumeLoss,
                Temperature = taken.Temperature,
                GasMass = taken.GasMass,
            }
        );

    private void TakeInFull(LoadPhase phase, IEnumerable<LoadSample> samples)
    {
        double[] amounts = new double[Heat?.Shapes.Count ?? 0];
        double gasMass = Heat?.GasMass ?? 0;
        SealedStart? start = null;
        foreach (var next in samples)
        {
            Heat?.Flow.WriteAmounts(amounts);
            ISealedFluid? fluid = null;
            if (phase.Brine?.Seal is { } seal)
            {
                start ??= new SealedStart(next.Load.From.Pressure, Rock.Volume, sample.Temperature, Stepper.State[Rock.Points.OwnVariable]);
                fluid = new SealedBrine(seal, start.Value, sample.Temperature, next, Rock.Volume);
            }
            else if (next.IsDrivenByFlow && Cavern.UpdatesGeometry)
            {
                fluid = new SealedGas(Cavern.Gas!.Gas, gasMass, sample.Temperature, next);
            }
            Take(next, amounts, fluid);
            history.Raise(Rock.FluidRise);
            ResizeContents(next.Load.Pressure + Rock.FluidRise);
            gasMass = Heat?.GasMass ?? 0;
        }
    }

    private void ReportStep()
    {
        bool arrived = sample.Phase < 0 || Stepper.Fraction == 1;
        var load = sample.Load with { Share = double.Lerp(sample.FirstShare, sample.Load.Share, Stepper.Fraction) };
        bool fillsRoom = Cavern.UpdatesGeometry && !sample.IsDrivenByFlow && sample.GasMass > 0 && longPhases is not { IsRunning: true };
        Report(
            new CavernMoment
            {
                Number = moments++,
                Time = Stepper.Time,
                Phase = sample.Phase,
                IsRecord = arrived && sample.IsRecord,
                EndsPhase = arrived && sample.EndsPhase,
                Rock = Rock.View(Stepper.State),
                IsPeak = true,
                Load = load.RaisedBy(Rock.FluidRise),
                IsDrivenByFlow = sample.IsDrivenByFlow,
                VolumeLoss = Rock.VolumeLoss,
                Temperature = sample.Temperature,
                GasMass = fillsRoom && arrived ? Heat!.Gas!.Value.Density * Rock.Volume : sample.GasMass,
            }
        );
    }

    private void Report(in CavernMoment moment)
    {
        foreach (var observer in observers)
            observer.Observe(moment);
    }
}
