namespace FeSurrogate.Studies.Models;

/// <summary>The same model with another value of a setting that stands for nothing in the real structure.</summary>
/// <param name="Name">Its key in the results of `converge`.</param>
/// <param name="Advice">What to do about an output that it moves.</param>
/// <param name="Model">The changed model.</param>
internal sealed record ModelVariant(string Name, string Advice, StudyModel Model);
