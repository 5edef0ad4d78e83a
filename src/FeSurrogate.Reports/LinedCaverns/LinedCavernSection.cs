using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;
using FeSurrogate.Reports.Meshes;
using FeSurrogate.Reports.Sections;

namespace FeSurrogate.Reports.LinedCaverns;

/// <summary>A lined rock cavern at the variables' means: its rock, its wall's response and its borehole log.</summary>
internal static class LinedCavernSection
{
    private static readonly DisplayUnit Stress = DisplayUnit.Of("Pa");
    private static readonly DisplayUnit Strain = DisplayUnit.Percent;

    public static void Write(ResultNode results, Report report)
    {
        var model = results["model"];
        ConvergenceSection.Write(results, report);
        var section = report.Section("The lined cavern");
        if (model["first_filling"].Exists)
            section.Add(new Paragraph(Limits(model["response"].Text)));
        AddRock(section, model["rock"]);
        AddCurves(section, model);
        if (model["mesh"].Exists)
            AddFiniteElements(section, model);
        AddBorehole(section, model["borehole"]);
    }

    private static string Limits(string response) =>
        response switch
        {
            "axisymmetric" =>
                "The wall's strain comes from axisymmetric finite elements. They cannot show unequal horizontal stresses, single joints, "
                    + "openings in the wall or buckling of the steel.",
            "plane-strain" =>
                "The wall's strain comes from finite elements on a horizontal section. They cannot show the cupola, the invert's corner, "
                    + "the ground surface or single joints.",
            _ => $"The wall's strain comes from the closed form \"{response}\", for a long cavern under one in-situ stress. "
                + "It cannot show the larger strain at the invert's corner.",
        };

    private static void AddRock(Section section, ResultNode rock)
    {
        if (!rock.Exists)
            return;
        string[] Row(string name)
        {
            bool isAngle = name.EndsWith("angle", StringComparison.Ordinal);
            string Shown(string phase) =>
                isAngle ? Format.Number(double.RadiansToDegrees(rock[phase][name].Number), 3) : Stress.Bare(rock[phase][name].Number, 3);
            return [isAngle ? $"{name} (°)" : Stress.Label(name), Shown("excavation"), Shown("operation")];
        }

        section.Add(
            new Table(["Property", "Excavation", "Operation"], [.. rock["operation"].Names.Select(Row)])
            {
                Caption = "The rock mass at the variables' means",
                IsNarrow = true,
            }
        );
    }

    private static void AddCurves(Section section, ResultNode model)
    {
        var (filling, history, ground) = (model["first_filling"], model["history"], model["ground_response"]);
        var chart = new Chart("gas pressure (MPa)", "wall strain (%)");
        if (history.Exists)
            chart.Line(
                Stress.Convert(history["pressure"].Numbers),
                Strain.Convert(history["strain"].Numbers),
                "finite elements",
                marked: true
            );
        if (filling.Exists)
            chart.Line(Stress.Convert(filling["pressure"].Numbers), Strain.Convert(filling["strain"].Numbers), "closed form, long cavern");
        if (history.Exists || filling.Exists)
            section.Add(
                chart.ToFigure(
                    history.Exists
                        ? "The most strained place through all cycles, beside the two-path closed form."
                        : "The wall's hoop strain on the first filling."
                )
            );
        if (ground.Exists)
        {
            section.Add(
                new Chart("inward movement of the wall (mm)", "support pressure (MPa)")
                    .Line(Millimetres(ground["convergence"]), Stress.Convert(ground["pressure"].Numbers))
                    .ToFigure("The ground response curve of the excavation, by its closed form.")
            );
        }
    }

    private static void AddFiniteElements(Section section, ResultNode model)
    {
        bool isAxisymmetric = model["response"].Text == "axisymmetric";
        var wall = model["wall"];
        double[] along = wall["distance"].Numbers;
        var chart = new Chart($"distance along the wall from the {(isAxisymmetric ? "crown" : "minor stress's side")} (m)", "strain (%)");
        foreach (var (direction, colour) in ((string, string)[])[("hoop", Palette.Blue), ("meridional", Palette.Vermilion)])
        {
            if (!isAxisymmetric && direction == "meridional")
                continue;
            chart.Line(along, Strain.Convert(wall[$"{direction}_strain"].Numbers), direction, colour);
            chart.Line(along, Strain.Convert(wall[$"{direction}_strain_range"].Numbers), $"{direction} range", colour, dashed: true);
        }
        section.Add(chart.ToFigure("The lining's strain at the full pressure, and its range in the last cycle."));
        if (!isAxisymmetric)
            return;
        var mesh = new MeshDrawing(model["mesh"]["drawing"]);
        var contours = model["contours"];
        section.Add(
            MeshFigures.Contours(
                mesh,
                Millimetres(contours["displacement"]),
                "mm",
                $"Displacement by the first filling. The mesh has {Format.Count(model["mesh"]["cells"].Number)} cells."
            )
        );
        foreach (string way in (string[])["cracked", "sheared"])
        {
            if (contours[way].Numbers is var shares && shares.Any(share => share > 0))
                section.Add(
                    MeshFigures.Contours(
                        mesh,
                        shares,
                        "share",
                        $"Rock and concrete that has {way} at any time, as a share of the nearest integration points."
                    )
                );
        }
    }

    private static void AddBorehole(Section section, ResultNode log)
    {
        if (!log.Exists)
            return;
        double[] depths = log["depth"].Numbers;
        double scale = log["scale_of_fluctuation"].Number;
        section.Add(
            new Chart("logged value", "depth (m)")
                .Downwards()
                .Points(log["value"].Numbers, depths, size: 2)
                .Line(
                    Array.ConvertAll(depths, depth => log["intercept"].Number + log["slope"].Number * depth),
                    depths,
                    colour: Palette.Ink,
                    dashed: true
                )
                .ToFigure($"The borehole log and its trend, about which it scatters by {Format.Number(log["std"].Number, 3)}.")
        );
        section.Add(
            new Chart("lag (m)", "correlation")
                .Line([.. log["lag"].Numbers.TakeWhile(lag => lag <= 8 * scale)], log["correlation"].Numbers)
                .MarkX(scale, "scale")
                .ToFigure($"The log's autocorrelation. Its scale of fluctuation is {Format.Number(scale, 3)} m.")
        );
    }

    private static double[] Millimetres(ResultNode metres) => DisplayUnit.Millimetres.Convert(metres.Numbers);
}
