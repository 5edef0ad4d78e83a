namespace FeSurrogate.Studies.Analyses;

/// <summary>An analysis with its name under [analyses] and its `method`.</summary>
internal sealed record NamedAnalysis(string Name, string Method, IAnalysis Analysis);
