using Experiments;
using Spectre.Console;

// A file has no width, and the default of 80 columns would fold the tables.
if (Console.IsOutputRedirected)
    AnsiConsole.Profile.Width = 160;

return CommandLine.Run(args, AnsiConsole.Console, Console.Error);
