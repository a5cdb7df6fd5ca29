using System.Numerics;
using System.Runtime.InteropServices;
using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>
/// A smoothing radial-basis function from device values to CIELAB. The Matérn 5/2 kernel is positive definite, so one
/// Cholesky factorisation solves it, and its length is well beyond the device cube, so that it bends as little as a spline.
/// </summary>
internal sealed class RadialBasisFit
{
    private const double Length = 2;
    private const double Smoothing = 1e-6;
    private readonly double[] _centres;
    private readonly int _channels;
    private readonly Lab _mean;
    private readonly double[][] _weights;

    public RadialBasisFit(PatchList patches)
    {
        (_centres, _channels, _mean) = (patches.DeviceValues, patches.Channels, PatchList.Mean(patches.Colors));
        var factor = new double[patches.Colors.Length][];
        for (var i = 0; i < factor.Length; i++)
        {
            Kernels(patches.DeviceValuesOf(i), factor[i] = new double[i + 1]);
            factor[i][i] += Smoothing;
        }

        Factorise(factor);
        _weights = [Solve(color => color.L - _mean.L), Solve(color => color.A - _mean.A), Solve(color => color.B - _mean.B)];

        double[] Solve(Func<Lab, double> coordinate) => Substitute(factor, [.. patches.Colors.Select(coordinate)]);
    }

    public Lab[] Evaluate(ReadOnlySpan<double> deviceValues)
    {
        var colors = new Lab[deviceValues.Length / _channels];
        var kernels = new double[_weights[0].Length];
        for (var i = 0; i < colors.Length; i++)
        {
            Kernels(deviceValues.Slice(i * _channels, _channels), kernels);
            colors[i] = new Lab(_mean.L + Dot(kernels, _weights[0]), _mean.A + Dot(kernels, _weights[1]), _mean.B + Dot(kernels, _weights[2]));
        }

        return colors;
    }

    /// <summary>Cholesky's method on the lower triangle, in place. A band of rows at a time, so that it stays in the cache.</summary>
    private static void Factorise(double[][] rows)
    {
        const int Band = 16;
        for (var start = 0; start < rows.Length; start += Band)
        {
            var end = Math.Min(start + Band, rows.Length);
            for (var j = 0; j < end; j++)
            {
                for (var i = Math.Max(start, j); i < end; i++)
                {
                    var rest = rows[i][j] - Dot(rows[i].AsSpan(0, j), rows[j]);
                    rows[i][j] = i == j ? Math.Sqrt(rest) : rest / rows[j][j];
                }
            }
        }
    }

    private static double[] Substitute(double[][] factor, double[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - Dot(values.AsSpan(0, i), factor[i])) / factor[i][i];
        }

        for (var i = values.Length - 1; i >= 0; i--)
        {
            values[i] /= factor[i][i];
            for (var j = 0; j < i; j++)
            {
                values[j] -= factor[i][j] * values[i];
            }
        }

        return values;
    }

    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var firstVectors = MemoryMarshal.Cast<double, Vector<double>>(first);
        var secondVectors = MemoryMarshal.Cast<double, Vector<double>>(second)[..firstVectors.Length];
        var sums = Vector<double>.Zero;
        for (var i = 0; i < firstVectors.Length; i++)
        {
            sums += firstVectors[i] * secondVectors[i];
        }

        var sum = Vector.Sum(sums);
        for (var i = firstVectors.Length * Vector<double>.Count; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    private void Kernels(ReadOnlySpan<double> point, Span<double> kernels)
    {
        for (var centre = 0; centre < kernels.Length; centre++)
        {
            var r = Math.Sqrt(5 * PatchList.SquaredDistance(point, _centres.AsSpan(centre * _channels, _channels))) / Length;
            kernels[centre] = (1 + r + r * r / 3) * Math.Exp(-r);
        }
    }
}
