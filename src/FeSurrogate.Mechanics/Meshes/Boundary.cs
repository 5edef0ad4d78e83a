namespace FeSurrogate.Mechanics.Meshes;

/// <summary>The part of the outline that a cell's side lies on.</summary>
internal enum Boundary : byte
{
    None,
    Wall,
    Axis,
    Top,
    Bottom,
    Outer,
}
