namespace FeSurrogate.Mechanics.Meshes;

/// <summary>The block of rock round a cavern.</summary>
internal sealed record Block(double TopDepth, double BottomDepth, double Radius);
