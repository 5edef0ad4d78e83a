using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Sections;

/// <summary>How far each output moves when the mesh and the time steps are refined.</summary>
internal static class ConvergenceSection
{
    public static void Write(ResultNode results, Report report)
    {
        var outputs = results["convergence"].Entries.ToList();
        if (outputs.Count == 0)
            return;
        static string Change(ResultNode change) => $"{Format.Fixed(100 * change.Number, 3)} %";
        static string Heading(string key) => key == "" ? key : char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' ');
        // The two refinements can cancel, so each counts by itself too.
        var (worst, largest) = outputs
            .Select(output => (output.Name, Size: output.Value["change"].Entries.Max(change => Math.Abs(change.Value.Number))))
            .MaxBy(output => output.Size);
        report.Add(
            new Answer(
                "converge",
                $"No output moves by more than {Format.Number(100 * largest, 2)} %{(outputs.Count > 1 ? $"; {worst} moves most" : "")}"
            )
            {
                Details =
                [
                    "The finer mesh has twice the cells in each direction, and the tighter steps a thirtieth of the tolerance. A vector shows its peak.",
                ],
                Table = new Table(
                    ["Output", "As given", "Refined", "Unit", .. outputs[0].Value["change"].Names.Select(Heading)],
                    [
                        .. outputs.Select(output =>
                        {
                            var (unit, change) = (DisplayUnit.Of(results["output_definitions"][output.Name]), output.Value["change"]);
                            return (string[])
                                [
                                    output.Name,
                                    unit.Bare(output.Value["value"].Number, 6),
                                    unit.Bare(output.Value["refined_value"].Number, 6),
                                    unit.Symbol,
                                    .. change.Entries.Select(entry => Change(entry.Value)),
                                ];
                        }),
                    ]
                ),
            }
        );
    }
}
