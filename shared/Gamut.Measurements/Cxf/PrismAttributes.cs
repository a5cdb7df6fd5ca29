using System.Xml;

namespace Gamut.Measurements.Cxf;

/// <summary>The settings that i1Profiler saves in its CxF files. Most are defaults that nobody chose.</summary>
internal static class PrismAttributes
{
    public static void Read(XmlReader xml, CxfDocument document)
    {
        // Such as "NoFilter [M0]", or in newer versions the bare digit.
        var selected = xml.GetAttribute("SelectedMeasurementCondition") ?? "";
        document.Selected = Statements.ConditionNamed("M" + selected) ?? Statements.Condition(selected);
        var printer = Chosen(xml.GetAttribute("PrinterName"));
        var paper = Chosen(xml.GetAttribute("Paper"));
        document.Info = document.Info with
        {
            Descriptor = Statements.Real(xml.GetAttribute("TitleString")) ?? document.Info.Descriptor,

            // Imported data gets the instrument that happened to be selected, with serial number 0.
            Instrument = xml.GetAttribute("MeasurementDeviceSerialNumber") == "0" ? null : Statements.Real(xml.GetAttribute("MeasurementDevice")),

            // "RGB Printer" and "CMYK Printer", in the program's language.
            DeviceName = Statements.Words(printer ?? "") is { Count: <= 3 } words && words.Exists(word => word is "RGB" or "CMYK" or "RVB" or "CMJN") ? null : printer,
            DeviceType = Type(xml.GetAttribute("PrinterType")),
            SubstrateName = paper is "Plain" or "Glossy" or "Matte" ? null : paper,
            SubstrateType = Type(xml.GetAttribute("PaperType")),
        };
    }

    // Newer versions save the position in a menu instead of its text.
    private static string? Chosen(string? value) => int.TryParse(value, out _) ? null : Statements.Real(value);

    // "Not specified (default)", in the program's language.
    private static string? Type(string? value) => Chosen(value) is [.., not (')' or '）')] type ? type : null;
}
