using System.Xml;
using Gamut.Measurements.Values;

namespace Gamut.Measurements.Cxf;

/// <summary>Reads CxF3's XML in one pass.</summary>
internal sealed partial class CxfParser(XmlReader xml, ReadLog log)
{
    public const string Namespace = "http://colorexchangeformat.com/CxF3-core";

    private const int MostDepth = 64;

    private readonly IXmlLineInfo _position = (IXmlLineInfo)xml;
    private readonly CxfDocument _document = new();
    private readonly Dictionary<string, int> _countsByType = [];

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
