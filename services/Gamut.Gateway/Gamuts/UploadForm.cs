using System.Text;
using Gamut.Analysis;
using Gamut.Colorimetry;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Microsoft.OpenApi;

namespace Gamut.Gateway;

/// <summary>Reads a multipart upload straight into memory: the framework's form reader would need a writable disk.</summary>
internal static class UploadForm
{
    private const int MostFields = 64;

    public static async Task<(Upload Upload, byte[] Content)> ReadAsync(HttpRequest request, Limits limits)
    {
        if (!MediaTypeHeaderValue.TryParse(request.ContentType, out var type) || !type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase)
            || HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 200 } boundary)
        {
            throw new ApiException(StatusCodes.Status415UnsupportedMediaType, "Send multipart/form-data, with the file in a part named \"file\".");
        }

        var largest = limits.UploadMegabytes << 20;
        var tooLarge = new ApiException(StatusCodes.Status413PayloadTooLarge, $"The file is larger than the limit of {limits.UploadMegabytes} MB.");
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = largest + Limits.BodyBytes;
        try
        {
            var (name, content, fields) = request.ContentLength > largest + Limits.BodyBytes
                ? throw tooLarge
                : await ReadPartsAsync(new MultipartReader(boundary, request.Body, bufferSize: 1 << 16), (int)(request.ContentLength ?? 0));
            return content.Length <= largest ? (Upload.Of(name, fields), content) : throw tooLarge;
        }
        catch (BadHttpRequestException exception) when (exception.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw tooLarge;
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InvalidInputException("The multipart body is cut off or malformed.", exception);
        }
    }

    public static Task DescribeAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        var properties = Upload.Fields.Concat(GamutMetadata.Fields.Select(field => KeyValuePair.Create(field.Name, $"{field.Label}.")))
            .Select(field => KeyValuePair.Create<string, IOpenApiSchema>(field.Key, new OpenApiSchema { Type = JsonSchemaType.String, Description = field.Value }))
            .Prepend(new("file", new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary", Description = "A profile, measurements, a mesh or a saved description." }));
        var form = new OpenApiSchema { Type = JsonSchemaType.Object, Required = new HashSet<string> { "file" }, Properties = properties.ToDictionary() };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { ["multipart/form-data"] = new() { Schema = form } },
        };
        return Task.CompletedTask;
    }

    private static async Task<(string Name, byte[] Content, Dictionary<string, string> Fields)> ReadPartsAsync(MultipartReader reader, int length)
    {
        (string Name, byte[] Content)? file = null;
        Dictionary<string, string> fields = [];
        while (await reader.ReadNextSectionAsync() is { } section)
        {
            var disposition = section.GetContentDispositionHeader() ?? throw new InvalidDataException();
            var name = Upload.FullName(HeaderUtilities.RemoveQuotes(disposition.Name).ToString());
            if (name == "file" ? file is not null : fields.ContainsKey(name) || fields.Count == MostFields)
            {
                throw new InvalidInputException($"An upload has one file, and each field once, but \"{name}\" is one too many");
            }

            var bytes = await ReadAllAsync(section.Body, name == "file" ? length : 0);
            if (name == "file")
            {
                file = (FileName(disposition), bytes);
            }
            else
            {
                fields[name] = System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw new InvalidInputException($"{name} is not UTF-8 text");
            }
        }

        return file is var (fileName, content) ? (fileName, content, fields) : throw new InvalidInputException("The upload has no part named \"file\"");
    }

    private static async Task<byte[]> ReadAllAsync(Stream body, int capacity)
    {
        using var buffer = new MemoryStream(capacity);
        await body.CopyToAsync(buffer);
        return buffer.ToArray();
    }

    /// <summary>Without any folder, which some clients send.</summary>
    private static string FileName(ContentDispositionHeaderValue disposition) =>
        Arguments.Label("The file's name", (disposition.FileNameStar.HasValue ? disposition.FileNameStar : disposition.FileName).ToString().Split('/', '\\')[^1]) ?? "upload";
}
