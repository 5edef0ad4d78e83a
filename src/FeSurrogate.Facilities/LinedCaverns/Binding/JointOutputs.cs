using FeSurrogate.Facilities.LinedCaverns.Physics.Joints;
using FeSurrogate.Input.Reading;
using FeSurrogate.Input.Units;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Facilities.LinedCaverns.Binding;

/// <summary>The quantities of the joint model.</summary>
internal static class JointOutputs
{
    public static IEnumerable<LinedQuantity> Quantities =>
        [
            new(
                "joint_plate_strain",
                "The plate's peak strain in front of a rock joint",
                (table, cavern) => Of(Strain(table), cavern, run => run.PlateStrain) with { Doubt = PlateDoubt }
            ),
            new("joint_bar_strain", "The bars' peak strain there", BarStrain),
            new(
                "joint_crack_width",
                "The widest crack that the plate bridges there",
                (table, cavern) => OfCracks(table, cavern, run => run.CrackWidth)
            ),
            new(
                "joint_crack_width_at_bars",
                "The widest crack that the bars cross there",
                (table, cavern) => OfCracks(RequireBars(table, cavern), cavern, run => run.CrackWidthAtBars)
            ),
            new(
                "joint_crack_spacing",
                "How far apart cracks of `joint_crack_width` would lie, to open the concrete's face as much",
                (table, cavern) => OfCracks(table, cavern, run => run.CrackSpacing)
            ),
        ];

    private static ModelOutput Strain(StudyTable table) => new(table.Name) { IsFraction = true };

    private static LinedCavernOutput OfCracks(StudyTable table, LinedCavernDefinition cavern, Func<JointRun, double> length)
    {
        if (cavern.Joint.AssumesCrackSpacing)
            table.Warn(
                "quantity",
                "this rests on the default least_crack_spacing, and twice that makes the cracks about a third wider; "
                    + "give it under [model.concrete], as about three times the largest aggregate or as a variable"
            );
        return Of(new ModelOutput(table.Name, Dimension.Length.ToString()), cavern, length);
    }

    private static StudyTable RequireBars(StudyTable table, LinedCavernDefinition cavern) =>
        cavern.Joint.HasBars ? table : throw table.Error("quantity", "this needs bars; add [model.bars]");

    private static LinedCavernOutput BarStrain(StudyTable table, LinedCavernDefinition cavern) =>
        Of(Strain(RequireBars(table, cavern)), cavern, run => run.BarStrains?.Max() ?? double.NaN) with
        {
            Doubt = BarDoubt,
        };

    private static string? PlateDoubt(LinedCavernSample sample) =>
        sample.Joint.PlateNearsYield
            ? "the plate is within 5 % of yield at the joint, where a little more load takes its strain past hardening_strain"
            : null;

    private static string? BarDoubt(LinedCavernSample sample) =>
        sample.Joint.BarsBeginToYield
            ? "the bars are about at yield at the joint, where their strain hangs on which crack opens, and may be up to 2 %"
            : null;

    private static LinedCavernOutput Of(ModelOutput output, LinedCavernDefinition cavern, Func<JointRun, double> value) =>
        new(output, (sample, _) => value(sample.Joint)) { NeedsJoint = true, NeedsResponse = cavern.Joint.NeedsResponse };
}
