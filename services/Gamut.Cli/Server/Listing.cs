namespace Gamut.Cli;

internal static class Listing
{
    public static void Print<T>(Terminal terminal, OutputFormat format, Table table, IEnumerable<T> items)
    {
        switch (format)
        {
            case OutputFormat.Json:
                terminal.PrintJson(items);
                break;
            case OutputFormat.Csv:
                terminal.PrintCsv(table);
                break;
            default:
                terminal.Print(table);
                break;
        }
    }
}
