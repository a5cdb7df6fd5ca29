using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Gamut.Gateway;

/// <summary>The filters of <c>GET /gamuts</c>.</summary>
internal static class GamutSearch
{
    private static readonly OrderedDictionary<string, (string Help, Func<Query, string, Query> Narrow)> Filters = new()
    {
        ["site"] = Metadata("site"),
        ["deviceName"] = Metadata("device"),
        ["deviceType"] = Metadata("deviceType"),
        ["substrateName"] = Metadata("substrate"),
        ["substrateType"] = Metadata("substrateType"),
        ["colorantSpace"] = Metadata("colorantSpace"),
        ["measurementCondition"] = Metadata("measurementCondition"),
        ["track"] = ("A track's id.", (query, value) => query.Where("track", value)),
        ["jobId"] = ("The caller's own id.", (query, value) => query.Where("jobId", value)),
        ["status"] = ("pending, ready or failed.", (query, value) => query.Where("status", Spelling.Of(Arguments.Choice<JobStatus>("status", value)!))),
        ["q"] = ("Words that must all occur in the file name, site, track, job id, device or substrate.",
            (query, value) => KeyText.Folded(value).Split(' ', StringSplitOptions.RemoveEmptyEntries).Aggregate(query, (narrowed, word) => narrowed.Containing("text", word))),
    };

    /// <summary>A filter that is misspelt is refused, since the whole list would pass for its matches.</summary>
    public static Query Narrow(Query page, IQueryCollection parameters) => parameters.Where(parameter => parameter.Key is not ("limit" or "after")).Aggregate(
        page with { OrderBy = "createdAt", Descending = true },
        (query, parameter) =>
            !Filters.TryGetValue(Upload.FullName(parameter.Key), out var filter) || parameter.Value.Count > 1
                ? throw new InvalidInputException($"\"{parameter.Key}\" is not a filter, or is given twice. They are {string.Join(", ", Filters.Keys)}")
                : Arguments.Label(parameter.Key, parameter.Value) is { } value ? filter.Narrow(query, value) : query);

    public static Task DescribeAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        operation.Parameters =
        [
            .. Filters.Select(filter => new OpenApiParameter
            {
                Name = filter.Key,
                In = ParameterLocation.Query,
                Description = filter.Value.Help,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            }),
            .. operation.Parameters ?? [],
        ];
        return Task.CompletedTask;
    }

    private static (string, Func<Query, string, Query>) Metadata(string key) => ("The whole value, in any case.", (query, value) => query.Where(key, KeyText.Folded(value)));
}
