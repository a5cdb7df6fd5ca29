// The questions that are asked of the fleet as a whole.

import { get, getAll } from "../api.js";
import { h } from "../dom.js";
import { ago, counted, fixed, percent } from "../format.js";
import { badge, empty, heading, hint, linkButton, panel, table, tabs } from "../parts/elements.js";
import { field, filtered, folded, input, kindField } from "../parts/forms.js";
import { gamutField } from "../parts/gamuts.js";
import { gciMatrix } from "../parts/matrix.js";
import { pressLink, siteFilter } from "../parts/tracks.js";
import { place, remember } from "../router.js";

/** @import { Content } from "../dom.js" */
/** @import { Values } from "../parts/forms.js" */
/** @import { FleetAnswer, Page, Press, PressName, Track } from "../types.js" */

const QUESTIONS = { ranking: "Ranking", capable: "Who can take a job?", matrix: "Which presses match?" };

/** @type {Page} */
export async function rankingPage({ query }) {
  return question(query, await referenceField(query), async (values) => {
    /** @type {FleetAnswer & { items: Press[] }} */
    const answer = await get("fleet/ranking", values);
    return [answer.items.length > 0 ? pressTable("Presses by coverage of the reference", answer) : nothingMeasured(), leftOut(answer)];
  });
}

/** @type {Page} */
export async function capablePage({ query }) {
  const need = field("Coverage needed (%)", input("coverage", query.get("coverage") ?? 95, { type: "number", min: 0, max: 100, step: "any" }));
  return question(query, [await referenceField(query), need], async ({ coverage, ...values }) => {
    if (!(coverage !== "" && Number(coverage) >= 0 && Number(coverage) <= 100)) return hint("Enter the coverage that the job needs, from 0 to 100.");
    /** @type {FleetAnswer & { items: Press[] }} */
    const answer = await get("fleet/capable", { ...values, minCoverage: Number(coverage) / 100 });
    const count = answer.items.length;
    return [
      count > 0
        ? pressTable(`${count} ${count === 1 ? "press" : "presses"} can take the job`, answer)
        : empty(`No press reaches ${coverage} % of this reference`, "Ask for less coverage, or see in the ranking which presses come closest."),
      leftOut(answer),
    ];
  });
}

/** @type {Page} */
export function matrixPage({ query }) {
  return question(query, null, async (values) => {
    /** @type {FleetAnswer & { tracks: (PressName & { substrate: string | null })[], gci: (number | null)[][] }} */
    const answer = await get("fleet/matrix", values);
    const names = answer.tracks.map((press) => [pressLink(press), h("small", {}, press.substrate)]);
    return [
      names.length > 1
        ? panel(`Press against press, by ${answer.kind} gamut`, gciMatrix(names, (row, column) => answer.gci[row][column]))
        : empty("This needs two measured presses", "Upload a profile or measurements to two or more tracks.", linkButton("Go to the fleet", "#/")),
      leftOut(answer),
    ];
  });
}

/** @type {(query: URLSearchParams, controls: Content, answer: (values: Values) => Promise<Content>) => Promise<Content>} */
async function question(query, controls, answer) {
  const { section } = place();
  /** @type {Track[]} */
  const tracks = await getAll("tracks");
  const questions = tabs("Questions", Object.entries(QUESTIONS).map(([route, text]) => [text, `#/${route}`, route === section]));
  return [
    heading("Presses", "From each track's latest measurement"),
    questions,
    tracks.length === 0 ? nothingMeasured() : await filtered([controls, siteFilter(tracks, query.get("site")), kindField(query.get("kind"))], (values) => {
      remember(section, values);
      // The next question is most likely about the same reference and site.
      for (const link of questions.querySelectorAll("a")) link.hash = `${link.hash.split("?")[0]}?${new URLSearchParams(values)}`;
      return answer(values);
    }),
  ];
}

/** @param {URLSearchParams} query */
const referenceField = (query) => gamutField("reference", "Reference", query.get("reference") || "ref:CRPC6");

const nothingMeasured = () => empty("No press has been measured yet", "Create a track for each press, and upload its profile or measurements.", linkButton("Go to the fleet", "#/"));

/** @type {(title: string, answer: FleetAnswer & { items: Press[] }) => HTMLElement} */
function pressTable(title, { items, kind }) {
  return panel(title, table([
    ["Rank", (press) => String(items.indexOf(press) + 1), "tight"],
    ["Press", (press) => [pressLink(press), h("small", {}, press.substrate), cautions(press)]],
    ["Coverage", ({ coverage }) => h("span", { class: "share" }, h("meter", { "class": "minor", "value": coverage, "aria-hidden": "true" }), h("strong", {}, percent(coverage)))],
    ["Relative volume", ({ relativeVolume }) => percent(relativeVolume), "number"],
    ["GCI", ({ gci }) => fixed(gci, 3), "number minor"],
    ["Its own track", ({ state }) => badge(state), "tight"],
    ["Measured", ({ measuredAt, estimate, silent }) => [ago(measuredAt), estimate && h("small", {}, "Estimate from a wedge"), silent && h("div", {}, badge("warn", "Measurements stopped"))], "tight"],
  ], items), hint(`Coverage is the share of the reference's ${kind} gamut that a press reaches. Relative volume compares size alone: a larger gamut can still miss colours.`));
}

/** @param {Press} press */
function cautions({ warnings }) {
  return warnings.length > 0 && folded(counted(warnings.length, "caution"), warnings.map((warning) => h("small", {}, warning)));
}

/** @param {FleetAnswer} answer */
function leftOut({ notComparable }) {
  return notComparable.length > 0 && panel("Left out", table([["Press", pressLink, "tight"], ["Reason", ({ reason }) => reason]], notComparable));
}
