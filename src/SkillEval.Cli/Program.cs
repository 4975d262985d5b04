using System.Text;
using SkillEval.Cli.Commands;
using SkillEval.Cli.MSBuild;
using SkillEval.Cli.Shell;
using SkillEval.Core.Reading;

if (args is ["check", ..] or [EngineCommand.Marker, EngineCommand.Check, ..])
{
    LateCollection.Start();
}

if (args is ["check" or "test" or EngineCommand.Marker, ..])
{
    ParserWarmUp.Start();
}

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
{
    Console.OutputEncoding = utf8;
}

// Console.Out would write in the console's code page, and flush every few hundred characters.
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
var terminal = new Terminal(output, error, Environment.CurrentDirectory) { IsConsole = true };
return args is [EngineCommand.Marker, ..] ? BuildEntry.Run(args, terminal) : CommandLine.Run(args, terminal);
