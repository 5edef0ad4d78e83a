using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Stepping;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>
/// The meshed rock round a cavern. Its stiffness is factored once for each shape that it takes. Creep, yield and heat enter as
/// forces, and displacements count from the in-situ state.
/// </summary>
internal sealed class RockMass : CreepBody
{
    private const int MostFluidIterations = 50;
    private const double FluidRounding = 1e-4;

    private readonly InSitu inSitu;
    private readonly AlignedArray inSituTemperature;
    private readonly UpdatedGeometry? geometry;
    private readonly RoundingGuard rounding;
    private AlignedArray warmingAtStart;
    private AlignedArray warmingAtEnd;
    private AlignedArray? scratch;
    private IWallPressure? pressureAtStart;
    private IWallPressure? pressureAtEnd;
    private ISealedFluid? fluid;
    private bool isHeated;

    /// <summary>With a <paramref name="strainPerShape"/>, the mesh follows the rock whenever the wall has crept by that much.</summary>
    public RockMass(
        Discretisation discretisation,
        IReadOnlyList<Material> materials,
        InSitu inSitu,
        LaneWidth? width = null,
        double? strainPerShape = null,
        ArrayStore? store = null
    )
    {
        this.inSitu = inSitu;
        var layout = discretisation.Layout;
        Points = new MaterialPoints(layout.Ranges, materials, width ?? Lanes.Widest, store: store);
        // Without creep there are few solves, and a mesh that moves is factored too often.
        rounding = new RoundingGuard(this, isWorthwhile: Points.Creeps && strainPerShape is null);
        inSituTemperature = Points.NewArray(Points.Count);
        warmingAtStart = Points.NewArray(Points.Count);
        warmingAtEnd = Points.NewArray(Points.Count);
        foreach (var (region, range) in layout.Ranges.Index())
        {
            for (int point = range.First; point < range.First + range.Count; point++)
            {
                double depth = layout.Positions[point].Depth;
                inSitu.Stress(region, depth).Store(ref Points.InSituStress.First, point, Points.Count);
                Points.Temperature[point] = inSituTemperature[point] = inSitu.Temperature(depth);
            }
        }
        System = new RockSystem(discretisation, Points, inSitu);
        FirstVolume = WallLoad.VolumeOf(discretisation.Mesh);
        geometry = strainPerShape is { } strain ? new UpdatedGeometry(discretisation, Points, inSitu, strain) : null;
        BalanceInSituStress();
    }

    public override MaterialPoints Points { get; }

    /// <summary>That of the shape that the rock now has.</summary>
    public RockSystem System { get; private set; }

    /// <summary>How many equilibria were found with the factor in single precision.</summary>
    public long RoundedSolves { get; private set; }

    /// <summary>How many times the mesh has moved.</summary>
    public int Reshapings { get; private set; }

    /// <summary>While this is set, the mesh stays as it is.</summary>
    public bool HoldsShape { get; set; }

    /// <summary>The cavern's volume before it deforms.</summary>
    public double FirstVolume { get; }

    /// <summary>Its volume in the latest equilibrium.</summary>
    public double Volume => geometry?.Volume(System.Displacements) ?? FirstVolume + System.Load.VolumeChange(System.Displacements);

    /// <summary>Its loss of volume in the latest equilibrium, as a fraction.</summary>
    public double VolumeLoss => geometry is null ? -System.Load.VolumeChange(System.Displacements) / FirstVolume : 1 - Volume / FirstVolume;

    /// <summary>The volume that it gains for each pascal.</summary>
    public double Compliance => System.Load.VolumeChange(System.UnderUnitPressure);

    /// <summary>A sealed fluid's pressure above that of the load step, in the latest equilibrium.</summary>
    public double FluidRise { get; private set; }

    public double InSituTemperature(int point) => inSituTemperature[point];

    public override bool Evolves => (Points.Creeps || OwnRelaxation > 0) && !HasClosed;

    /// <summary>True once the cavern is all but gone. The rock then creeps no further.</summary>
    public bool HasClosed => geometry is { HasClosed: true };

    public override double OwnRate(int variable) => fluid?.LeakRate(FluidRise, Volume) ?? 0;

    public override double OwnRelaxation => fluid?.LeakRelaxation ?? 0;

    /// <summary>The latest equilibrium, which <paramref name="state"/> was brought to. It shares the solver's arrays.</summary>
    public RockState View(AlignedArray state)
    {
        var sinceShape = new RockState(System.Discretisation.Pattern, System.Displacements, Points.Stress, Points.Temperature, state);
        return geometry?.SinceStart(sinceShape) ?? sinceShape;
    }

