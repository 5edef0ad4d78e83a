using FeSurrogate.Facilities.LinedCaverns.Physics;
using FeSurrogate.Facilities.LinedCaverns.Physics.FiniteElements;
using FeSurrogate.Facilities.LinedCaverns.Physics.Joints;
using FeSurrogate.Facilities.LinedCaverns.Reporting;
using FeSurrogate.Numerics;

namespace FeSurrogate.Facilities.LinedCaverns.Binding;

/// <summary>
/// A lined cavern at one sample's inputs. Each part is worked out when it is first asked for, so a study gives only what its outputs
/// need.
/// </summary>
internal sealed class LinedCavernSample
{
    private readonly CancellationToken cancellation;
    private readonly Func<double> underGas;
    private readonly Func<double> inSitu;
    private RockProperties? pressurisedRock;
    private (double Highest, double Lowest)? swing;
    private LinedCavernRun? run;
    private double? closedFormStrain;
    private double? meanStress;
    private JointRun? joint;
    private CoverRun[]? coverCurve;

    public LinedCavernSample(LinedCavernDefinition definition, double[] inputs, CancellationToken cancellation)
    {
        Definition = definition;
        Inputs = inputs;
        this.cancellation = cancellation;

        // The two confinements are made once, so that a sample allocates nothing.
        underGas = () => MaxPressure;
        inSitu = () => MeanStress;
    }

    public LinedCavernDefinition Definition { get; }

    public double[] Inputs { get; }

    public double Radius => Definition.Radius.At(Inputs);

    public double MaxPressure => Definition.MaxPressure.At(Inputs);

    public double MinPressure =>
        Definition.MinPressure.At(Inputs) is var least && least <= MaxPressure
            ? least
            : throw new ComputationException("min_pressure is above max_pressure");

    public InSituStress Stress
    {
        get
        {
            double horizontal = Definition.Horizontal.At(Inputs);
            double deeper = OtherCover is null ? 1 : Shape.MidDepth / (Shape with { Cover = Definition.Cover.At(Inputs) }).MidDepth;
            return new InSituStress(
                deeper * (Definition.Vertical.GivenElse(Inputs) ?? horizontal),
                deeper * horizontal,
                deeper * (Definition.MinorHorizontal.GivenElse(Inputs) ?? horizontal)
            );
        }
    }

    public RockProperties PressurisedRock => pressurisedRock ??= Definition.Rock.At(Inputs, underGas);

    public RockProperties ExcavatedRock => Definition.Rock.At(Inputs, inSitu);

    public CavernShape Shape
    {
        get
        {
            double invert = Definition.InvertHeight.GivenElse(Inputs) ?? Radius;
            double cover = Definition.HasMeridian ? OtherCover ?? Definition.Cover.At(Inputs) : 0;
            var shape = new CavernShape(
                Radius,
                Definition.Height.At(Inputs),
                cover,
                invert,
                Definition.CornerRadius.GivenElse(Inputs) ?? invert / 2
            );
            return shape.WhyInvalid() is { } whyInvalid ? throw new ComputationException(whyInvalid) : shape;
        }
    }

    public (double Highest, double Lowest) TemperatureSwing => swing ??= Definition.Thermal.Swing(this);

    public LinedCavernRun Run => run ??= new LinedCavernRun(MakeCavern(), cancellation);

    public JointRun Joint => joint ??= new JointRun(MakeJoint(), cancellation);

    public CoverRun[] CoverCurve =>
        coverCurve ??=
            Definition.CoverSweep?.Curve(cover => new LinedCavernSample(Definition, Inputs, cancellation) { OtherCover = cover }.Strain)
            ?? [];

    public double Strain
    {
        get
        {
            if (Definition.UsesFiniteElements)
                return Run.Strain.Peak;
            var (whenFull, whenEmpty) = Definition.Thermal.FreeStrain(this);
            double hoop =
                whenEmpty < whenFull
                    ? Math.Max(ClosedFormStrain - whenFull, ClosedFormStrain - ClosedFormRange - whenEmpty)
                    : ClosedFormStrain - whenFull;

            // Along a long cavern, the only strain is the thermal one.
            return Math.Max(hoop, 0 - Math.Min(whenFull, whenEmpty));
        }
    }

