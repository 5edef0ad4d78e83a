namespace FeSurrogate.Uncertainty.Models;

/// <summary>A coordinate of a vector output, such as time or depth, with one value for each component.</summary>
internal sealed record OutputCoordinate(string Name, string Unit, double[] Values)
{
    /// <summary>For a vector of which only the length is known.</summary>
    public static OutputCoordinate Numbered(int size) =>
        new("component", "", [.. Enumerable.Range(1, size).Select(number => (double)number)]);
}
