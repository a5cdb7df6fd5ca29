using System.CommandLine;
using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>The flags that settle what a measurement file leaves open.</summary>
internal sealed class MeasurementFlags
{
    public Flag<MeasurementCondition> Condition { get; } = Flags.Choice<MeasurementCondition>(
        "--condition", "M0|M1|M2|M3", "The measurement condition to take from a file with several, or to record for one that states none.");

    public Flag<double> DeviceScale { get; } = Flags.Positive("--device-scale", "The device value that means full scale (1, 100 or 255), where a file leaves it open.");

    public DescribeOptions Read(ParseResult parsed) => new() { Condition = Condition.Read(parsed), DeviceScale = DeviceScale.Read(parsed) };
}
