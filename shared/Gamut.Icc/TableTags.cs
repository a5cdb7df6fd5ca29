namespace Gamut.Icc;

/// <summary>Reads the four table types (mft1, mft2, mAB and mBA) into pipelines.</summary>
internal static class TableTags
{
    public static Pipeline ReadForward(TagData tag, int channels, bool isLab) => Read(tag, "mAB ", channels, 3, isLab);

    public static Pipeline ReadInverse(TagData tag, int channels, bool isLab) => Read(tag, "mBA ", 3, channels, isLab);

    private static Pipeline Read(TagData tag, string modernType, int inputs, int outputs, bool isLab)
    {
        var type = tag.Type;
        if (type != modernType && type is not ("mft1" or "mft2"))
        {
            throw tag.WrongType();
        }

        if (tag.Byte(8) != inputs || tag.Byte(9) != outputs)
        {
            throw tag.Damaged($"maps {tag.Byte(8)} channels to {tag.Byte(9)}, but the header calls for {inputs} to {outputs}");
        }

        var isForward = modernType == "mAB ";
        var stages = type == modernType ? ReadModern(tag, inputs, outputs, isForward) : ReadLegacy(tag, inputs, outputs, !isForward && !isLab);
        return new Pipeline([.. stages], ConnectionEncoding.Of(isLab, type));
    }

    private static List<Stage> ReadLegacy(TagData tag, int inputs, int outputs, bool takesXyz)
    {
        var width = tag.Type == "mft1" ? 1 : 2;
        var (inputEntries, outputEntries) = width == 1 ? (256, 256) : (tag.UInt16(48), tag.UInt16(50));
        long offset = width == 1 ? 48 : 52;
        Span<byte> points = stackalloc byte[inputs];
        points.Fill((byte)tag.Byte(10));

        // The matrix counts only when the input is XYZ.
        List<Stage> stages = takesXyz ? [new MatrixStage(tag.Fixed(12, 9), new double[3])] : [];
        stages.Add(Tables(inputs, inputEntries));
        var grid = new GridStage(tag, offset, points, outputs, width);
        offset += grid.Size;
        stages.Add(grid);
        stages.Add(Tables(outputs, outputEntries));
        return stages;

        CurveStage Tables(int channels, int entries)
        {
            var curves = new Curve[channels];
            for (var i = 0; i < channels; i++, offset += entries * width)
            {
                curves[i] = Curve.ReadTable(tag, offset, entries, width);
            }

            return new CurveStage(curves);
        }
    }

    // The elements are listed from the connection space outwards: B curves, matrix, M curves, grid, A curves.
    private static List<Stage> ReadModern(TagData tag, int inputs, int outputs, bool isForward)
    {
        long b = tag.UInt32(12), matrix = tag.UInt32(16), m = tag.UInt32(20), grid = tag.UInt32(24), a = tag.UInt32(28);
        if (b == 0 || (grid == 0 && inputs != outputs))
        {
            throw tag.Damaged(b == 0 ? "has no B curves" : "has no table to change the number of channels");
        }

        List<Stage> stages = [Curves(tag, b, 3)];
        if (matrix != 0)
        {
            stages.Add(new MatrixStage(tag.Fixed(matrix, 9), tag.Fixed(matrix + 36, 3)));
        }

        if (m != 0)
        {
            stages.Add(Curves(tag, m, 3));
        }

        if (grid != 0)
        {
            var width = tag.Byte(grid + 16);
            stages.Add(width is 1 or 2
                ? new GridStage(tag, grid + 20, tag.Slice(grid, inputs).Span, outputs, width)
                : throw tag.Damaged($"has a table of {width}-byte values"));
        }

        if (a != 0)
        {
            stages.Add(Curves(tag, a, isForward ? inputs : outputs));
        }

        if (isForward)
        {
            stages.Reverse();
        }

        return stages;
    }

    private static CurveStage Curves(TagData tag, long offset, int channels)
    {
        var curves = new Curve[channels];
        for (var i = 0; i < channels; i++)
        {
            curves[i] = Curve.Read(tag, ref offset);
        }

        return new CurveStage(curves);
    }
}
