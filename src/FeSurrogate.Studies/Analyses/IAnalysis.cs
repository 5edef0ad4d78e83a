using System.Text.Json.Nodes;

namespace FeSurrogate.Studies.Analyses;

/// <summary>One entry of [analyses], read and checked, and ready to run on whichever model the pipeline gives it.</summary>
internal interface IAnalysis
{
    /// <summary>Returns its entry of `analyses` in results.json.</summary>
    JsonObject Run(AnalysisContext context);
}
