import { get, getAll, may, path, withQuery } from "../api.js";
import { h } from "../dom.js";
import { ago, capitalised, counted, dateTime, dotted, plainSummary } from "../format.js";
import { badge, button, empty, facts, heading, hint, linkButton, notice, paged, panel, table, tabs, tag, unseen } from "../parts/elements.js";
import { gamutLink } from "../parts/gamuts.js";
import { checkOf, limitText, MEASURES, WHAT_APPLIES, written } from "../parts/measures.js";
import { alertCard, offerBaseline } from "../parts/tracks.js";
import { pointsOf, trendChart } from "../parts/trend.js";
import { keepFresh } from "../router.js";

/** @import { Column } from "../parts/elements.js" */
/** @import { Alert, List, Page, Track, Verdict } from "../types.js" */

const SPANS = [30, 100, 200];

/** @type {Page} */
export async function trackPage({ id, query, signal }) {
  const span = SPANS.find((count) => String(count) === query.get("last")) ?? 100;
  /** @type {Track} */
  const track = await get(path`tracks/${id}`);
  /** @type {[List<Verdict>, Alert[], HTMLElement]} */
  const [recent, openAlerts, history] = await Promise.all([
    get(path`tracks/${id}/verdicts`, { limit: span }),
    getAll("alerts", { track: id, status: "open" }),
    paged(path`tracks/${id}/verdicts`, { limit: 10 }, (verdicts) => historyTable(track, verdicts)),
  ]);
  const { latest, present } = track;
  const upload = may("submit") && linkButton("Upload a measurement", withQuery("#/upload", { track: id }), "primary");
  keepFresh(signal);
  return [
    heading(track.device, [badge(track.state), " ", dotted(track.site, track.substrate), latest && [" · measured ", ago(latest.measuredAt)]],
      linkButton("Past alerts", withQuery("#/alerts", { status: "closed", track: id })),
      may("admin") && linkButton("Settings and limits", path`#/tracks/${id}/edit`), latest && upload),
    present && notice(present.state, plainSummary(present.summary)),
    latest && latest.gamutId !== present?.gamutId && notice("warn", h("strong", {}, "The latest measurement could not be judged in full. "), plainSummary(latest.mismatches.join(" "))),
    openAlerts.map((alert) => alertCard(alert, false)),
    latest ? [trends(track, recent, span, signal), panel("Measurements", history)] : empty(
      "No measurements yet",
      ["Upload this press's profile or measurements, or have a hot folder send them: ", h("code", {}, `gamut submit --watch DIR --track ${id}`)],
      upload),
    settings(track),
  ];
}

/** @type {(track: Track, recent: List<Verdict>, span: number, signal: AbortSignal) => HTMLElement | false} */
function trends({ id, baseline }, { items, next }, span, signal) {
  const [first, ...others] = MEASURES.map((measure, i) => {
    const points = pointsOf(items, measure);
    return points.length > 0 && trendChart(points, measure, i === 0 ? 240 : 160, signal);
  });
  return [first, ...others].some(Boolean) && panel("Trend",
    (next !== null || items.length > SPANS[0]) && tabs("How many measurements", SPANS.map((last) => [`Last ${last}`, withQuery(path`#/tracks/${id}`, { last }), last === span])),
    first,
    h("div", { class: "pair" }, others),
    !baseline && hint("This track has no baseline. ",
      may("admin") ? "Set a good measurement below as the baseline" : "An administrator can set one", ", to watch for drift in GCI, volume, paper white and black."));
}

/** @type {(track: Track, verdicts: Verdict[]) => HTMLElement} */
function historyTable(track, verdicts) {
  /** @type {Column<Verdict>[]} */
  const figures = MEASURES.map((measure) => [measure.title, (verdict) => {
    const check = checkOf(verdict, measure);
    return !check ? "–" : check.state === "pass" ? written(measure, check.value) : [badge(check.state, written(measure, check.value)), unseen(check.state)];
  }, "number"]);
  return table([
    ["Measured", ({ gamutId, measuredAt, name, jobId, estimate, reference }) =>
      [gamutLink(gamutId, dateTime(measuredAt)), h("small", {}, dotted(name, jobId && `job ${jobId}`, reference && `${reference.kind} gamut`, estimate && "estimate"))]],
    ["Verdict", ({ state }) => badge(state), "tight"],
    ...figures,
    [unseen("Baseline"), ({ gamutId, measuredAt, state, estimate }) => gamutId === track.baseline ? tag("Baseline") : may("admin") && state !== "none" && !estimate && button(
      "Set as baseline", () => offerBaseline(track.id, { id: gamutId, name: `the measurement of ${dateTime(measuredAt)}` }), "small", `Set as baseline: ${dateTime(measuredAt)}`,
    ), "number"],
  ], verdicts);
}

/** @param {Track} track */
function settings({ id, reference, referenceName, baseline, baselines, limits, kind, mediaRelative, maxSilenceHours, metadata }) {
  return h("div", { class: "pair" },
    panel("Settings", facts([
      ["Track id", h("code", {}, id)],
      ["Reference", gamutLink(reference, referenceName)],
      ["Gamut", `${capitalised(kind ?? "automatic")}, ${mediaRelative ? "media-relative" : "absolute"}`],
      ["Measurement condition", metadata?.measurementCondition],
      ["Alert on silence", maxSilenceHours ? `After ${counted(maxSilenceHours, "hour")}` : "Off"],
      ["Baseline", [!baseline && "None", baselines.toReversed().map(({ version, gamut, name, setAt, setBy }) =>
        h("div", {}, `Version ${version}: `, gamut ? gamutLink(gamut, name ?? gamut) : "none", h("small", {}, `Set by ${setBy}, ${dateTime(setAt)}`)))]],
    ])),
    panel("Limits", table([
      ["Check", ({ title }) => title],
      ["Warns", (measure) => limitText(measure, limits[measure.limit].warn), "number"],
      ["Fails", (measure) => limitText(measure, limits[measure.limit].fail), "number"],
    ], MEASURES), hint(WHAT_APPLIES)));
}
