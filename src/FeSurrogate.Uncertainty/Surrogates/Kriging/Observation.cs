namespace FeSurrogate.Uncertainty.Surrogates.Kriging;

internal enum Relation
{
    Unknown,
    Exactly,
    AtLeast,
    AtMost,
}

/// <summary>What one run says of a function: its value, a bound on it, or nothing.</summary>
internal readonly record struct Observation(Relation Relation, double Value)
{
    public bool IsExact => Relation == Relation.Exactly;

    public bool IsBound => Relation is Relation.AtLeast or Relation.AtMost;

    /// <summary>For a bound, 1 if the function lies above it and -1 if below.</summary>
    public int Side => Relation == Relation.AtMost ? -1 : 1;

    /// <summary>The same statement about minus the function.</summary>
    public Observation Negated =>
        Relation switch
        {
            Relation.AtLeast => new Observation(Relation.AtMost, -Value),
            Relation.AtMost => new Observation(Relation.AtLeast, -Value),
            _ => this with { Value = -Value },
        };
}
