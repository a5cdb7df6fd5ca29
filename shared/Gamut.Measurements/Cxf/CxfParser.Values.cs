using Gamut.Measurements.Values;

namespace Gamut.Measurements.Cxf;

// The colours and device values inside an object.
internal sealed partial class CxfParser
{
    private static readonly string[] LabNames = ["L", "A", "B"];
    private static readonly string[] LchNames = ["L", "C", "H"];
    private static readonly string[] XyzNames = ["X", "Y", "Z"];
    private static readonly string[] RgbNames = ["R", "G", "B"];
    private static readonly string[] CmykNames = ["Cyan", "Magenta", "Yellow", "Black"];

    private readonly double[] _numbers = new double[Limits.Columns];

    private CxfColor ReadColor(ColorForm form, string[]? names) =>
        new(form, xml.GetAttribute("ColorSpecification") ?? "", names is null ? NumberAttribute("StartWL") : null)
        {
            Line = _position.LineNumber,
            Position = _position.LinePosition,
            Names = names,
            Values = names is null ? ReadSpectrum() : ReadChildren(names, out _, out _),
        };

    private double[] ReadSpectrum()
    {
        var (line, position) = (_position.LineNumber, _position.LinePosition);
        var count = 0;
        var rest = Text().AsSpan().Trim();
        for (; !rest.IsEmpty && count < _numbers.Length; count++)
        {
            var length = 0;
            while (length < rest.Length && rest[length] > ' ')
            {
                length++;
            }

            if (!Numbers.TryParse(rest[..length], out _numbers[count]))
            {
                throw log.Refuse(Numbers.Fault($"reflectance {count + 1}", rest[..length]), Place(line, position));
            }

            rest = rest[length..].TrimStart();
        }

        return count > 0 && rest.IsEmpty ? Taken(count) : throw log.Refuse("a spectrum must have from 1 to 1,000 values", Place(line, position));
    }

    private double[] Taken(int count)
    {
        var values = new double[count];
        Array.Copy(_numbers, values, count);
        return values;
    }

    private CxfDevice ReadDevice(string[] names)
    {
        var (line, position) = (_position.LineNumber, _position.LinePosition);
        var values = ReadChildren(names, out var range, out var spots);
        var colorants = names == RgbNames ? ColorantSpace.Rgb : spots is null ? ColorantSpace.Cmyk : ColorantSpace.Unnamed(values.Length);
        return new CxfDevice(colorants, names == RgbNames ? range ?? 255 : 100)
        {
            Line = line,
            Position = position,
            Names = spots is null ? names : [.. names, .. spots],
            Values = values,
        };
    }

    /// <summary>The named children's numbers, followed by those of any spot colours.</summary>
    private double[] ReadChildren(string[] names, out double? range, out List<string>? spots)
    {
        var (element, line, position) = (xml.LocalName, _position.LineNumber, _position.LinePosition);
        (range, spots) = (null, null);
        var count = 0;
        while (count < names.Length)
        {
            _numbers[count++] = double.NaN;
        }

        for (var depth = xml.Depth; NextElement(depth);)
        {
            if (Array.IndexOf(names, CoreName) is >= 0 and var index)
            {
                _numbers[index] = double.IsNaN(_numbers[index]) ? Number() : throw log.Refuse($"{element} has {names[index]} twice", Here);
            }
            else if (CoreName == "MaxRange")
            {
                range = Number() is > 0 and var most ? most : throw log.Refuse("MaxRange must be above 0", Here);
            }
            else if (names == CmykNames && CoreName == "SpotColor")
            {
                (spots ??= []).Add("the spot colour's Percentage");
                _numbers[count++] = count <= ColorantSpace.MaxChannels ? double.NaN : throw log.Refuse(Limits.TooManyColorants, Here);
            }
            else if (spots is not null && CoreName == "Name")
            {
                spots[^1] = ReadLog.Quote(Text().AsSpan().Trim());
            }
            else if (spots is not null && CoreName == "Percentage")
            {
                _numbers[count - 1] = Number();
            }
        }

        for (var i = 0; i < count; i++)
        {
            if (double.IsNaN(_numbers[i]))
            {
                throw log.Refuse($"{element} lacks {(i < names.Length ? names[i] : "a spot colour's Percentage")}", Place(line, position));
            }
        }

        return Taken(count);
    }
}
