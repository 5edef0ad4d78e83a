using FeSurrogate.Mechanics.Meshes;
using FeSurrogate.Mechanics.Solver;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.SaltCaverns.Detail;

namespace FeSurrogate.Studies.SaltCaverns;

/// <summary>Meshes a salt cavern at the variables' means, and reports the mesh's quality without solving.</summary>
internal static class MeshStage
{
    private const double LeastScaledJacobian = 0.02;

    public static void Run(Study study, Job job)
    {
        var model =
            study.Model.Core as SaltCavernModel
            ?? throw study.Source.Root.Table("model").Error("kind", "this command needs kind = \"salt-cavern\"");
        job.Observer.Stage("Meshing");
        var (meshed, details) = (model.Nominal, job.Results.Root["model"]!);
        var quality = MeshJson.Quality(meshed.Mesh);
        details["volume"] = WallLoad.VolumeOf(meshed.Mesh);
        details["mesh"] = MeshJson.Describe(model);
        details["mesh"]!["quality"] = quality;
        foreach (string warning in meshed.Made.Warnings)
            job.Warn(warning);
        if ((double)quality["scaled_jacobian"]!["worst"]! < LeastScaledJacobian && MeshQuality.FoldedCorner(meshed.Mesh) is null)
            job.Warn("some cells are nearly flat; if they are near the cavern, check the results with `fesurrogate converge`");

        List<string> files = ["mesh.vtu"];
        var nodes = meshed.Mesh.Nodes;
        VtuFile.Save(
            Path.Combine(job.Folder, files[0]),
            Array.ConvertAll(nodes, node => node.R),
            Array.ConvertAll(nodes, node => node.Depth),
            meshed.Mesh.Cells,
            [],
            meshed.Mesh.CellRegions
        );
        if (meshed.Made.Gmsh is var (geo, msh))
        {
            files.AddRange("mesh.geo", "mesh.msh");
            AtomicFile.WriteText(Path.Combine(job.Folder, files[1]), geo);
            AtomicFile.Write(Path.Combine(job.Folder, files[2]), stream => stream.Write(msh));
        }
        details["files"] = Json.Texts(files);
    }
}
