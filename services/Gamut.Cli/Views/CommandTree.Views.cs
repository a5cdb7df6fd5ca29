using System.CommandLine;

namespace Gamut.Cli;

internal static partial class CommandTree
{
    // These commands name Gamut.Reports's types only inside their actions, so other commands never load it.
    static partial void AddViewCommands(RootCommand root)
    {
        root.Add(new ReportCommand());
        root.Add(new PlotCommand());
        root.Add(new DistributionCommand());
    }
}
