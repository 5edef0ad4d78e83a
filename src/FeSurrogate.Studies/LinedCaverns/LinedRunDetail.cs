using System.Text.Json.Nodes;
using FeSurrogate.Facilities.LinedCaverns.FiniteElements;
using FeSurrogate.Mechanics.Elements;
using FeSurrogate.Mechanics.Meshes;
using FeSurrogate.Mechanics.Plasticity;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.SaltCaverns.Detail;
using FeSurrogate.Studies.Tables;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>What a finite-element run adds to `model` in results.json, and the files of `solve`.</summary>
internal static class LinedRunDetail
{
    public static void Write(LinedCavernRun run, JsonObject details, string? folder)
    {
        Describe(run, details);
        if (folder is not null)
            details["files"] = Json.Texts([SaveFields(run, folder), SaveWall(run, folder)]);
    }

    private static void Describe(LinedCavernRun run, JsonObject details)
    {
        var mesh = run.Mesh;
        int[] near = MeshJson.NodesNearCavern(mesh);
        double[] cracked = YieldedShare(run, Yielding.Tension),
            sheared = YieldedShare(run, Yielding.Shear);
        details["mesh"] = MeshJson.Describe(mesh, mesh.RegionNames);
        details["solver"] = new JsonObject { ["steps"] = run.History.Count, ["iterations"] = run.Body.Iterations };
        details["contours"] = new JsonObject
        {
            ["displacement"] = Json.Rounded(near.Select(node => Displacement(run, node).Length)),
            ["cracked"] = Json.Rounded(near.Select(node => cracked[node])),
            ["sheared"] = Json.Rounded(near.Select(node => sheared[node])),
        };
        details["wall"] = Json.Map(WallColumns(run).Select(column => (column.Name, (JsonNode?)Json.Rounded(column.Values))));
        double[] strains = run.Strain.In(WallDirection.Largest);
        int worst = Array.IndexOf(strains, strains.Max());
        var direction = run.Strain.Hoop[worst] >= run.Strain.Meridional[worst] ? WallDirection.Hoop : WallDirection.Meridional;
        details["history"] = new JsonObject
        {
            ["pressure"] = Json.Rounded([0, .. run.History.Select(step => step.Pressure)]),
            ["strain"] = Json.Rounded([0, .. run.History.Select(step => step.Strain.In(direction)[worst])]),
        };
    }

    private static (string Name, string Unit, double[] Values)[] WallColumns(LinedCavernRun run) =>
        [
            ("distance", "m", run.Strain.Distances),
            ("hoop_strain", "", run.Strain.Hoop),
            ("meridional_strain", "", run.Strain.Meridional),
            ("hoop_strain_range", "", run.Range.Hoop),
            ("meridional_strain_range", "", run.Range.Meridional),
        ];

    private static Position Displacement(LinedCavernRun run, int node) =>
        new(run.AtMaxPressure[run.Body.Pattern.Equation(node, 0)], run.AtMaxPressure[run.Body.Pattern.Equation(node, 1)]);

    /// <summary>At each node, the share of the nearest integration points that have yielded in this way.</summary>
    private static double[] YieldedShare(LinedCavernRun run, Yielding way)
    {
        double[] yielded = new double[run.Mesh.Nodes.Length],
            counts = new double[run.Mesh.Nodes.Length];
        for (int cell = 0; cell < run.Mesh.CellCount; cell++)
        {
            var nodes = run.Mesh.NodesOf(cell);
            for (int point = 0; point < Quad8.Points; point++)
            {
                // The corner beside the point, and the middles of the two edges that meet there.
                foreach (int node in (ReadOnlySpan<int>)[nodes[point], nodes[4 + point], nodes[4 + (point + 3) % 4]])
                {
                    yielded[node] += run.Body.Cells.History(cell, point).HasFlag(way) ? 1 : 0;
                    counts[node]++;
                }
            }
        }
        return [.. yielded.Zip(counts, (part, whole) => part / whole)];
    }

    private static string SaveFields(LinedCavernRun run, string folder)
    {
        const string Name = "fields.vtu";
        var mesh = run.Mesh;
        double[] displacements =
        [
            .. Enumerable
                .Range(0, mesh.Nodes.Length)
                .Select(node => Displacement(run, node))
                .SelectMany(move => (double[])[move.R, move.Y, 0]),
        ];
        NodeField[] fields =
        [
            new("displacement", displacements, 3),
            new("cracked", YieldedShare(run, Yielding.Tension)),
            new("sheared", YieldedShare(run, Yielding.Shear)),
        ];
        VtuFile.Save(
            Path.Combine(folder, Name),
            Array.ConvertAll(mesh.Nodes, node => node.R),
            Array.ConvertAll(mesh.Nodes, node => node.Depth),
            mesh.Cells,
            fields,
            mesh.CellRegions
        );
        return Name;
    }

    private static string SaveWall(LinedCavernRun run, string folder)
    {
        const string Name = "wall.csv";
        var columns = WallColumns(run);
        CsvWriter.Save(Path.Combine(folder, Name), [.. columns.Select(column => CsvWriter.Heading(column.Name, column.Unit))], csv =>
        {
            for (int point = 0; point < run.Wall.Length; point++)
                csv.Numbers([.. columns.Select(column => column.Values[point])]).EndRow();
        });
        return Name;
    }
}
