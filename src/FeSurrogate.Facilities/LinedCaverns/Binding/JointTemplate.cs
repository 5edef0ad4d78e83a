using FeSurrogate.Facilities.LinedCaverns.Physics;
using FeSurrogate.Facilities.LinedCaverns.Physics.Joints;
using FeSurrogate.Input.Reading;
using FeSurrogate.Numerics;

namespace FeSurrogate.Facilities.LinedCaverns.Binding;

/// <summary>[model.joint], [model.bars], and what the joint model needs of the concrete.</summary>
internal sealed class JointTemplate
{
    private const int StepsPerSolverStep = 4;

    private readonly ModelPart bars;
    private readonly OptionalKey spacing;
    private readonly OptionalKey wallStrain;
    private readonly OptionalKey blockStrain;
    private readonly OptionalKey cohesion;
    private readonly OptionalKey friction;
    private readonly OptionalKey compressiveStrength;
    private readonly OptionalKey peakStrain;
    private readonly OptionalKey tensileStrength;
    private readonly OptionalKey fractureEnergy;
    private readonly OptionalKey leastCrackSpacing;
    private readonly OptionalKey barDiameter;
    private readonly OptionalKey barSpacing;
    private readonly OptionalKey barDepth;
    private readonly OptionalKey barYoung;
    private readonly OptionalKey barYieldStrength;
    private readonly OptionalKey barUltimateStrength;
    private readonly OptionalKey barUltimateStrain;
    private readonly OptionalKey bond;
    private readonly bool isBonded;

    public JointTemplate(StudyTable model)
    {
        var joint = new ModelPart(model, "joint");
        spacing = joint.Key("spacing");
        wallStrain = joint.Key("wall_strain");
        blockStrain = joint.Key("block_strain");
        cohesion = joint.Key("contact_cohesion");
        friction = joint.Key("contact_friction");
        isBonded = joint.Table?.Flag("bonded_plate") ?? false;
        var concrete = new ModelPart(model, "concrete");
        compressiveStrength = concrete.Key("compressive_strength");
        peakStrain = concrete.Key("peak_strain");
        tensileStrength = concrete.Key("tensile_strength");
        fractureEnergy = concrete.Key("fracture_energy");
        leastCrackSpacing = concrete.Key("least_crack_spacing");
        bars = new ModelPart(model, "bars");
        barDiameter = bars.Key("diameter");
        barSpacing = bars.Key("spacing");
        barDepth = bars.Key("depth");
        barYoung = bars.Key("young");
        barYieldStrength = bars.Key("yield_strength");
        barUltimateStrength = bars.Key("ultimate_strength");
        barUltimateStrain = bars.Key("ultimate_strain");
        bond = bars.Key("bond_strength");
    }

    public bool HasBars => bars.Table is not null;

    public bool AssumesCrackSpacing => !leastCrackSpacing.IsGiven;

    /// <summary>False if the study gives the wall's strain itself.</summary>
    public bool NeedsResponse => !wallStrain.IsGiven;

    public JointedLining At(double[] inputs, LiningTemplate lining, SolverSettings solver, double pressure, Func<double> response)
    {
        var (thickness, young, poisson) = lining.RequiredConcrete(inputs);
        double compressive = compressiveStrength.At(inputs);
        double energy = fractureEnergy.GivenElse(inputs) ?? Concrete.UsualFractureEnergy(compressive);
        var concrete = new Concrete(young, poisson, compressive, peakStrain.At(inputs), tensileStrength.At(inputs), energy);
        double contact = cohesion.At(inputs) + friction.At(inputs) * pressure;
        var plate = lining.Curve(inputs);
        plate.RequireRising();
        double strain = Math.Max(0, wallStrain.Given(inputs) ?? response());
        return new JointedLining
        {
            JointSpacing = spacing.At(inputs),
            WallStrain = strain,
            BlockStrain = Math.Min(strain, blockStrain.At(inputs)),
            Pressure = pressure,
            Thickness = thickness,
            Concrete = concrete,
            LeastCrackSpacing = leastCrackSpacing.At(inputs),
            PlateThickness = lining.PlateThickness.At(inputs),
            Plate = plate,
            PlateGrip = isBonded ? contact : lining.Friction.At(inputs) * pressure,
            RockGrip = contact,
            Bars = HasBars ? BarsAt(inputs, thickness, concrete) : null,
            Fineness = solver.Fineness,
            Steps = StepsPerSolverStep * solver.Steps,
        };
    }

    private Bars BarsAt(double[] inputs, double thickness, Concrete concrete)
    {
        double young = barYoung.At(inputs);
        double yieldStrength = barYieldStrength.At(inputs);
        var steel = new SteelCurve(
            young,
            yieldStrength,
            barUltimateStrength.At(inputs),
            yieldStrength / young,
            barUltimateStrain.At(inputs)
        );
        if (steel.UltimateStrength <= yieldStrength || steel.UltimateStrain <= steel.UltimateStrength / young)
            throw new ComputationException(
                "the bars' curve must rise: ultimate_strength above yield_strength, and ultimate_strain above the elastic strain there"
            );
        double strength = bond.GivenElse(inputs) ?? 2 * concrete.TensileStrength;
        var layer = new Bars(barDiameter.At(inputs), barSpacing.At(inputs), barDepth.At(inputs), strength, steel);
        return layer.Depth < thickness && layer.Diameter < layer.Spacing
            ? layer
            : throw new ComputationException("the bars must fit: depth less than the concrete's thickness, and diameter less than spacing");
    }
}
