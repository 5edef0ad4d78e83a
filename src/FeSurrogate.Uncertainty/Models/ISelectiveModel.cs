namespace FeSurrogate.Uncertainty.Models;

/// <summary>A model that is cheaper when only some of its outputs are wanted.</summary>
internal interface ISelectiveModel : IModel
{
    /// <summary>The same model with these outputs, and no others but those that they need. A surrogate has them in this order.</summary>
    IModel Select(IReadOnlyList<string> outputs);
}
