using System.CommandLine;

namespace Gamut.Cli;

internal static partial class CommandTree
{
    // Every command builds this tree, so no constructor here may touch a type of the platform: that would load its assemblies.
    static partial void AddServerCommands(RootCommand root)
    {
        root.Add(new ServeCommand());
        root.Add(new SubmitCommand());
        root.Add(new Command("keys", "Make, list and revoke API keys.") { new CreateKeyCommand(), new ListKeysCommand(), new RevokeKeyCommand() });
        root.Add(new Command("parked", "List and replay the messages that services gave up on.") { new ListParkedCommand(), new ReplayParkedCommand() });
        root.Add(new BackupCommand());
        root.Add(new RestoreCommand());
    }
}
