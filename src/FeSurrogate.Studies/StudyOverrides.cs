using FeSurrogate.Studies.External;

namespace FeSurrogate.Studies;

/// <summary>What the command line changes in a study.</summary>
internal sealed record StudyOverrides
{
    public ulong? Seed { get; init; }

    /// <summary>Texts such as "p_min=9 MPa".</summary>
    public IReadOnlyList<string> Values { get; init; } = [];

    public ProgramPermit Programs { get; init; } = new(isGranted: false);
}
