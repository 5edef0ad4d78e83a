namespace FeSurrogate.Studies.Training;

/// <summary>Why a run was made. Journals store these numbers.</summary>
internal enum RunRole
{
    Training = 0,
    Validation = 1,

    /// <summary>An analysis asked for it.</summary>
    Analysis = 2,

    /// <summary>It belonged to an earlier design of the same model.</summary>
    Spare = 3,
}
