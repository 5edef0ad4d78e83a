using FeSurrogate.Facilities.LinedCaverns;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>[model.rock]. A property that is not given follows from the Hoek-Brown keys.</summary>
internal sealed class RockMassTemplate
{
    private const string Estimated = "estimated from the Hoek-Brown keys";

    private readonly ModelPart part;
    private readonly OptionalKey gsi,
        intactStrength,
        mi,
        disturbance,
        intactYoung,
        confinement;
    private readonly OptionalKey young,
        poisson,
        tensile,
        compressive,
        cohesion,
        friction,
        residualCohesion,
        residualFriction,
        dilation;

    public RockMassTemplate(StudyTable model)
    {
        part = new ModelPart(model, "rock");
        gsi = part.Key("gsi", Dimension.None, new Bounds(0, 100, false, true), 5);
        intactStrength = part.Key("intact_strength", Dimension.Stress, Bounds.AtLeast(1e6), high: 6e8);
        mi = part.Key("mi", Dimension.None, Bounds.Positive, 2, 50);
        disturbance = part.Key("disturbance", Dimension.None, Bounds.Within(0, 1));
        intactYoung = part.Key("intact_young", Dimension.Stress, Bounds.Positive, 1e9, 2e11);
        confinement = part.Key("confinement", Dimension.Stress, Bounds.Positive);
        young = part.Key("young", Dimension.Stress, Bounds.Positive, 3e8, 2e11);
        poisson = part.Key("poisson", Dimension.None, Bounds.Within(0, 0.49));
        tensile = part.Key("tensile_strength", Dimension.Stress, Bounds.NotNegative, high: 3e7);
        compressive = part.Key("compressive_strength", Dimension.Stress, Bounds.Positive, 1e5, 1e9);
        cohesion = part.Key("cohesion", Dimension.Stress, Bounds.NotNegative, high: 3e8);
        friction = part.Key("friction_angle", Dimension.None, ModelPart.Acute(includesZero: false));
        residualCohesion = part.Key("residual_cohesion", Dimension.Stress, Bounds.NotNegative, high: 3e8);
        residualFriction = part.Key("residual_friction_angle", Dimension.None, ModelPart.Acute(includesZero: false));
        // Only the mean must be acute. The closed forms level off as the angle grows, so a sample far out in a tail still has a strain.
        var acute = part.Key("dilation_angle", Dimension.None, ModelPart.Acute(includesZero: true));
        dilation = new OptionalKey(part, acute.Name, acute.Parameter is { } given ? given with { Bounds = Bounds.NotNegative } : null);
        UnitWeight = part.Key("unit_weight", Dimension.UnitWeight, Bounds.Positive, 1e4, 4e4);
        if (cohesion.IsGiven && compressive.IsGiven)
            part.Table?.Complain(
                "compressive_strength",
                "give either this or cohesion, as each follows from the other and the friction angle"
            );
        if (young.IsGiven && intactYoung.IsGiven)
            part.Table?.Complain("intact_young", "this only serves to estimate young, which is given; remove one of them");
        OptionalKey[] hoekBrown = [intactStrength, mi, disturbance, intactYoung, confinement];
        foreach (var unused in hoekBrown.Where(key => key.IsGiven && !gsi.IsGiven))
            part.Table?.Complain(unused.Name, "this belongs to the Hoek-Brown criterion; add gsi, or remove it");
    }

    public OptionalKey UnitWeight { get; }

    public IReadOnlyList<OptionalKey> Keys =>
        [
            gsi,
            intactStrength,
            mi,
            disturbance,
            intactYoung,
            young,
            poisson,
            tensile,
            compressive,
            cohesion,
            friction,
            residualCohesion,
            residualFriction,
            dilation,
            UnitWeight,
        ];

    public double TensileStrength(double[] inputs) =>
        tensile.GivenElse(inputs, Estimated) ?? Criterion(inputs)?.TensileStrength ?? throw Missing(tensile);

    /// <summary>
    /// <paramref name="stageConfinement"/> is asked for only if an envelope has to be fitted, and the study gives no confinement.
    /// </summary>
    public RockProperties At(double[] inputs, Func<double> stageConfinement)
    {
        var criterion = Criterion(inputs);
        double confined = criterion is null
            ? 0
            : confinement.GivenElse(inputs, "the in-situ stress in excavation, max_pressure under gas") ?? stageConfinement();
        ShearStrength? fitted = criterion?.Equivalent(confined),
            broken = criterion?.Residual().Equivalent(confined);
        string unbroken = criterion is null ? "the peak value" : Estimated;
        double? brokenAngle = residualFriction.GivenElse(inputs, unbroken);
        double angle =
            friction.GivenElse(inputs, criterion is null ? "the residual friction angle" : Estimated)
            ?? fitted?.FrictionAngle
            ?? brokenAngle
            ?? throw Missing(friction);
        var peak = new ShearStrength(
            cohesion.GivenElse(inputs, compressive.IsGiven ? "from compressive_strength" : Estimated)
                ?? compressive.Given(inputs) / (2 * Math.Sqrt(ShearStrength.SlopeOf(angle)))
                ?? fitted?.Cohesion
                ?? throw Missing(cohesion),
            angle
        );
        // The residual estimate ignores disturbance, and so can lie above a disturbed peak.
        var estimate = broken is { } residual && !residual.Exceeds(peak) ? residual : peak;
        return new RockProperties(
            young.GivenElse(inputs, Estimated)
                ?? (intactYoung.Given(inputs) is { } intact ? criterion?.YoungFrom(intact) : criterion?.Young)
                ?? throw Missing(young),
            poisson.At(inputs),
            tensile.GivenElse(inputs, Estimated) ?? criterion?.TensileStrength ?? throw Missing(tensile),
            peak,
            new ShearStrength(residualCohesion.GivenElse(inputs, unbroken) ?? estimate.Cohesion, brokenAngle ?? estimate.FrictionAngle),
            dilation.GivenElse(inputs, Estimated) ?? criterion?.DilationAngle(angle, confined) ?? throw Missing(dilation)
        );
    }

    private HoekBrown? Criterion(double[] inputs) =>
        gsi.Given(inputs) is { } index
            ? new HoekBrown(index, intactStrength.At(inputs), mi.At(inputs), disturbance.GivenElse(inputs, "0") ?? 0)
            : null;

    private InputException Missing(OptionalKey key) => part.Missing($"{key.Name}, or gsi with intact_strength and mi to estimate it");
}
