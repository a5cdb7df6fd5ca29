using System.Collections.Immutable;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>One gamut's surface. Its checks and its volume are worked out on first use.</summary>
public sealed class GamutBoundary(Mesh mesh, ImmutableArray<double> deviceValues = default)
{
    public Mesh Mesh => Prepared.Mesh;

    /// <summary>The device values (0..1) of one vertex after another. Empty when they are not known.</summary>
    public ImmutableArray<double> DeviceValues { get; } = deviceValues.IsDefault ? [] : deviceValues;

    public PreparedMesh Prepared { get; } = new(mesh);

    public MeshTopology Topology => field ??= MeshTopology.Of(Mesh);

    public MeshVolume Volume => Prepared.Volume;

    internal int Channels => DeviceValues.Length / Mesh.Vertices.Length;
}
