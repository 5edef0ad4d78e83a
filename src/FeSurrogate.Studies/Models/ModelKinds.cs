using FeSurrogate.Studies.External;
using FeSurrogate.Studies.Laboratory;
using FeSurrogate.Studies.SaltCaverns;

namespace FeSurrogate.Studies.Models;

/// <summary>The values of [model] kind, each with the binding that reads it.</summary>
internal static class ModelKinds
{
    public static IReadOnlyDictionary<string, Func<ModelDefinition, StudyModel>> All { get; } =
        new Dictionary<string, Func<ModelDefinition, StudyModel>>
        {
            ["salt-cavern"] = SaltCavernBinding.Read,
            ["lined-cavern"] = LinedCaverns.LinedCavernModel.Read,
            [ExternalModel.Kind] = ExternalModel.Read,
            ["lab-test"] = LabModel.Read,
            ["formula"] = FormulaModel.Read,
            [Cylinders.CylinderModel.Kind] = Cylinders.CylinderModel.Read,
            [BowTies.BowTieModel.Kind] = BowTies.BowTieModel.Read,
        };
}
