import { get, getAll, may, path, session, withQuery } from "../api.js";
import { fill, h } from "../dom.js";
import { ago, counted, firstSentence, percent, plainName } from "../format.js";
import { badge, empty, heading, linkButton, stateIcon, tag } from "../parts/elements.js";
import { MEASURES } from "../parts/measures.js";
import { sitesOf } from "../parts/tracks.js";
import { pointsOf, sparkline } from "../parts/trend.js";
import { keepFresh } from "../router.js";

/** @import { Alert, Page, State, Track } from "../types.js" */

/** @type {[State, string][]} Worst first. */
const TILES = [["fail", "Failing"], ["warn", "Warning"], ["pass", "Passing"], ["none", "Not judged"]];

/** @type {Map<string, { newest: string, basis: string, drawing: SVGElement | false }>} Each track's small trend, kept until it has a new measurement. */
const trends = new Map();

/** @type {Page} */
export async function fleetPage({ query, signal }) {
  /** @type {[Track[], Alert[]]} */
  const [tracks, alerts] = await Promise.all([getAll("tracks"), getAll("alerts", { status: "open" })]);
  keepFresh(signal);
  if (tracks.length === 0) return [heading("Fleet"), firstSteps()];

  const only = query.get("state");
  const shown = tracks.filter(({ state }) => !only || state === only);
  const readingOf = readings(signal);
  return [
    heading("Fleet", `${counted(tracks.length, "track")} at ${counted(sitesOf(tracks).length, "site")}, worst first`,
      may("admin") && linkButton("New track", "#/new-track"), may("submit") && linkButton("Upload a measurement", "#/upload", "primary")),
    h("nav", { "class": "tiles", "aria-label": "Tracks by state" },
      TILES.map(([state, text]) => h("a", { "href": withQuery("#/", { state: state === only ? null : state }), "aria-current": state === only && "true" },
        h("strong", {}, String(tracks.filter((track) => track.state === state).length)), h("span", {}, stateIcon(state), text))),
      h("a", { href: "#/alerts" }, h("strong", {}, String(alerts.length)), h("span", {}, alerts.length === 1 ? "Open alert" : "Open alerts"))),
    shown.length === 0 && empty("No track is in this state", "The tiles above filter the fleet.", linkButton("Show all tracks", "#/")),
    h("div", { class: "sites" }, bySite(shown).map((own) => h("section", { "class": "site", "aria-label": own[0].site },
      h("h2", {}, own[0].site, h("small", {}, counted(own.length, "track"))),
      h("div", { class: "cards" }, own.map((track) => card(track, alerts.filter((alert) => alert.track === track.id), readingOf(track))))))),
  ];
}

/** @type {(tracks: Track[]) => Track[][]} The tracks come worst first, and so each site falls in at the place of its worst. */
function bySite(tracks) {
  return [...new Set(tracks.map(({ site }) => site.toLowerCase()))].map((name) => tracks.filter(({ site }) => site.toLowerCase() === name));
}

/** @type {(track: Track, openAlerts: Alert[], reading: HTMLElement | null) => HTMLElement} */
function card({ id, device, substrate, state, present, latest, silent }, openAlerts, reading) {
  const unlike = latest !== null && latest.mismatches.length > 0;
  return h("a", { class: `card ${state !== "fail" && (silent || unlike) ? "warn" : state}`, href: path`#/tracks/${id}` },
    h("header", {}, h("div", {}, h("h3", {}, device), h("small", {}, substrate)), badge(state)),
    reading,
    (state === "warn" || state === "fail") && present && h("p", {}, firstSentence(present.summary)),
    h("footer", {},
      h("span", {}, latest ? ["Measured ", ago(latest.measuredAt)] : "Waiting for its first measurement"),
      silent && badge("warn", "Overdue"),
      unlike && badge("warn", "Latest not comparable"),
      openAlerts.length > 0 && tag(openAlerts.every((alert) => alert.acknowledgedAt) ? "Alert acknowledged" : "New alert")));
}

/**
 * Draws a track's coverage. Its trend is fetched only when its card comes into view, so that a large fleet opens as fast as a small one.
 * @type {(signal: AbortSignal) => (track: Track) => HTMLElement | null}
 */
function readings(signal) {
  /** @type {Map<Element, () => Promise<void>>} */
  const loaders = new Map();
  const observer = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      observer.unobserve(target);
      // A card is complete without its trend, and the next refresh asks again.
      loaders.get(target)?.().catch(() => {});
    }
  }, { rootMargin: "200px" });
  signal.addEventListener("abort", () => observer.disconnect());

  return ({ id, latest, present }) => {
    if (!latest || !present || present.coverage === null) return null;
    const known = trends.get(id);
    const current = known?.newest === latest.gamutId;
    const [basis, slot] = [h("small", {}, current ? known.basis : "coverage"), h("div", { class: "spark" }, current && known.drawing && known.drawing.cloneNode(true))];
    if (!current) {
      loaders.set(slot, async () => {
        const points = pointsOf((await get(path`tracks/${id}/verdicts`, { limit: 30 })).items, MEASURES[0]);
        // The verdict names the reference, since the track's own may have been changed after it.
        const reference = points.find(({ verdict }) => verdict.gamutId === present.gamutId)?.verdict.reference;
        const drawing = points.length > 1 && sparkline(points, MEASURES[0]);
        if (reference) basis.textContent = `of ${plainName(reference.name)}`;
        trends.set(id, { newest: latest.gamutId, basis: basis.textContent ?? "", drawing });
        fill(slot, drawing);
      });
      observer.observe(slot);
    }
    return h("div", { class: "reading" }, h("div", {}, h("strong", {}, percent(present.coverage)), basis), slot);
  };
}

function firstSteps() {
  const what = "A track follows one press on one paper: each measurement is judged against a reference, and an alert opens when the press drifts. ";
  return may("admin")
    ? empty("No presses are tracked yet",
      [what, "Create one, and then upload its profile or measurements.", session.keyless && !session.demo && [" To look round a simulated fleet first, run ", h("code", {}, "gamut serve --demo"), "."]],
      linkButton("Create a track", "#/new-track", "primary"), linkButton("Just analyse a file", "#/upload"))
    : empty("No presses are tracked at your sites yet", [what, "Ask an administrator to create one."], linkButton("Open the library", "#/library"));
}
