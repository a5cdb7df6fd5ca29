namespace Gamut.Icc;

/// <summary>How the 0..1 values at the connection-space end of a table stand for a colour.</summary>
internal readonly record struct ConnectionEncoding(bool IsLab, double Scale)
{
    /// <summary>A matrix profile computes in XYZ itself.</summary>
    public static ConnectionEncoding PlainXyz => new(false, 1);

    /// <summary>Legacy Lab, where 0xFF00 is L* 100, follows the mft2 tag type and not the profile's version.</summary>
    public static ConnectionEncoding Of(bool isLab, string tagType) =>
        new(isLab, !isLab ? 65535.0 / 32768 : tagType == "mft2" ? 65535.0 / 65280 : 1);
}
