import { ended, get, may, path, session, withQuery } from "../api.js";
import { h } from "../dom.js";
import { fixed, percent, plainName, whole } from "../format.js";
import { awaited, heading, hint, linkButton, notice, panel, table } from "../parts/elements.js";
import { folded } from "../parts/forms.js";
import { gamutLink, isReference, originOf } from "../parts/gamuts.js";
import { gciMatrix } from "../parts/matrix.js";
import { plots, reportLinks, view3d } from "../parts/pictures.js";

/** @import { Content } from "../dom.js" */
/** @import { Comparison, Page } from "../types.js" */

const WARNINGS_SHOWN = 4;

/** @param {string} text */
const paragraph = (text) => h("p", {}, text);

/** @type {Page} */
export async function comparisonPage({ id, signal }) {
  const route = path`comparisons/${id}`;
  /** @type {Comparison} */
  const comparison = await get(route);
  const bar = h("progress", { "aria-label": "Pairs compared" });
  /** @param {Comparison} pending */
  const advance = ({ progress }) => progress.done > 0 && Object.assign(bar, { max: progress.total, value: progress.done });
  return [
    heading("Comparison", `${comparison.gamuts.length} gamuts`, may("submit") && linkButton("Change the selection", withQuery("#/compare", { gamut: comparison.gamuts }))),
    awaited(["Comparing… ", bar], ended(route, signal, advance).then(async (done) => done.error ? notice("fail", done.error) : result(done, signal))),
  ];
}

/** @type {(comparison: Comparison, signal: AbortSignal) => Promise<Content>} */
async function result({ id, gamuts, result: { kind, intersection, warnings, notes, pairs } }, signal) {
  // The pairs come row by row, and the first row sets the first gamut against each of the others.
  const count = gamuts.length;
  const firstRow = pairs.slice(0, count - 1);
  const names = () => [pairs[0].first, ...firstRow.map(({ second }) => second)].map((name, i) => gamutLink(gamuts[i], name));
  /** @type {(a: number, b: number) => number} */
  const gci = (a, b) => a > b ? gci(b, a) : pairs[a * count - a * (a + 1) / 2 + b - a - 1].gci;
  const [links, first, subject] = [names(), plainName(pairs[0].first), { comparison: id, kind }];
  const drawable = count <= session.gamutsPerPicture;
  const origins = drawable ? await Promise.all(gamuts.map(async (gamut) => isReference(gamut) ? "" : originOf(await get(path`gamuts/${gamut}`)))) : [];
  return [
    warnings.length > 0 && notice("warn", warnings.slice(0, WARNINGS_SHOWN).map(paragraph),
      warnings.length > WARNINGS_SHOWN && folded(`${warnings.length - WARNINGS_SHOWN} more`, warnings.slice(WARNINGS_SHOWN).map(paragraph))),
    panel(`Against ${first}`,
      table([
        ["Gamut", (pair) => [links[firstRow.indexOf(pair) + 1], h("small", {}, origins[firstRow.indexOf(pair) + 1])]],
        ["Coverage", ({ coverage }) => h("strong", {}, percent(coverage)), "number"],
        ["Out of gamut", ({ coverage }) => percent(1 - coverage), "number"],
        ["Reverse coverage", ({ reverseCoverage }) => percent(reverseCoverage), "number"],
        ["GCI", (pair) => fixed(pair.gci, 3), "number"],
        ["Volume", ({ secondVolume }) => whole(secondVolume), "number"],
        ["Relative volume", ({ firstVolume, secondVolume }) => percent(secondVolume / firstVolume), "number"],
      ], firstRow),
      hint("Coverage is the share of ", links[0], ` (volume ${whole(pairs[0].firstVolume)}) that a gamut reaches; reverse coverage is the other way round. `,
        `These are ${kind} gamuts, with the ${intersection} intersection.`),
      drawable && h("div", { class: "actions" }, reportLinks(path`comparisons/${id}/report`))),
    pairs.length >= count && panel("Every pair", gciMatrix(names(), gci)),
    drawable
      ? h("div", { class: "pair" }, panel("In three dimensions", view3d(subject, signal)), panel("Plots", plots(subject, true)))
      : hint(`Select ${session.gamutsPerPicture} gamuts or fewer for the 3-D view, plots and a report.`),
    notes.map((note) => hint(note)),
  ];
}
