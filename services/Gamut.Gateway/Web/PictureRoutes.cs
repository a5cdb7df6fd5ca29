using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Reports;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

/// <summary>The 3-D view's data and the plots, of some gamuts or of those in a comparison.</summary>
internal static class PictureRoutes
{
    /// <summary>The policy that keeps drawing from crowding out the API.</summary>
    public const string Drawing = "drawing";

    public static void MapPictures(this RouteGroupBuilder web)
    {
        var pictures = web.MapGroup("/app").RequireRateLimiting(Drawing);
        pictures.MapGet("/view", async ([AsParameters] Subject subject) =>
            TypedResults.Text(GamutView.Data(await subject.ReadAsync(), subject.ChosenKind), "application/json"));
        pictures.MapGet("/plot", async ([AsParameters] Subject subject, string? type) => TypedResults.Bytes(
            GamutPlot.Render(
                await subject.ReadAsync(), Arguments.Choice<PlotType>("type", type) ?? PlotType.ProjectionAb, PlotFormat.Svg, new PlotOptions { Kind = subject.ChosenKind }),
            "image/svg+xml"));
    }

    private sealed record Subject(Caller Caller, Store Store, string[] Gamut, string? Comparison, string? Kind)
    {
        public GamutKind? ChosenKind => Arguments.Choice<GamutKind>("kind", Kind);

        public async Task<GamutDescription[]> ReadAsync()
        {
            if (Comparison is not null)
            {
                var compared = Few((await ComparisonRoutes.FindAsync(Caller, Store, Comparison)).Ready().Plan!.Gamuts);
                return await Task.WhenAll(compared.Select(async gamut => await Store.ReadDescriptionAsync(gamut.Key) with { Name = gamut.Name }));
            }

            var uploads = await Task.WhenAll(Few(Gamut).Where(id => !References.IsReference(id)).Select(async id => (await Store.GamutAsync(Caller, id)).Ready()));
            var mediaRelative = uploads.Length > 0 && uploads.All(upload => upload.Description!.MediaRelative);
            return await Task.WhenAll(Gamut.Select(id => Store.ReadDescriptionAsync(GamutKeys.Of(id, mediaRelative))));
        }

        private static IReadOnlyList<T> Few<T>(IReadOnlyList<T> gamuts) => gamuts.Count <= GamutReport.MaxGamuts
            ? gamuts
            : throw new InvalidInputException($"a picture takes at most {GamutReport.MaxGamuts} gamuts, not {gamuts.Count}");
    }
}
