using System.CommandLine;
using FeSurrogate.Reports.Meshes;
using FeSurrogate.Studies;
using FeSurrogate.Studies.Laboratory;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.SaltCaverns;

namespace FeSurrogate.Cli.Commands;

/// <summary>The commands that prepare a model: its mesh, its accuracy and its laws.</summary>
internal static class ModelCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) =>
        [
            StudyCommand.Create(
                "mesh",
                "Mesh a salt cavern, report the cells' quality and draw the mesh.",
                "mesh cavern.toml",
                terminal,
                Mesh
            ),
            StudyCommand.Create(
                "converge",
                "Repeat a run on a finer mesh with tighter steps, and show how much each output moves.",
                "converge cavern.toml",
                terminal,
                ConvergenceStage.Run
            ),
            StudyCommand.Create(
                "labtest",
                "Simulate creep, relaxation and triaxial tests on one material point.",
                "labtest creep.toml",
                terminal,
                LabTest
            ),
            StudyCommand.Create(
                "calibrate",
                "Fit a law to laboratory tests or steady rates, and write the fit as a [variables] block.",
                "calibrate creep.toml",
                terminal,
                CalibrationStage.Run
            ),
        ];

    private static void Mesh(Study study, Job job)
    {
        MeshStage.Run(study, job);
        MeshPicture.Save(job.Results.Root["model"]!["mesh"]!["drawing"]!.ToJsonString(), Path.Combine(job.Folder, "mesh.svg"));
        job.Results.Root["model"]!["files"]!.AsArray().Insert(0, "mesh.svg");
    }

    private static void LabTest(Study study, Job job)
    {
        CalibrationStage.ModelOf(study);
        SolveStage.Run(study, job, writeFiles: true);
    }
}
