using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;
using FeSurrogate.Reports.Meshes;
using FeSurrogate.Reports.Sections;

namespace FeSurrogate.Reports.SaltCaverns;

/// <summary>The cavern, its mesh and its run at the variables' means.</summary>
internal static class SaltCavernSection
{
    private static readonly DisplayUnit Days = DisplayUnit.Of("s");
    private static readonly DisplayUnit Stress = DisplayUnit.Of("Pa");

    public static void Write(ResultNode results, Report report)
    {
        var model = results["model"];
        ConvergenceSection.Write(results, report);
        if (!model["mesh"].Exists)
            return;
        var mesh = new MeshDrawing(model["mesh"]["drawing"]);
        var section = report.Section("The cavern");
        string size =
            $"{Format.Count(model["mesh"]["cells"].Number)} eight-node cells and {Format.Count(model["mesh"]["nodes"].Number)} nodes";
        section.Add(
            new Paragraph(
                $"The cavern holds {Format.Count(model["volume"].Number)} m³. Its mesh has {size}."
                    + (
                        model["solver"].Exists
                            ? $" The run{(results["variables"].Entries.Any() ? " at the variables' means" : "")} took {Format.Count(model["solver"]["steps"].Number)} time steps."
                            : ""
                    )
            )
        );
        foreach (var (name, field) in model["random_fields"].Entries)
            section.Add(
                new Paragraph(
                    $"The random field {name} has {field["terms"].Text} terms, which leave out {Format.Percent(field["truncation_error"].Number)} of its variance."
                )
                {
                    InTerminal = true,
                }
            );
        section.Add(MeshFigures.Mesh(mesh, mesh.Whole, "The whole model: one half of a section through the axis."));
        if (!model["contours"].Exists)
            section.Add(MeshFigures.Mesh(mesh, mesh.Window, "The mesh near the cavern."));
        if (model["mesh"]["quality"] is { Exists: true } quality)
            report.Add(QualityAnswer(size, quality));
        AddContours(section, mesh, model);
        AddStressPaths(section, model["stress_paths"]);
        foreach (var figure in HistoryFigures.Of(model))
            section.Add(figure);
    }

    private static Answer QualityAnswer(string size, ResultNode quality) =>
        new("mesh", $"The mesh has {size}")
        {
            Table = new Table(
                ["Measure", "Worst", "Median", "Worst at radius (m)", "Depth (m)"],
                [
                    .. quality
                        .Entries.Where(entry => entry.Value["worst"].Exists)
                        .Select(entry =>
                            (string[])
                                [
                                    entry.Name == "scaled_jacobian" ? "scaled Jacobian (1 is square)" : "aspect ratio",
                                    .. ((string[])["worst", "median", "radius", "depth"]).Select(key =>
                                        Format.Number(entry.Value[key].Number, key == "depth" ? 5 : 3)
                                    ),
                                ]
                        ),
                ]
            ),
        };

    private static void AddContours(Section section, MeshDrawing mesh, ResultNode model)
    {
        string moment = $"at {Days.Text(model["critical_time"].Number, 6)}";
        foreach (var (name, field) in model["contours"].Entries)
        {
            double[] values = field.Numbers;
            section.Add(
                name switch
                {
                    "dilatancy_factor" => MeshFigures.Contours(
                        mesh,
                        values,
                        "factor",
                        $"Dilatancy factor {moment}, when the wall is nearest to dilating. The largest in the rock is {Format.Number(values.Max(), 3)}; salt dilates above 1.",
                        limit: 1
                    ),
                    "von_mises" => MeshFigures.Contours(mesh, Stress.Convert(values), "MPa", $"Von Mises stress {moment}."),
                    "temperature" => MeshFigures.Contours(mesh, DisplayUnit.Celsius.Convert(values), "°C", $"Temperature {moment}."),
                    _ => MeshFigures.Contours(
                        mesh,
                        DisplayUnit.Millimetres.Convert(values),
                        "mm",
                        $"Displacement since the in-situ state, {moment}."
                    ),
                }
            );
        }
    }

    private static void AddStressPaths(Section section, ResultNode paths)
    {
        if (!paths.Exists)
            return;
        var chart = new Chart("I₁ (MPa)", "scaled √J₂ (MPa)");
        // The critical point comes first, and is drawn last so that no other path hides it.
        foreach (var (index, path) in paths["paths"].Items.Index().Reverse())
            chart.Line(
                Stress.Convert(path["i1"].Numbers),
                Stress.Convert(path["sqrt_j2"].Numbers),
                $"{path["name"].Text}, {Format.Number(path["depth"].Number, 4)} m",
                Palette.Series(index)
            );
        chart.Line(
            Stress.Convert(paths["boundary"]["i1"].Numbers),
            Stress.Convert(paths["boundary"]["sqrt_j2"].Numbers),
            "dilatancy boundary",
            Palette.Ink,
            dashed: true
        );
        section.Add(
            chart.ToFigure(
                "Stress paths on the wall, from the in-situ state on the horizontal axis. Each is scaled to triaxial compression, so salt dilates above the one boundary."
            )
        );
    }
}
