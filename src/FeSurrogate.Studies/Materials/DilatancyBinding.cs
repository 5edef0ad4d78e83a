using FeSurrogate.Mechanics.Criteria;
using FeSurrogate.Studies.Reading;
using static FeSurrogate.Studies.Reading.Bounds;
using static FeSurrogate.Studies.Units.Dimension;

namespace FeSurrogate.Studies.Materials;

/// <summary>Reads a `dilatancy` table. Constants default to the published ones, where there are any.</summary>
internal static class DilatancyBinding
{
    public static Func<RegionSample, DilatancyCriterion> Read(StudyTable table, StudyTable? desaiLaw) =>
        table.Choice("criterion", ["desai", "devries", "bgr", "cristescu", "ratigan", "spiers", "hunsche"]) switch
        {
            "desai" => ReadDesai(table, desaiLaw),
            "devries" => ReadDeVries(table),
            "bgr" => ReadBgr(table),
            "cristescu" => ReadCristescu(table),
            "ratigan" => ReadRatigan(table),
            "spiers" => ReadSpiers(table),
            _ => ReadHunsche(table),
        };

    private static Func<RegionSample, DilatancyCriterion> ReadDesai(StudyTable table, StudyTable? law)
    {
        var allowedN = Above(2) with { Reason = "Desai's dilatancy boundary exists only for n above 2" };
        var (n, gamma, beta, beta1, b, shift) = DesaiSurface.Read(table, allowedN, law);
        return at => new DesaiDilatancy(n.At(at), gamma.At(at), beta.At(at), beta1.At(at), b.At(at), shift.At(at));
    }

    private static Func<RegionSample, DilatancyCriterion> ReadDeVries(StudyTable table)
    {
        var d1 = table.Value("d1", None, Positive, 0.773);
        var d2 = table.Value("d2", None, Within(0, 2), 0.524);
        var n = table.Value("n", None, Positive, 0.693);
        var t0 = table.Value("t0", Stress, NotNegative, 1.95e6);
        return at => new DeVriesDilatancy(d1.At(at), d2.At(at), n.At(at), t0.At(at));
    }

    private static Func<RegionSample, DilatancyCriterion> ReadBgr(StudyTable table)
    {
        var b = table.Value("b", None, Positive, 2.61248);
        var c = table.Value("c", None, Positive, 0.78093);
        return at => new BgrDilatancy(b.At(at), c.At(at));
    }

    private static Func<RegionSample, DilatancyCriterion> ReadCristescu(StudyTable table)
    {
        var f1 = table.Value("f1", None / Stress);
        var f2 = table.Value("f2", None, Positive);
        return at => new CristescuDilatancy(f1.At(at), f2.At(at));
    }

    private static Func<RegionSample, DilatancyCriterion> ReadRatigan(StudyTable table)
    {
        var slope = table.Value("slope", None, Positive, 0.27);
        return at => new PolynomialDilatancy(0, slope.At(at), 0);
    }

    private static Func<RegionSample, DilatancyCriterion> ReadSpiers(StudyTable table)
    {
        var slope = table.Value("slope", None, Positive, 0.27);
        var intercept = table.Value("intercept", Stress, NotNegative, 1.9e6);
        return at => new PolynomialDilatancy(intercept.At(at), slope.At(at), 0);
    }

    private static Func<RegionSample, DilatancyCriterion> ReadHunsche(StudyTable table)
    {
        var slope = table.Value("slope", None, Positive, 0.351);
        var curvature = table.Value("curvature", None / Stress, NotNegative, 2.286e-9);
        return at => new PolynomialDilatancy(0, slope.At(at), curvature.At(at));
    }
}