    /// <summary>The rate of <see cref="VolumeLoss"/> now, over a moment that is too short for it to curve.</summary>
    public double VolumeLossRate(TimeStepper stepper, double duration)
    {
        var earlier = scratch ??= Points.NewState();
        double LossBefore(double share)
        {
            StateAlgebra.Sum(Points.Width, earlier, new(1, stepper.State), new(-share * duration, stepper.Rates));
            Equilibrate(stepper.Fraction - share, earlier);
            return VolumeLoss;
        }

        double tried = geometry is null && fluid is null ? 1 : 1e-4;
        double now = VolumeLoss;
        double before = LossBefore(tried);
        double share = BackwardDifference.Resolving(tried, now, before);
        before = share > tried ? LossBefore(share) : before;
        Equilibrate(stepper.Fraction, stepper.State);
        return (VolumeLoss - before) / (share * duration);
    }

    /// <summary>
    /// Begins a load step that ends at this pressure and, if it is given, this rise in each point's temperature since the in-situ
    /// state.
    /// </summary>
    public void StepTo(IWallPressure pressure, ReadOnlySpan<double> warming = default)
    {
        if (fluid is not null)
            PressWith(new Raised(pressureAtEnd!, FluidRise));
        fluid = null;
        FluidRise = 0;
        PressWith(pressure);
        (warmingAtStart, warmingAtEnd) = (warmingAtEnd, warmingAtStart);
        isHeated |= !warming.IsEmpty;
        if (!warming.IsEmpty)
            warming.CopyTo(warmingAtEnd.Span);
        else if (isHeated)
            warmingAtStart.Span.CopyTo(warmingAtEnd.Span);
    }

    /// <summary>Seals a fluid in for the load step that has just begun.</summary>
    public void Seal(ISealedFluid contents) => fluid = contents;

    public override void Equilibrate(double fraction, AlignedArray state)
    {
        if (isHeated)
        {
            StateAlgebra.Sum(Points.Width, Points.ThermalStrain, new(1 - fraction, warmingAtStart), new(fraction, warmingAtEnd));
            Points.WarmFrom(inSituTemperature);
        }
        System.Displacements.Span.Clear();
        System.Solve(fraction, state, isRounded: rounding.Allows);
        RoundedSolves += rounding.Allows ? 1 : 0;
        if (fluid is not null)
        {
            FluidRise = BalanceFluid(fluid, fraction, state[Points.OwnVariable]);
            StateAlgebra.Sum(Points.Width, System.Displacements, new(1, System.Displacements), new(FluidRise, System.UnderUnitPressure));
        }
        System.UpdateStress(fraction, state, FluidRise);
    }

    public override void CheckShortcuts(double fraction, AlignedArray state, double stress, double tolerance) =>
        rounding.Check(fraction, state, stress, tolerance);

    public override double LongestStep(AlignedArray state, AlignedArray rates) =>
        geometry is null || HoldsShape ? double.PositiveInfinity : geometry.TimeLeft(state, rates);

    /// <summary>True if the mesh should move before the next step.</summary>
    public bool NeedsReshaping(AlignedArray state) => geometry is not null && geometry.IsDue(state);

    public override bool Reshape(AlignedArray state)
    {
        if (HoldsShape || !NeedsReshaping(state))
            return false;
        System = System.MovedTo(geometry!.Move(System, state), inSitu);
        System.Load.StepTo(pressureAtStart ?? new Undisturbed());
        System.Load.StepTo(pressureAtEnd ?? new Undisturbed());
        Reshapings++;
        return true;
    }

    public override string Place(int point) => $"near {System.Discretisation.Layout.Positions[point]}";

    private void PressWith(IWallPressure pressure)
    {
        (pressureAtStart, pressureAtEnd) = (pressureAtEnd, pressure);
        System.Load.StepTo(pressure);
    }

    /// <summary>Lets the rock take up what its given stresses leave out of balance. The result is the in-situ state.</summary>
    private void BalanceInSituStress()
    {
        if (!InterfaceForces.Add(System.Discretisation, inSitu, System.Displacements))
            return;
        var unstrained = Points.NewState();
        System.Solve(0, unstrained);
        System.UpdateStress(0, unstrained);
        Points.Stress.Span.CopyTo(Points.InSituStress.Span);
    }

    /// <summary>The rise at which the fluid fills the cavern that this rise widens, by the secant method.</summary>
    private double BalanceFluid(ISealedFluid contents, double fraction, double leaked)
    {
        double volume = Volume;
        double compliance = Compliance;
        double Excess(double rise) => contents.Rise(fraction, volume + compliance * rise, leaked) - rise;
        double previous = FluidRise;
        double previousExcess = Excess(previous);
        double current = previous + previousExcess;
        for (int iteration = 0; iteration < MostFluidIterations && Math.Abs(current - previous) > FluidRounding; iteration++)
        {
            double excess = Excess(current);
            double next = current - excess * (current - previous) / (excess - previousExcess);
            previous = current;
            previousExcess = excess;
            current = next;
        }
        // A trial step that has gone astray must not spoil the start of the next.
        return double.IsFinite(current) ? current : -Points.Stiffest;
    }

    private sealed record Raised(IWallPressure Below, double Rise) : IWallPressure
    {
        public double At(double depth, double inSitu) => Below.At(depth, inSitu) + Rise;
    }

    private sealed class Undisturbed : IWallPressure
    {
        public double At(double depth, double inSitu) => inSitu;
    }
}
