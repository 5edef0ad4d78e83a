using FeSurrogate.Facilities.LinedCaverns;
using FeSurrogate.Mechanics.Plasticity;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.LinedCaverns;

internal enum FatigueLaw
{
    /// <summary>The least resistance of those that the study describes.</summary>
    Weakest,
    CoffinManson,
    Eurocode,
}

/// <summary>[model.steel] and [model.concrete].</summary>
internal sealed class LiningTemplate
{
    private readonly ModelPart steel;
    private readonly OptionalKey thickness,
        young,
        yieldStrength,
        ultimateStrength,
        hardeningStrain,
        friction,
        weldCategory;
    private readonly OptionalKey concreteThickness,
        concreteYoung,
        concretePoisson,
        crackSpacing;
    private readonly (Parameter Coefficient, Parameter Exponent)? strength,
        ductility;

    public LiningTemplate(StudyTable model)
    {
        steel = new ModelPart(model, "steel");
        thickness = steel.Key("thickness", Dimension.Length, Bounds.Positive, 1e-3, 0.1);
        young = steel.Key("young", Dimension.Stress, Bounds.Positive, 5e10, 3e11);
        yieldStrength = steel.Key("yield_strength", Dimension.Stress, Bounds.Positive, 1e8, 2e9);
        ultimateStrength = steel.Key("ultimate_strength", Dimension.Stress, Bounds.Positive, 1e8, 3e9);
        hardeningStrain = steel.Key("hardening_strain", Dimension.None, Bounds.Between(0, 1));
        UltimateStrain = steel.Key("ultimate_strain", Dimension.None, Bounds.Between(0, 1));
        friction = steel.Key("friction", Dimension.None, Bounds.NotNegative, high: 1.5);
        weldCategory = steel.Key("weld_category", Dimension.Stress, Bounds.Positive, 1e7, 2e8);
        if (steel.Table?.OptionalTable("coffin_manson") is { } law)
        {
            strength = (
                law.Parameter("strength_coefficient", Dimension.Stress, Bounds.Positive),
                law.Parameter("strength_exponent", Dimension.None, Bounds.Between(-1, 0))
            );
            ductility = (
                law.Parameter("ductility_coefficient", Dimension.None, Bounds.Positive),
                law.Parameter("ductility_exponent", Dimension.None, Bounds.Between(-2, 0))
            );
        }
        var concrete = new ModelPart(model, "concrete");
        concreteThickness = concrete.Key("thickness", Dimension.Length, Bounds.Positive, 0.05, 5);
        concreteYoung = concrete.Key("young", Dimension.Stress, Bounds.Positive, 5e9, 8e10);
        concretePoisson = concrete.Key("poisson", Dimension.None, Bounds.Within(0, 0.49));
        crackSpacing = concrete.Key("crack_spacing", Dimension.Length, Bounds.Positive, 0.01, 10);
    }

    public OptionalKey UltimateStrain { get; }

    public double YieldStrain(double[] inputs) => yieldStrength.At(inputs) / young.At(inputs);

    /// <summary>Null if the steel has no thickness.</summary>
    public SteelPlate? Plate(double[] inputs) =>
        thickness.Given(inputs) is { } own ? new SteelPlate(own, young.At(inputs), yieldStrength.At(inputs)) : null;

    /// <summary>Null if the study gives neither the concrete's thickness nor its stiffness.</summary>
    public (double Thickness, double Young, double Poisson)? Concrete(double[] inputs) =>
        concreteThickness.IsGiven || concreteYoung.IsGiven
            ? (concreteThickness.At(inputs), concreteYoung.At(inputs), concretePoisson.GivenElse(inputs, "0.2") ?? 0.2)
            : null;

    public double StrainAtCrack(double[] inputs, double wallStrain, double pressure) =>
        new SteelCurve(
            young.At(inputs),
            yieldStrength.At(inputs),
            ultimateStrength.At(inputs),
            hardeningStrain.At(inputs),
            UltimateStrain.At(inputs)
        ).StrainAtCrack(wallStrain, crackSpacing.At(inputs), friction.At(inputs) * pressure / thickness.At(inputs));

    public double FatigueResistance(double[] inputs, FatigueLaw law, double cycles)
    {
        double modulus = young.At(inputs);
        double OfPlate() =>
            (strength, ductility) is ({ } elastic, { } plastic)
                ? Fatigue.CoffinManson(
                    modulus,
                    (elastic.Coefficient.At(inputs), elastic.Exponent.At(inputs)),
                    (plastic.Coefficient.At(inputs), plastic.Exponent.At(inputs)),
                    cycles
                )
                : throw steel.Missing(law == FatigueLaw.Weakest ? "weld_category or a table coffin_manson" : "a table coffin_manson");
        double OfWeld() => Fatigue.Eurocode(modulus, weldCategory.At(inputs), cycles);
        return law switch
        {
            FatigueLaw.CoffinManson => OfPlate(),
            FatigueLaw.Eurocode => OfWeld(),
            _ when !weldCategory.IsGiven => OfPlate(),
            _ when strength is null => OfWeld(),
            _ => Math.Min(OfPlate(), OfWeld()),
        };
    }
}
