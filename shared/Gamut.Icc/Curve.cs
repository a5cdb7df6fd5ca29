using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Gamut.Icc;

/// <summary>A one-dimensional function from 0..1 to 0..1: a table, or the general parametric form.</summary>
internal sealed class Curve
{
    private const int MaxEntries = 1 << 16;

    // The last entry is stored twice, so that an input of 1 needs no special case.
    private readonly double[]? _table;
    private readonly double _steps;

    // y = (a·x + b)^g + e from d upwards, and c·x + f below it.
    private readonly (double G, double A, double B, double C, double D, double E, double F) _form;

    private Curve(double[] table)
    {
        _table = table;
        _steps = table.Length - 2;
        IsIdentity = true;
        for (var i = 0; i <= _steps && IsIdentity; i++)
        {
            IsIdentity = Math.Abs(table[i] - i / _steps) < 1e-14;
        }
    }

    private Curve(double g, double a = 1, double b = 0, double c = 0, double d = 0, double e = 0, double f = 0)
    {
        _form = (g, a, b, c, d, e, f);
        IsIdentity = (g, a, b, d, e) == (1, 1, 0, 0, 0);
    }

    public bool IsIdentity { get; }

    /// <summary>Reads a curv or para element, and moves the offset past it and its padding.</summary>
    public static Curve Read(TagData tag, ref long offset)
    {
        var start = offset;
        switch (tag.SignatureAt(start))
        {
            case "curv":
                var count = tag.UInt32(start + 8);
                offset += (12 + 2 * count + 3) & ~3L;
                return count switch
                {
                    0 => new Curve(1),
                    1 => new Curve(Gamma(tag, tag.UInt16(start + 12) / 256.0)),
                    _ => ReadTable(tag, start + 12, count, 2),
                };
            case "para":
                var function = tag.UInt16(start + 8);
                var p = tag.Fixed(start + 12, function switch
                {
                    0 => 1,
                    1 or 2 or 3 => function + 2,
                    4 => 7,
                    _ => throw tag.Damaged($"has a curve of the unknown function type {function}"),
                });
                offset += 12 + 4 * p.Length;

                // Types 1 and 2 switch where a·x + b turns negative, which the floor on the power's base does.
                return function switch
                {
                    0 => new Curve(Gamma(tag, p[0])),
                    1 => new Curve(Gamma(tag, p[0]), p[1], p[2]),
                    2 => new Curve(Gamma(tag, p[0]), p[1], p[2], e: p[3]),
                    3 => new Curve(Gamma(tag, p[0]), p[1], p[2], p[3], p[4]),
                    _ => new Curve(Gamma(tag, p[0]), p[1], p[2], p[3], p[4], p[5], p[6]),
                };
            case var type:
                throw tag.Damaged($"has a curve of the unknown type '{type}'");
        }
    }

    public static Curve ReadTable(TagData tag, long offset, long count, int bytesPerEntry)
    {
        var bytes = tag.Slice(offset, count * bytesPerEntry).Span;
        if (count is < 2 or > MaxEntries)
        {
            throw tag.Damaged($"has a curve of {count:N0} entries, where 2 to {MaxEntries:N0} are possible");
        }

        var table = new double[count + 1];
        for (var i = 0; i < count; i++)
        {
            table[i] = bytesPerEntry == 1 ? bytes[i] / 255.0 : BinaryPrimitives.ReadUInt16BigEndian(bytes[(2 * i)..]) / 65535.0;
        }

        table[^1] = table[^2];
        return new Curve(table);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clip(double x) => double.MinNative(double.MaxNative(x, 0), 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Evaluate(double x)
    {
        x = Clip(x);
        if (_table is not { } table)
        {
            return EvaluateForm(x);
        }

        var position = x * _steps;
        var below = double.ConvertToIntegerNative<int>(position);
        return table[below] + (table[below + 1] - table[below]) * (position - below);
    }

    /// <summary>The input that gives an output, by bisection. The curve may rise or fall.</summary>
    public double Invert(double y)
    {
        var rises = Evaluate(1) >= Evaluate(0);
        double low = 0, high = 1;
        while (high - low > 1e-12)
        {
            var middle = (low + high) / 2;
            (low, high) = Evaluate(middle) < y == rises ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    private static double Gamma(TagData tag, double gamma) => gamma > 0 ? gamma : throw tag.Damaged($"has a curve with a gamma of {gamma:0.###}");

    private double EvaluateForm(double x)
    {
        var (g, a, b, c, d, e, f) = _form;
        return Clip(x >= d ? Math.Pow(Math.Max(a * x + b, 0), g) + e : c * x + f);
    }
}
