using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>Submits one file at a time, and shows each result.</summary>
internal sealed class Submitter(ServerClient client, IReadOnlyDictionary<string, string> fields, bool json, Terminal terminal)
{
    /// <summary>Null when the file became ready; else why it did not.</summary>
    public async Task<string?> SubmitAsync(string path, string occasion, CancellationToken cancellation)
    {
        var error = await TryAsync(path, occasion, cancellation);
        if (error is not null)
        {
            terminal.Fail(error);
        }

        return error;
    }

    private async Task<string?> TryAsync(string path, string occasion, CancellationToken cancellation)
    {
        ReadOnlyMemory<byte> bytes;
        try
        {
            bytes = InputFiles.Read(path);
        }
        catch (InvalidInputException unreadable)
        {
            return unreadable.Message;
        }

        try
        {
            var (gamut, document) = await client.SubmitAsync(Path.GetFileName(path), bytes, fields, occasion, cancellation);
            if (json)
            {
                terminal.PrintJson(document);
            }
            else if (gamut.Description is { } description)
            {
                terminal.Warn(description.Name, description.Warnings);
                DescriptionOutput.Print([description], OutputFormat.Text, terminal);
                terminal.Line($"  Stored as {gamut.Id}");
                terminal.Line();
            }

            return gamut.Error;
        }
        catch (FileRefusedException refusal)
        {
            return $"{Path.GetFileName(path)}: {refusal.Message}";
        }
    }
}
