using System.Diagnostics;

namespace FeSurrogate.Tests.Studies.Executors;

/// <summary>Slurm's programs as one shell script, for faults that a test cluster cannot show. MOCK_ variables set them.</summary>
internal sealed class SlurmMock
{
    // The queue is a file with a line "JOB TASK SCRIPT FIRST-SHARD CLUSTER" for each task.
    private const string Script = """
        #!/bin/sh
        cd "$(dirname "$0")"
        me=$(basename "$0")
        touch queue
        echo "$me $*" >> calls
        call=$(grep -c "^$me" calls)
        cluster=${SLURM_CLUSTERS:-local}
        for word; do
          case $word in --array=*) range=${word#*=}; range=${range%%%*};; --clusters=*) cluster=${word#*=};; esac
          script=$first; first=$word
        done
        fail() { echo "$me: error: $1" >&2; exit 1; }
        case $me in
          scontrol) printf 'MaxArraySize = 100001\nSchedulerParameters = bf_continue,max_array_tasks=%s\n' "${MOCK_ARRAY:-1000}";;
          scancel) [ -n "$SCANCEL_STATE" ] || sed -i "/ $cluster\$/d" queue;;
          squeue)
            [ "$call" != "$MOCK_SQUEUE_TIMEOUT" ] || fail 'Socket timed out on send/recv operation'
            [ "$cluster" = local ] || echo "CLUSTER: $cluster"
            if [ -n "$MOCK_RUNS" ] && read -r job task script first rest < queue; then
              SLURM_ARRAY_TASK_ID=$task sh "$script" "$first" > /dev/null 2>&1
              sed -i 1d queue
            fi
            [ -n "$SQUEUE_PARTITION" ] || grep " $cluster\$" queue | cut -d ' ' -f 1;;
          sbatch)
            cluster=${SBATCH_CLUSTERS:-$cluster}
            count=$((${range#*-} + 1))
            [ $count -le "${MOCK_ARRAY:-1000}" ] || fail 'Invalid job array specification'
            [ $((count + $(wc -l < queue))) -le "${MOCK_SUBMIT:-1000}" ] || fail 'AssocMaxSubmitJobLimit'
            [ -z "$MOCK_POLICY" ] || fail "Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)"
            seq 0 $((count - 1)) | sed "s|.*|$call & $script $first $cluster|" | tee -a accepted >> queue
            [ "$call" != "$MOCK_SBATCH_TIMEOUT" ] || fail 'Socket timed out on send/recv operation'
            if [ "$cluster" = local ]; then echo "$call"; else echo "$call;$cluster"; fi;;
        esac
        """;

    private readonly Workspace workspace;

    public SlurmMock(Workspace workspace)
    {
        this.workspace = workspace;
        foreach (string name in (string[])["sbatch", "scancel", "scontrol", "squeue"])
            ChildProcess.Output("chmod", "+x", workspace.Write(name, Script));
    }

    public int Queued => File.ReadAllLines(workspace.PathOf("queue")).Length;

    /// <summary>How many tasks it has ever taken.</summary>
    public int Accepted => File.ReadAllLines(workspace.PathOf("accepted")).Length;

    public int CallsOf(string program) =>
        File.ReadLines(workspace.PathOf("calls")).Count(call => call.StartsWith(program, StringComparison.Ordinal));

    /// <summary>Starts a command with variables such as "MOCK_RUNS=1 MOCK_SUBMIT=2".</summary>
    public Process Start(string variables, params string[] arguments) =>
        ChildProcess.Start(
            "env",
            [
                $"PATH={workspace.Folder}:{Environment.GetEnvironmentVariable("PATH")}",
                .. variables.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                Workspace.Program,
                .. arguments,
                "--out",
                workspace.Out,
            ]
        );
}
