using System.Text.Json.Serialization;

namespace Gamut.Geometry;

/// <summary>The coordinate of CIELCh along which a volume is divided.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<DistributionAxis>))]
public enum DistributionAxis
{
    [JsonStringEnumMemberName("hue")]
    Hue,

    [JsonStringEnumMemberName("lightness")]
    Lightness,

    [JsonStringEnumMemberName("chroma")]
    Chroma,
}
