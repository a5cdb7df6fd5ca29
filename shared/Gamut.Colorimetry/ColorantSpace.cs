namespace Gamut.Colorimetry;

/// <summary>A device's colorants, such as CMYK, RGB, CMYKOGV or 7CLR. Device values run from 0 to 1.</summary>
public sealed record ColorantSpace(string Name, int Channels)
{
    /// <summary>The most colorants that an ICC profile can have.</summary>
    public const int MaxChannels = 15;

    public static ColorantSpace Rgb { get; } = new("RGB", 3);

    public static ColorantSpace Cmy { get; } = new("CMY", 3);

    public static ColorantSpace Cmyk { get; } = new("CMYK", 4);

    /// <summary>The value of every channel on the bare substrate: full for RGB, none for inks.</summary>
    public double WhiteValue => this == Rgb ? 1 : 0;

    /// <summary>Colorants that are known only by their number.</summary>
    public static ColorantSpace Unnamed(int channels) => new(FormattableString.Invariant($"{channels}CLR"), channels);

    public override string ToString() => Name;
}
