namespace FeSurrogate.Mechanics.Meshes;

/// <summary>A cell's side on the outline, running with the rock on its left.</summary>
internal sealed record Edge(int Start, int Middle, int End, int Cell, int Side)
{
    public int this[int node] =>
        node == 0 ? Start
        : node == 1 ? Middle
        : End;

    /// <summary>The place of one of its three nodes among the cell's eight.</summary>
    public int PlaceInCell(int node) =>
        node == 0 ? Side
        : node == 1 ? 4 + Side
        : (Side + 1) % 4;
}
