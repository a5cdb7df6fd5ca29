// What several pages do with tracks and their alerts.

import { get, may, path, send } from "../api.js";
import { h } from "../dom.js";
import { ago, dotted, firstSentence, plainSummary } from "../format.js";
import { refresh } from "../router.js";
import { badge, button, hint, tag, toast } from "./elements.js";
import { ask, field, input, select } from "./forms.js";

/** @import { Alert, Choice, PressName, Track, TrackSettings } from "../types.js" */

/** @type {(tracks: { site: string }[]) => string[]} Each site once, whatever its case. */
export const sitesOf = (tracks) => [...new Map(tracks.toReversed().map(({ site }) => [site.toLowerCase(), site])).values()].sort((a, b) => a.localeCompare(b));

/** @type {(tracks: Track[], chosen: string | null) => HTMLElement | false} */
export function siteFilter(tracks, chosen) {
  const sites = sitesOf(tracks);
  return sites.length > 1 && field("Site", select("site", [["", "All sites"], ...sites], chosen));
}

/** @type {(tracks: Track[]) => [id: string, text: string][]} */
export function trackOptions(tracks) {
  /** @type {[string, string][]} */
  const options = tracks.map(({ id, site, device, substrate }) => [id, dotted(site, device, substrate)]);
  return options.sort(([, a], [, b]) => a.localeCompare(b, undefined, { numeric: true }));
}

/** @type {(press: PressName) => HTMLElement} */
export const pressLink = ({ track, site, device }) => h("a", { href: path`#/tracks/${track}` }, `${device}, ${site}`);

/**
 * A PUT replaces every setting, so a change is made to the track as it now stands.
 * @type {(id: string, changes: Partial<TrackSettings>) => Promise<unknown>}
 */
async function changeTrack(id, changes) {
  const { site, device, substrate, reference, baseline, limits, kind, mediaRelative, maxSilenceHours, metadata } = await get(path`tracks/${id}`);
  return send("PUT", path`tracks/${id}`, { site, device, substrate, reference, baseline, limits, kind, mediaRelative, maxSilenceHours, metadata, ...changes });
}

/** @type {(track: string, gamut: Choice) => void} */
export function offerBaseline(track, { id, name }) {
  const explanation = [
    h("p", {}, "From now on, drift is measured from ", h("strong", {}, name), ". Past verdicts stay as they are."),
    hint("If this track takes control wedges, its baseline must be a profile."),
  ];
  ask("Set the baseline", explanation, "Set baseline", () => changeTrack(track, { baseline: id }), () => {
    toast("The baseline is set.");
    return refresh();
  });
}

/** @type {(alert: Alert, named: boolean) => HTMLElement} */
export function alertCard(alert, named) {
  const { id, severity, cause, summary, gamutId, openedAt, closedAt, closedBecause, acknowledgedAt, acknowledgedBy, note } = alert;
  const acknowledge = () => ask(
    "Acknowledge the alert",
    [h("p", {}, plainSummary(summary)), field("Note", input("note"), "Optional: what is being done. The alert stays open until the press recovers.")],
    "Acknowledge",
    (values) => send("POST", path`alerts/${id}/acknowledgement`, { note: values.note || null }),
    () => {
      toast("The alert is acknowledged.");
      return refresh();
    });
  return h("article", { class: `alert ${closedAt ? "none" : severity}` },
    h("div", {},
      h("h2", {}, badge(severity), named ? pressLink(alert) : "Open alert", cause === "silence" && tag("Measurements stopped")),
      h("p", {}, named || cause === "silence" ? plainSummary(summary) : `When it opened: ${firstSentence(summary)}`),
      h("p", { class: "hint" }, "Opened ", ago(openedAt), closedAt && [" · Closed ", ago(closedAt), ` (${closedBecause?.replaceAll("-", " ")})`],
        gamutId && [" · ", h("a", { href: path`#/gamuts/${gamutId}` }, "See the measurement")]),
      acknowledgedAt && h("p", { class: "acknowledged" }, `Acknowledged by ${acknowledgedBy} `, ago(acknowledgedAt), note && [": ", h("q", {}, note)])),
    !acknowledgedAt && !closedAt && may("submit") && button("Acknowledge", acknowledge));
}
