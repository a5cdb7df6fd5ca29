using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;

namespace Gamut.Gateway;

/// <summary>The fields of an upload, checked.</summary>
internal sealed record Upload(string FileName, string? Site, string? Track, string? JobId, DateTimeOffset? MeasuredAt, UploadOptions Options)
{
    /// <summary>The fields other than the file and the metadata, with their help.</summary>
    public static IReadOnlyDictionary<string, string> Fields { get; } = new OrderedDictionary<string, string>
    {
        ["site"] = "The plant. A key that is limited to one site need not say.",
        ["track"] = "The id of the track that this measurement belongs to.",
        ["jobId"] = "The caller's own id, which events carry.",
        ["measuredAt"] = "A time with its offset. By default, the time of upload.",
        ["method"] = "profile, model, target or alpha-shape.",
        ["alphaRadius"] = "In CIELAB units. By default 40.",
        ["mediaRelative"] = "true to scale colours so that the substrate is white.",
        ["deviceScale"] = "The device value that means full scale, where a measurement file leaves it open.",
        ["baseline"] = "The id of an uploaded profile, for a control wedge to correct.",
    };

    /// <summary>A field's full name. Tracks and the command line have shorter words for three of them.</summary>
    public static string FullName(string name) => name switch
    {
        "device" => "deviceName",
        "substrate" => "substrateName",
        "condition" => "measurementCondition",
        _ => name,
    };

    public static Upload Of(string fileName, IReadOnlyDictionary<string, string> form)
    {
        var known = Fields.Keys.Concat(GamutMetadata.Fields.Select(field => field.Name)).ToList();
        if (form.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException($"\"{unknown}\" is not a field of an upload. They are file, {string.Join(", ", known)}");
        }

        var measuredAt = Read("measuredAt", Arguments.Time);
        if (measuredAt > DateTimeOffset.UtcNow.AddDays(1))
        {
            // It would stand as a track's latest measurement until that day came.
            throw new InvalidInputException($"measuredAt is {measuredAt:u}, which is in the future");
        }

        return new Upload(fileName, Read("site", Arguments.Label), Read("track", Arguments.Label), Read("jobId", Arguments.Label), measuredAt, new UploadOptions
        {
            Method = Read("method", Arguments.Choice<BoundaryMethod>),
            AlphaRadius = Read("alphaRadius", Arguments.Number),
            MediaRelative = Read("mediaRelative", Arguments.Flag),
            DeviceScale = Read("deviceScale", Arguments.Number),
            Baseline = Read("baseline", Arguments.Label),
            Metadata = GamutMetadata.Fields.Aggregate(new GamutMetadata(), (metadata, field) => field.Set(metadata, form.GetValueOrDefault(field.Name))),
        });

        T Read<T>(string name, Func<string, string?, T> parse) => parse(name, form.GetValueOrDefault(name));
    }
}
