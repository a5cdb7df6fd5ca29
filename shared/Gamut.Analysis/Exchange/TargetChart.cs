using System.Globalization;
using System.Text;
using BitMiracle.LibTiff.Classic;
using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>The boundary target as files to print without colour management and measure (ISO/TS 18621-11, 4.4.4).</summary>
public static class TargetChart
{
    /// <summary>A CGATS patch list: CMYK from 0 to 100, RGB from 0 to 255, each named by its row letter and column.</summary>
    public static byte[] ToCgats(BoundaryTarget target)
    {
        var (colorants, invariant) = (target.Colorants, CultureInfo.InvariantCulture);
        var text = new StringBuilder().Append(invariant, $"""
            CGATS.17
            ORIGINATOR "Gamut Platform"
            DESCRIPTOR "{Title(target)}"
            LGOROWLENGTH {BoundaryTarget.Columns}
            NUMBER_OF_FIELDS {2 + colorants.Channels}
            BEGIN_DATA_FORMAT
            {string.Join('\t', ["SAMPLE_ID", "SAMPLE_NAME", .. colorants.Name.Select(letter => $"{colorants}_{letter}")])}
            END_DATA_FORMAT
            NUMBER_OF_SETS {target.Count}
            BEGIN_DATA

            """);
        var fullScale = colorants == ColorantSpace.Rgb ? 255 : 100;
        for (var i = 0; i < target.Count; i++)
        {
            var values = target.DeviceValuesOf(i).ToArray().Select(value => (value * fullScale).ToString("0.000", invariant));
            text.Append(invariant, $"{i + 1}\t{(char)('A' + i / BoundaryTarget.Columns)}{i % BoundaryTarget.Columns + 1}\t{string.Join('\t', values)}\n");
        }

        return Encoding.ASCII.GetBytes(text.Append("END_DATA\n").ToString());
    }

    /// <summary>A 16-bit TIFF with no profile, whose resolution makes each patch print 7 mm wide.</summary>
    /// <param name="patchPixels">The side of a patch. At 1, each pixel is one vertex.</param>
    public static byte[] ToTiff(BoundaryTarget target, int patchPixels = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(patchPixels);
        var (channels, width, height) = (target.Colorants.Channels, BoundaryTarget.Columns * patchPixels, target.Rows * patchPixels);
        using var stream = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("target", "w", stream, new TiffStream()))
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, width);
            tiff.SetField(TiffTag.IMAGELENGTH, height);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, channels);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 16);
            tiff.SetField(TiffTag.PHOTOMETRIC, channels == 4 ? Photometric.SEPARATED : Photometric.RGB);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.COMPRESSION, patchPixels == 1 ? Compression.NONE : Compression.LZW);
            tiff.SetField(TiffTag.ROWSPERSTRIP, patchPixels);
            tiff.SetField(TiffTag.RESOLUTIONUNIT, ResUnit.CENTIMETER);
            tiff.SetField(TiffTag.XRESOLUTION, patchPixels / 0.7);
            tiff.SetField(TiffTag.YRESOLUTION, patchPixels / 0.7);
            tiff.SetField(TiffTag.IMAGEDESCRIPTION, Title(target));
            var line = new byte[2 * channels * width];
            for (var y = 0; y < height; y++)
            {
                for (var sample = 0; sample < channels * width; sample++)
                {
                    var value = target.DeviceValuesOf(y / patchPixels * BoundaryTarget.Columns + sample / channels / patchPixels)[sample % channels];
                    BitConverter.TryWriteBytes(line.AsSpan(2 * sample), (ushort)Math.Round(value * ushort.MaxValue));
                }

                tiff.WriteScanline(line, y);
            }
        }

        return stream.ToArray();
    }

    private static string Title(BoundaryTarget target) => $"Gamut boundary target {target.Name}: print without colour management";
}