    public double StrainRange
    {
        get
        {
            if (Definition.UsesFiniteElements)
                return Run.Range.Peak;
            var (whenFull, whenEmpty) = Definition.Thermal.FreeStrain(this);
            return whenFull == whenEmpty
                ? ClosedFormRange
                : Math.Max(Math.Abs(ClosedFormRange - whenFull + whenEmpty), Math.Abs(whenFull - whenEmpty));
        }
    }

    public double Convergence => Definition.UsesFiniteElements ? Run.Convergence : ConvergenceUnder(0);

    public double SteelStrain => Definition.Lining.StrainAtCrack(Inputs, Strain, MaxPressure);

    public double UpliftResistance =>
        Uplift.Resistance(
            Radius,
            Definition.Cover.At(Inputs),
            Definition.ConeAngle.At(Inputs),
            Definition.Rock.UnitWeight.At(Inputs),
            Definition.UpliftCountsTension ? Definition.Rock.TensileStrength(Inputs) : 0
        );

    /// <summary>A cover in place of the study's, with the in-situ stress in proportion to the depth.</summary>
    private double? OtherCover { get; init; }

    private double MeanStress => meanStress ??= Stress.Mean;

    private double ClosedFormStrain => closedFormStrain ??= StrainOnFirstFilling(MaxPressure);

    /// <summary>Johansson's range lies on the curve of the first filling, and that of the two paths is elastic.</summary>
    private double ClosedFormRange =>
        Definition.Response == WallResponse.Johansson
            ? ClosedFormStrain - StrainOnFirstFilling(MinPressure)
            : PressurisedRock.Compliance * (MaxPressure - MinPressure);

    /// <summary>Call it after changing <see cref="Inputs"/>.</summary>
    public void Forget()
    {
        pressurisedRock = null;
        swing = null;
        run = null;
        closedFormStrain = null;
        meanStress = null;
        joint = null;
        coverCurve = null;
    }

    /// <summary>By the ground response curve, whatever the study's response is.</summary>
    public double ConvergenceUnder(double support) => GroundResponse.Convergence(ExcavatedRock, MeanStress, Radius, support);

    public double FatigueResistance(FatigueLaw law) => Definition.Lining.FatigueResistance(Inputs, law, Definition.Cycles.At(Inputs));

    /// <summary>By the study's closed form, or by the two paths if its response is by finite elements.</summary>
    public double StrainOnFirstFilling(double pressure)
    {
        double strain =
            Definition.Response == WallResponse.Johansson
                ? WallStrain.Johansson(PressurisedRock, MeanStress, pressure)
                : WallStrain.TwoPath(PressurisedRock, MeanStress, pressure);
        return strain >= 0
            ? strain
            : throw new ComputationException(
                "the closed form has the wall move against the gas, so the rock's strengths are outside its range"
            );
    }

    public JointedLining MakeJoint() => Definition.Joint.At(Inputs, Definition.Lining, Definition.Solver, MaxPressure, () => Strain);

    public LinedCavern MakeCavern()
    {
        var solver = Definition.Solver;
        var concrete = Definition.Lining.Concrete(Inputs);
        var shape = Definition.HasMeridian ? Shape : null;
        double thickness = concrete?.Thickness ?? 0;
        if (thickness >= (shape?.CornerRadius ?? Radius))
            throw new ComputationException($"the concrete must be thinner than the {(shape is null ? "radius" : "corner_radius")}");
        RockProperties Solved(RockProperties rock) =>
            solver.UsesResidualStrength ? rock with { Peak = rock.Residual, TensileStrength = 0 } : rock;
        return new LinedCavern
        {
            Mesh = shape switch
            {
                null => LinedMesh.PlaneStrain(Radius, thickness, solver.Fineness, Stress),
                _ when Definition.Response == WallResponse.Solid => LinedMesh.Solid(shape, thickness, solver.Fineness),
                _ => LinedMesh.Axisymmetric(shape, thickness, solver.Fineness),
            },
            Stress = Stress,
            MidDepth = shape?.MidDepth ?? 0,
            ExcavatedRock = Solved(ExcavatedRock),
            PressurisedRock = Solved(PressurisedRock),
            MinPressure = MinPressure,
            MaxPressure = MaxPressure,
            GaugeLength = solver.GaugeLength ?? Radius / 10,
            Concrete = concrete is var (_, young, poisson) ? (young, poisson) : null,
            Steel = Definition.Lining.Plate(Inputs),
            ThermalStrain = Definition.Thermal.FreeStrain(this),
            Cycles = solver.Cycles,
            Steps = solver.Steps,
            Tolerance = solver.Tolerance,
        };
    }
}
