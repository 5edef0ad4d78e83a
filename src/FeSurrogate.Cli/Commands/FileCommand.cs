using System.CommandLine;
using FeSurrogate.Studies.Pipeline;

namespace FeSurrogate.Cli.Commands;

/// <summary>A command that takes one path, which it does not load as a study, and the common options.</summary>
internal static class FileCommand
{
    public static Command Create(
        string name,
        string description,
        string example,
        Argument<string> path,
        Terminal terminal,
        Action<string, Job> work,
        Presentation presentation
    )
    {
        var command = new Command(name, $"{description}\nExample: fesurrogate {example}") { path };
        var jobOptions = new JobOptions(command);
        command.SetAction(parsed =>
        {
            string given = parsed.GetRequiredValue(path);
            return jobOptions.Run(parsed, terminal, given, job => work(given, job), presentation);
        });
        return command;
    }
}
