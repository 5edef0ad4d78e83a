using System.CommandLine;

namespace FeSurrogate.Cli.Commands;

/// <summary>Every command, in the order of the help page. Each is built only when the enumeration reaches it.</summary>
internal static class CommandList
{
    public static IEnumerable<Command> Create(Terminal terminal)
    {
        yield return RunCommand.Create(terminal);
        yield return SolveCommand.Create(terminal);
        foreach (var command in DataCommands.Create(terminal))
            yield return command;
        yield return NewCommand.Create(terminal);
        yield return CheckCommand.Create(terminal);
        foreach (var command in ModelCommands.Create(terminal))
            yield return command;
        yield return QuestionnaireCommand.Create(terminal);
        yield return ReportCommand.Create(terminal);
    }
}
