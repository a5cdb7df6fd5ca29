using System.Globalization;
using Gamut.Colorimetry;

namespace Gamut.Icc;

/// <summary>The header fields that matter, of a profile that has a gamut.</summary>
internal sealed record ProfileHeader(int MajorVersion, string DeviceClass, ColorantSpace Colorants, bool ConnectsInLab)
{
    public static ProfileHeader Read(string fileName, ReadOnlySpan<byte> bytes)
    {
        string deviceClass = TagData.Printable(bytes[12..]), space = TagData.Printable(bytes[16..]), connection = TagData.Printable(bytes[20..]);
        var without = (deviceClass, space) switch
        {
            ("abst", _) => "an abstract profile",
            ("link", _) => "a device-link profile",
            ("nmcl", _) => "a named-colour profile",
            (_, "GRAY") => "a grey profile",
            (_, "1CLR" or "2CLR" or "MCH1" or "MCH2") => "a profile of fewer than three colorants",
            (_, "Lab " or "XYZ " or "Luv " or "YCbr" or "Yxy " or "HSV " or "HLS ") => $"a profile of the {space.Trim()} encoding, not of colorants",
            _ => null,
        };
        if (without is not null)
        {
            throw new InvalidInputException($"{fileName}: this is {without}, which has no gamut volume");
        }

        if (bytes[8] is < 2 or > 4)
        {
            throw new InvalidInputException($"{fileName}: this is a version {bytes[8]} profile; only ICC versions 2 and 4 can be read");
        }

        if (deviceClass is not ("prtr" or "mntr" or "scnr" or "spac"))
        {
            throw Unknown("device class", deviceClass);
        }

        var colorants = space switch
        {
            "RGB " => ColorantSpace.Rgb,
            "CMY " => ColorantSpace.Cmy,
            "CMYK" => ColorantSpace.Cmyk,
            [var digit, 'C', 'L', 'R'] => Numbered(digit),
            ['M', 'C', 'H', var digit] => Numbered(digit),
            _ => throw Unknown("colour space", space),
        };
        return connection is "Lab " or "XYZ "
            ? new ProfileHeader(bytes[8], deviceClass, colorants, connection == "Lab ")
            : throw Unknown("connection space", connection);

        ColorantSpace Numbered(char digit) =>
            int.TryParse([digit], NumberStyles.AllowHexSpecifier, null, out var channels) && channels >= 3
                ? ColorantSpace.Unnamed(channels)
                : throw Unknown("colour space", space);

        InvalidInputException Unknown(string field, string value) => new($"{fileName}: the profile is damaged: its header has the unknown {field} '{value}'");
    }
}
