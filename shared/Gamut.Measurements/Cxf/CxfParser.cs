using System.Xml;
using Gamut.Measurements.Values;

namespace Gamut.Measurements.Cxf;

/// <summary>Reads CxF3's XML in one pass.</summary>
internal sealed class CxfParser(XmlReader xml, ReadLog log)
{
    public const string Namespace = "http://colorexchangeformat.com/CxF3-core";

    private const int MostDepth = 64;

    private static readonly string[] LabNames = ["L", "A", "B"];
    private static readonly string[] LchNames = ["L", "C", "H"];
    private static readonly string[] XyzNames = ["X", "Y", "Z"];
    private static readonly string[] RgbNames = ["R", "G", "B"];
    private static readonly string[] CmykNames = ["Cyan", "Magenta", "Yellow", "Black"];

    private readonly IXmlLineInfo _position = (IXmlLineInfo)xml;
    private readonly CxfDocument _document = new();
    private readonly Dictionary<string, int> _countsByType = [];
    private readonly double[] _numbers = new double[Limits.Columns];

    public static string Place(int line, int position) => $"line {line}, column {position}";

    public static CxfDocument Parse(string text, ReadLog log)
    {
        // White space before the declaration is not well-formed, but editors and profiles leave it there.
        var start = text.Length - text.AsSpan().TrimStart().Length;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            IgnoreProcessingInstructions = true,
            LineNumberOffset = text.AsSpan(0, start).Count('\n'),
        };
        try
        {
            using var xml = XmlReader.Create(new StringReader(text[start..]), settings);
            return new CxfParser(xml, log).ReadDocument();
        }
        catch (XmlException fault)
        {
            throw Explain(fault, text, log);
        }
    }

    private static InvalidInputException Explain(XmlException fault, string text, ReadLog log)
    {
        if (text.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and var at)
        {
            return log.Refuse("XML with a DTD is not allowed. Remove the DOCTYPE", $"line {text.AsSpan(0, at).Count('\n') + 1}", fault);
        }

        var reason = text.AsSpan().TrimEnd().EndsWith("CxF>")
            ? $"the XML is not well-formed: {ReadLog.Printable(fault.Message.AsSpan(0, Math.Min(fault.Message.Length, 300)))}"
            : "the XML does not end with its closing CxF tag, so it is cut off. Export or copy it again";
        return log.Refuse(reason, fault.LineNumber > 0 ? Place(fault.LineNumber, fault.LinePosition) : null, fault);
    }

    private CxfDocument ReadDocument()
    {
        while (NextElement(-1))
        {
            if (xml.LocalName == "CustomAttributes")
            {
                PrismAttributes.Read(xml, _document);
            }

            switch (CoreName)
            {
                case "Object":
                    ReadObject();
                    break;
                case "ColorSpecification":
                    ReadSpecification();
                    break;
                case "Description" when xml.Depth == 2:
                    _document.Info = _document.Info with { Descriptor = Statements.Real(Text()) };
                    break;
            }
        }

        return _document;
    }

    private string CoreName => xml.NamespaceURI == Namespace ? xml.LocalName : "";

    private string Here => Place(_position.LineNumber, _position.LinePosition);

    /// <summary>Moves to the next element inside the one at <paramref name="depth"/>, or else to that one's end.</summary>
    private bool NextElement(int depth)
    {
        if (xml.Depth == depth && xml.IsEmptyElement)
        {
            return false;
        }

        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                return xml.Depth < MostDepth ? true : throw log.Refuse($"the XML is nested more than {MostDepth} deep", Here);
            }
        }

        return false;
    }

    // Leaves the reader on the element's end, so that NextElement misses nothing.
    private string Text()
    {
        var (depth, text) = (xml.Depth, "");
        if (!xml.IsEmptyElement && xml.Read() && xml.Depth > depth)
        {
            text = xml.NodeType == XmlNodeType.Element ? "" : xml.ReadContentAsString();
            if (xml.NodeType == XmlNodeType.Element)
            {
                throw log.Refuse($"the element {ReadLog.Quote(xml.LocalName)} stands where only text belongs", Here);
            }
        }

        return text;
    }

    private double Number()
    {
        var (name, line, position) = (xml.LocalName, _position.LineNumber, _position.LinePosition);
        var text = Text();
        return Numbers.TryParse(text, out var value) ? value : throw log.Refuse(Numbers.Fault(name, text), Place(line, position));
    }

    private double? NumberAttribute(string name) =>
        xml.GetAttribute(name) is not { } text ? null : Numbers.TryParse(text, out var value) ? value : throw log.Refuse(Numbers.Fault(name, text), Here);

    private void ReadObject()
    {
        var item = new CxfObject(xml.GetAttribute("ObjectType") ?? "", xml.GetAttribute("Name"), _position.LineNumber);

        // Targets and each condition's measurements are objects of their own.
        _countsByType[item.Type] = _countsByType.TryGetValue(item.Type, out var before) ? before + 1 : 1;
        if (before == Limits.Patches || _document.Objects.Count >= 5 * Limits.Patches)
        {
            throw log.Refuse(Limits.TooManyPatches, Here);
        }

        for (var depth = xml.Depth; NextElement(depth);)
        {
            switch (CoreName)
            {
                case "ReflectanceSpectrum":
                    item.Colors.Add(ReadColor(ColorForm.Spectrum, null));
                    break;
                case "ColorCIELab":
                    item.Colors.Add(ReadColor(ColorForm.Lab, LabNames));
                    break;
                case "ColorCIELCh":
                    item.Colors.Add(ReadColor(ColorForm.Lch, LchNames));
                    break;
                case "ColorCIEXYZ":
                    item.Colors.Add(ReadColor(ColorForm.Xyz, XyzNames));
                    break;
                case "ColorCMYK" or "ColorCMYKPlusN":
                    item.Device = ReadDevice(CmykNames);
                    break;
                case "ColorRGB":
                    item.Device ??= ReadDevice(RgbNames);
                    break;
                case "Tag":
                    ReadTag(item);
                    break;
            }
        }

        _document.Objects.Add(item);
    }

    private void ReadTag(CxfObject item)
    {
        var value = xml.GetAttribute("Value");
        _ = xml.GetAttribute("Name") switch
        {
            "Page" => item.Page = value,
            "Row" => item.Row = value,
            "Column" => item.Column = value,
            "SampleID" => item.SampleId = value is "" or "-1" ? null : value,
            "SampleName" => item.SampleName = value is "" ? null : value,
            _ => null,
        };
    }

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

    private void ReadSpecification()
    {
        var specification = _document.Specifications[xml.GetAttribute("Id") ?? ""] = new CxfSpecification();
        for (var depth = xml.Depth; NextElement(depth);)
        {
            switch (CoreName)
            {
                case "WavelengthRange":
                    (specification.Start, specification.Increment) = (NumberAttribute("StartWL"), NumberAttribute("Increment"));
                    break;
                case "Illuminant":
                    specification.Illuminant = Statements.AnyIlluminant(Text());
                    break;
                case "CustomIlluminant":
                    specification.Illuminant = "CUSTOM";
                    break;
                case "Observer":
                    specification.Observer = Statements.Observer(Text());
                    break;
                case "DeviceIllumination":
                    specification.Illumination = Statements.Condition(Text());
                    break;
                case "DeviceFilter":
                    specification.Filter = Statements.ConditionOfFilter(Text().Replace("Filter_", "", StringComparison.Ordinal));
                    break;
                case "Model":
                    specification.Instrument = Statements.Real(Text());
                    break;
            }
        }
    }
}
