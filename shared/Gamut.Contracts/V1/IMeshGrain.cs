using Gamut.Analysis;

namespace Gamut.Contracts.V1;

/// <summary>One gamut in the mesh cache. The key is the id of a ready gamut, or the name of a built-in reference.</summary>
[Alias("Gamut.V1.IMeshGrain")]
public interface IMeshGrain : IGrainWithStringKey
{
    [Alias("Get")]
    Task<CachedGamut> GetAsync();
}

/// <summary>Within a process it passes by reference, with all that has been prepared. Between processes only the packed bytes travel.</summary>
[GenerateSerializer]
[Immutable]
[Alias("Gamut.V1.CachedGamut")]
public sealed class CachedGamut
{
    [NonSerialized]
    private GamutDescription? _description;

    [Id(0)]
    public required byte[] Packed { get; init; }

    public GamutDescription Unpack() => _description ??= PackedDescription.Read(Packed);
}
