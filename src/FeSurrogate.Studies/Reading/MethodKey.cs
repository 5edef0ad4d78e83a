namespace FeSurrogate.Studies.Reading;

/// <summary>Refuses an analysis's `method` that does not suit the study's model.</summary>
internal static class MethodKey
{
    /// <summary>An error to throw. It is silent if the model is of that kind, as its own problem has then been reported.</summary>
    public static InputException NeedsModel(this StudyTable analysis, Study study, string kind) =>
        study.ModelKind == kind
            ? new InputException([])
            : analysis.Error("method", $"this method needs a [model] with kind = \"{kind}\"");
}
