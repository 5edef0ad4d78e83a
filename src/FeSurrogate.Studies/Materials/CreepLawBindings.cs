using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Materials.Laws;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;
using static FeSurrogate.Studies.Reading.Bounds;
using static FeSurrogate.Studies.Units.Dimension;

namespace FeSurrogate.Studies.Materials;

/// <summary>A law as the study gives it, from which each run makes its own.</summary>
internal sealed record LawTemplate(Func<RegionSample, CreepLaw> Make, bool NeedsTemperature);

/// <summary>The sub-tables of a material that add a creep law.</summary>
internal static class CreepLawBindings
{
    private const string BgraReference =
        "a is the rate at a stress of 1 MPa, as in \"0.18 1/d\". With a constant exponent, a value for another unit of stress "
        + "may carry it, as in \"2.08e-36 1/(Pa^5 s)\"";

    private static readonly Dimension PerStress = None / Dimension.Stress;

    public static IReadOnlyDictionary<string, Func<StudyTable, LawTemplate>> All { get; } =
        new Dictionary<string, Func<StudyTable, LawTemplate>>
        {
            ["maxwell"] = ReadMaxwell,
            ["lubby2"] = ReadLubby2,
            ["bgra"] = ReadBgra,
            ["desai"] = ReadDesai,
            ["munson_dawson"] = ReadMunsonDawson,
            ["pressure_solution"] = ReadPressureSolution,
        };

    private static LawTemplate ReadMaxwell(StudyTable table)
    {
        var dashpot = ReadDashpot(table, table.Plausible("viscosity", Viscosity, 1e12, 1e24));
        return new LawTemplate(at => CreepLaw.Of(dashpot(at)), table.Has("activation_energy"));
    }

    private static Func<RegionSample, Maxwell> ReadDashpot(StudyTable table, MaterialValue viscosity)
    {
        var m = Softening(table, "m", 0);
        var energy = table.Value("activation_energy", MolarEnergy, NotNegative, 0);
        bool hasReference = table.Has("reference_temperature") | table.Has("activation_energy");
        var reference = hasReference ? table.Value("reference_temperature", Temperature, Positive) : null;
        return at =>
            new Maxwell(viscosity.At(at), m.At(at)) { ActivationEnergy = energy.At(at), ReferenceTemperature = reference?.At(at) ?? 300 };
    }

    private static MaterialValue Softening(StudyTable table, string key, double? fallback = null)
    {
        var value = table.Value(key, PerStress, Any, fallback);
        if (!value.Varies && value.Parameter.Expression.Evaluate(table.Source.Nominal) > 0)
            table.Warn(
                key,
                $"the law is exp({key} q), so a positive value stiffens the salt under stress; "
                    + "published values are negative in this convention"
            );
        return value;
    }

    private static LawTemplate ReadLubby2(StudyTable table)
    {
        var modulus = table.Plausible("kelvin_modulus", Dimension.Stress, 1e8, 1e13);
        var viscosity = table.Plausible("kelvin_viscosity", Viscosity, 1e11, 1e22);
        var k1 = Softening(table, "k1");
        var k2 = Softening(table, "k2");
        // LUBBY2 requires the m that a plain dashpot may leave out.
        table.Find("m", "m = \"... 1/MPa\"");
        var dashpot = ReadDashpot(table, table.Plausible("maxwell_viscosity", Viscosity, 1e12, 1e24));
        return new LawTemplate(
            at => CreepLaw.Of(new Lubby2(modulus.At(at), viscosity.At(at), k1.At(at), k2.At(at), dashpot(at))),
            table.Has("activation_energy")
        );
    }

    private static LawTemplate ReadBgra(StudyTable table)
    {
        var exponent = table.Value("exponent", None, Within(1, 30));
        var (a, toReference) = ReadBgraFactor(table, exponent);
        var energy = table.Value("activation_energy", MolarEnergy, NotNegative);
        if (!energy.Varies && energy.Parameter.Expression.Evaluate(table.Source.Nominal) > 0)
            table.WarnUnlessWithin("activation_energy", energy.Parameter, 5e3, 5e5);
        return new LawTemplate(
            at => CreepLaw.Of(new Bgra(a.At(at, toReference), exponent.At(at), energy.At(at))),
            NeedsTemperature: true
        ).Checked(table, BgraReference);
    }

