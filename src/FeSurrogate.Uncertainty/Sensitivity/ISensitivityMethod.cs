using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Uncertainty.Sensitivity;

/// <summary>A way to find which variables decide a model's outputs, with its settings.</summary>
internal interface ISensitivityMethod
{
    /// <summary>False if its points are not spread as the variables are, so that their mean and variance are not the output's.</summary>
    bool SamplesTheDistribution => true;

    /// <summary>One result for each of the problem's outputs.</summary>
    IReadOnlyList<OutputSensitivity> Run(SensitivityProblem problem, ulong seed, Execution execution);
}
