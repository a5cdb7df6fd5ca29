using System.CommandLine;
using System.CommandLine.Help;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>Puts the commands together, and turns bad usage and bad input into a message and an exit code.</summary>
internal static partial class CommandTree
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation = default)
    {
        var parsed = Build().Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var terminal = new Terminal(output, error);
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            foreach (var fault in parsed.Errors)
            {
                terminal.Fail(fault.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal));
            }

            await error.WriteLineAsync($"See 'gamut {(parsed.CommandResult.Command is RootCommand ? "" : PathOf(parsed.CommandResult.Command))}--help'.");
            return ExitCode.BadInput;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (InvalidInputException fault)
        {
            terminal.Fail(fault.Message);
            return ExitCode.BadInput;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            await error.WriteLineAsync($"error: gamut itself failed. Please report this:\n{fault}");
            return ExitCode.Fault;
        }
    }

    private static RootCommand Build()
    {
        var root = new RootCommand("Colour gamut analysis for print, to ISO/TS 18621-11 and ISO/TS 23564.")
        {
            new DescribeCommand(),
            new CompareCommand(),
        };
        AddViewCommands(root);
        root.Add(new AccuracyCommand());
        root.Add(new TargetCommand());
        root.Add(new ReferencesCommand());
        AddServerCommands(root);
        foreach (var option in root.Options)
        {
            if (option is HelpOption { Action: HelpAction standard })
            {
                option.Action = new HelpWithExamples(standard);
            }
        }

        return root;
    }

    private static string PathOf(Command command) =>
        (command.Parents.FirstOrDefault() is Command parent and not RootCommand ? PathOf(parent) : "") + command.Name + " ";

    static partial void AddViewCommands(RootCommand root);

    static partial void AddServerCommands(RootCommand root);
}