    /// <summary>A rate at the reference stress, or a constant with a stress in its unit and the factor that makes it one.</summary>
    private static (MaterialValue Value, double ToReference) ReadBgraFactor(StudyTable table, MaterialValue exponent)
    {
        // A formula that names a random field is not known here, and is read as a rate.
        bool namesField = table.HasText("a") && table.Source.Fields.Exists(field => table.Text("a").Contains(field.Name));
        var written = table.Has("a") && !namesField ? table.Formula("a") : null;
        if (written is null or Constant { IsBareZero: true } || written.Dimension == Rate)
            return (table.Value("a", Rate, NotNegative), 1);
        if (exponent.Parameter.Expression is Constant { Value: var power } && written.Dimension == Rate / Dimension.Stress.Power(power))
            return (table.Value("a", written.Dimension, NotNegative), Math.Pow(ICreepEquations.MPa, power));
        throw table.Error("a", $"the unit is {(written.Dimension == None ? "missing" : "wrong")}; {BgraReference}");
    }

    private static LawTemplate ReadDesai(StudyTable table)
    {
        var fluidity = table.Value("fluidity", Rate, NotNegative);
        var flowExponent = table.Value("flow_exponent", None, Positive);
        var a1 = table.Value("a1", None, Positive);
        var eta = table.Value("eta", None, Positive);
        var surface = DesaiSurface.Read(table, Above(1));
        var start = table.Has("initial_hardening") ? table.Value("initial_hardening", None, Positive) : null;
        return new LawTemplate(
            at =>
                CreepLaw.Of(
                    new Desai
                    {
                        Fluidity = fluidity.At(at),
                        FlowExponent = flowExponent.At(at),
                        N = surface.N.At(at),
                        Gamma = surface.Gamma.At(at),
                        A1 = a1.At(at),
                        Eta = eta.At(at),
                        Beta = surface.Beta.At(at),
                        Beta1 = surface.Beta1.At(at),
                        B = surface.B.At(at),
                        TensileShift = surface.TensileShift.At(at),
                        InitialHardening = start?.At(at),
                    }
                ),
            NeedsTemperature: false
        );
    }

    private static LawTemplate ReadMunsonDawson(StudyTable table)
    {
        var shear = table.Value("shear_modulus", Dimension.Stress, Positive);
        var a1 = table.Value("a1", Rate, NotNegative);
        var q1 = table.Value("q1", MolarEnergy, NotNegative);
        var n1 = table.Value("n1", None, AtLeast(1));
        var a2 = table.Value("a2", Rate, NotNegative);
        var q2 = table.Value("q2", MolarEnergy, NotNegative);
        var n2 = table.Value("n2", None, AtLeast(1));
        var b1 = table.Value("b1", Rate, NotNegative);
        var b2 = table.Value("b2", Rate, NotNegative);
        var glideStress = table.Value("sigma0", Dimension.Stress, NotNegative);
        var glideSlope = table.Value("q", None, NotNegative);
        var k0 = table.Value("k0", None, Positive);
        var c = table.Value("c", None / Temperature);
        var m = table.Value("m", None, Positive);
        var alphaW = table.Value("alpha_w", None);
        var betaW = table.Value("beta_w", None);
        var alphaR = table.Value("alpha_r", None);
        var betaR = table.Value("beta_r", None, fallback: 0);
        var hosford = table.Value("hosford_exponent", None, Within(2, 200), 50);
        return new LawTemplate(
            at =>
                CreepLaw.Of(
                    new MunsonDawson
                    {
                        ShearModulus = shear.At(at),
                        A1 = a1.At(at),
                        Q1 = q1.At(at),
                        N1 = n1.At(at),
                        A2 = a2.At(at),
                        Q2 = q2.At(at),
                        N2 = n2.At(at),
                        B1 = b1.At(at),
                        B2 = b2.At(at),
                        GlideStress = glideStress.At(at),
                        GlideSlope = glideSlope.At(at),
                        K0 = k0.At(at),
                        C = c.At(at),
                        M = m.At(at),
                        AlphaHardening = alphaW.At(at),
                        BetaHardening = betaW.At(at),
                        AlphaRecovery = alphaR.At(at),
                        BetaRecovery = betaR.At(at),
                        HosfordExponent = hosford.At(at),
                    }
                ),
            NeedsTemperature: true
        ).Checked(table, "check the units of its constants");
    }

    private static LawTemplate ReadPressureSolution(StudyTable table)
    {
        var a = table.Value("a", Temperature * Volume / Viscosity, NotNegative);
        var grain = table.Plausible("grain_size", Length, 1e-5, 0.5);
        var energy = table.Value("activation_energy", MolarEnergy, NotNegative);
        return new LawTemplate(
            at => CreepLaw.Of(new PressureSolution(a.At(at), grain.At(at), energy.At(at))),
            NeedsTemperature: true
        ).Checked(table, "check the units of a and grain_size");
    }
}
