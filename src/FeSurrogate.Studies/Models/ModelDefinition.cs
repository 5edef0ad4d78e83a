using FeSurrogate.Studies.External;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Variables;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Models;

/// <summary>What a kind of model is built from.</summary>
/// <param name="Table">The [model] table.</param>
/// <param name="Outputs">The entries of [outputs] that are tables. Formula outputs are added afterwards, for every kind alike.</param>
/// <param name="Variables">The model's inputs.</param>
/// <param name="Programs">Whether it may start another program.</param>
internal sealed record ModelDefinition(
    StudyTable Table,
    IReadOnlyList<StudyTable> Outputs,
    IReadOnlyList<StudyVariable> Variables,
    ProgramPermit Programs
)
{
    public IReadOnlyList<ModelInput> Inputs { get; } = [.. Variables.Select(variable => variable.Input)];
}
