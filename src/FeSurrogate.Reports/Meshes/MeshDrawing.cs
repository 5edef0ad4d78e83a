using System.Globalization;
using FeSurrogate.Mechanics.Meshes;

namespace FeSurrogate.Reports.Meshes;

/// <summary>A cell to draw: four corners, followed by the middles of its sides if it is near the cavern.</summary>
internal sealed record DrawnCell(int Region, int[] Nodes)
{
    public bool IsNear => Nodes.Length == 8;

    public int[] Outline => IsNear ? [Nodes[0], Nodes[4], Nodes[1], Nodes[5], Nodes[2], Nodes[6], Nodes[3], Nodes[7]] : Nodes;
}

/// <summary>`model.mesh.drawing` of results.json.</summary>
internal sealed class MeshDrawing
{
    public MeshDrawing(ResultNode drawing)
    {
        double[] radii = drawing["radius"].Numbers,
            depths = drawing["depth"].Numbers;
        Nodes = new Position[Math.Min(radii.Length, depths.Length)];
        for (int node = 0; node < Nodes.Length; node++)
            Nodes[node] = new Position(radii[node], -depths[node]);
        Materials = [.. drawing["materials"].Items.Select(material => material.Text)];
        Cells =
        [
            .. drawing["cells"]
                .Items.Select(Unpacked)
                .Where(numbers => numbers.Length is 5 or 9)
                .Select(numbers => new DrawnCell(numbers[0], numbers[1..])),
        ];
        Wall = Unpacked(drawing["wall"]);
        Window = new Window(drawing["window"][0].Number, drawing["window"][1].Number, drawing["window"][2].Number);
    }

    public Position[] Nodes { get; }

    public DrawnCell[] Cells { get; }

    public int[] Wall { get; }

    public string[] Materials { get; }

    /// <summary>The cavern and the rock near it.</summary>
    public Window Window { get; }

    public Window Whole => new(Nodes.Min(node => node.Depth), Nodes.Max(node => node.Depth), Nodes.Max(node => node.R));

    private int[] Unpacked(ResultNode packed) =>
        Array.ConvertAll(packed.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
            int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number < Nodes.Length
                ? number
                : throw new FormatException("the drawing of the mesh is damaged")
        );
}

internal sealed record Window(double Top, double Bottom, double Radius);
