using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Gamut.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal class CommandWithExamples(string name, string description, params string[] examples) : Command(name, description)
{
    public string[] Examples { get; } = examples;
}

/// <summary>Prints the standard help and then the command's examples; for a group, the first example of each command in it.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        standard.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as CommandWithExamples)?.Examples
            ?? [.. command.Subcommands.OfType<CommandWithExamples>().SelectMany(each => each.Examples.Take(1))];
        if (examples.Length > 0)
        {
            parseResult.InvocationConfiguration.Output.WriteLine("Examples:" + string.Concat(examples.Select(example => "\n  " + example)));
        }

        return ExitCode.Success;
    }
}
