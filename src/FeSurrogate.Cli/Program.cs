using FeSurrogate.Cli;

using var signals = new StopSignals();
using var standardOutput = Console.OpenStandardOutput();
return CommandLine.Run(args, new Terminal(standardOutput, Console.Error, !Console.IsErrorRedirected, signals.Interrupt));
