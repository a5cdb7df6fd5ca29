return await Gamut.Cli.CommandTree.RunAsync(args, Console.Out, Console.Error);
