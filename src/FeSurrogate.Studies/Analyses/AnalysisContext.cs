using FeSurrogate.Studies.Models;
using FeSurrogate.Studies.Posteriors;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Surrogates;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Studies.Analyses;

/// <summary>What the pipeline gives an analysis.</summary>
internal sealed record AnalysisContext
{
    public required StudySubject Study { get; init; }

    /// <summary>The analysis's name in the study.</summary>
    public required string Name { get; init; }

    /// <summary>The study's own model. The runs of an expensive one are saved with the training data, and never computed twice.</summary>
    public required IModel TrueModel { get; init; }

    /// <summary>The fitted surrogate, with the study's inputs in the study's order; null if the study has none.</summary>
    public ISurrogate? Surrogate { get; init; }

    /// <summary>By name, the distributions that the surrogate's runs were designed for, where those are known.</summary>
    public Lazy<IReadOnlyDictionary<string, Variable>>? TrainedFor { get; init; }

    /// <summary>What stands against the surrogate's runs themselves, and so against every answer that rests on them.</summary>
    public IReadOnlyList<Caveat> SurrogateCaveats { get; init; } = [];

    /// <summary>The study's posteriors, each found when it is first asked for; null if it has no observations.</summary>
    public PosteriorSource? Posteriors { get; init; }

    /// <summary>What the observations hold against an answer.</summary>
    public Func<IReadOnlyList<Caveat>> DataCaveats { get; init; } = () => [];

    /// <summary>Where the posterior's samples are saved; null for nowhere.</summary>
    public string? SamplesPath { get; init; }

    /// <summary>The model to sample.</summary>
    public IModel Model => Surrogate ?? TrueModel;

    public required Execution Execution { get; init; }

    /// <summary>
    /// Whether further evaluations cost no solver runs, on the surrogate if that is sampled, or else on the model itself.
    /// </summary>
    public bool IsCheap(bool sampled) => sampled || !Study.Model.IsExpensive;

    /// <summary>A seed from the study's seed and this analysis's name, so that adding one analysis changes no other.</summary>
    public ulong Seed =>
        Name.Aggregate(Study.Seed * 0x9E3779B97F4A7C15 + 0xCBF29CE484222325, (hash, letter) => (hash ^ letter) * 0x100000001B3);
}
