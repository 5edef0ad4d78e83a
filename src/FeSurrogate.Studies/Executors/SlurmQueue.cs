using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using FeSurrogate.Numerics;
using FeSurrogate.Studies.External;

namespace FeSurrogate.Studies.Executors;

/// <summary>
/// The Slurm jobs of one output folder. They are found by a name made from the folder's path, so there is no list of
/// job numbers that a crash could lose.
/// </summary>
internal sealed class SlurmQueue(string folder)
{
    private const int SlurmsDefaultArraySize = 1001;

    private readonly string jobName = NameOf(folder);

    /// <summary>For each task that waits or runs, the number of its job array.</summary>
    public string[] Tasks() =>
        Lines(Call("squeue", "--noheader", "--array", "--all", $"--user={Environment.UserName}", $"--name={jobName}", "--format=%F"));

    /// <summary>Submits a job array and returns its number.</summary>
    public string Submit(IEnumerable<string> arguments) =>
        Call("sbatch", ["--parsable", $"--job-name={jobName}", .. arguments]).Trim().Split(';')[0];

    /// <summary>Cancels the folder's tasks and returns how many there were.</summary>
    public int Cancel()
    {
        string[] tasks = Tasks();
        if (tasks.Length > 0)
            Call("scancel", [.. tasks.Distinct().Reverse()]);
        return tasks.Length;
    }

    public static int MaxArraySize() =>
        Lines(Call("scontrol", "show", "config"))
            .FirstOrDefault(line => line.StartsWith("MaxArraySize", StringComparison.Ordinal))
            ?.Split('=')
            is [_, var size]
            ? Math.Max(1, int.Parse(size, CultureInfo.InvariantCulture))
            : SlurmsDefaultArraySize;

    private static string NameOf(string folder)
    {
        byte[] path = Encoding.UTF8.GetBytes(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        return "fesurrogate-" + Convert.ToHexStringLower(SHA256.HashData(path))[..12];
    }

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string Call(string command, params string[] arguments)
    {
        string program = SolverProcess.Find(command)
            ?? throw new InputException("--slurm", $"there is no {command} on the PATH; run this on the cluster's login node");
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new ComputationException($"{command} failed: {error.Result.Trim().ReplaceLineEndings("; ")}");
    }
}
