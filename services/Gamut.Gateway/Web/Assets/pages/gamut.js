import { apiAddress, ended, get, may, path, poll, request, send, session, withQuery } from "../api.js";
import { h } from "../dom.js";
import { capitalised, dateTime, fixed, lab, methodOf, plainSummary, whole } from "../format.js";
import { awaited, badge, button, empty, facts, heading, hint, linkButton, notice, panel, table, toast } from "../parts/elements.js";
import { ask, fields, filtered, kindField, metadataFields } from "../parts/forms.js";
import { creditOf, gamutField, gamutLink, isReference, lookUp } from "../parts/gamuts.js";
import { checksTable } from "../parts/measures.js";
import { plots, reportLinks, view3d } from "../parts/pictures.js";
import { offerBaseline } from "../parts/tracks.js";
import { refresh } from "../router.js";

/** @import { Content } from "../dom.js" */
/** @import { Boundary, DeltaEStatistics, Description, Gamut, Page, Verdict } from "../types.js" */

const EXPORTS = [["full", "Description (JSON)"], ["compact", "Compact description"], ["gam", "Argyll .gam"], ["gbd", "Boundary .gbd"], ["ply", "PLY mesh"], ["obj", "OBJ mesh"]];

/** @type {Page} */
export async function gamutPage({ id, signal }) {
  const compare = may("submit") && linkButton("Compare…", withQuery("#/compare", { gamut: id }), "primary");
  if (isReference(id)) {
    return [heading((await lookUp(id)).name, await creditOf(id), compare), await pictures(id, true, null, signal), downloads(id)];
  }

  /** @type {Gamut} */
  const gamut = await get(path`gamuts/${id}`);
  const { fileName, site, track, jobId, measuredAt, description, error } = gamut;
  const subtitle = [site && `${site} · `, track && [h("a", { href: path`#/tracks/${track}` }, track), " · "], jobId && `job ${jobId} · `, `measured ${dateTime(measuredAt)}`];
  if (gamut.status !== "ready" || !description) {
    return [heading(fileName, subtitle), gamut.status === "pending"
      ? awaited("This file is being analysed…", ended(path`gamuts/${id}`, signal).then(async () => void await (signal.aborted || refresh())))
      : empty("This file could not be analysed", error, may("submit") && linkButton("Upload another", withQuery("#/upload", { track }), "primary"), original(id))];
  }

  const findVerdict = () => /** @type {Promise<Verdict | null>} */ (request("GET", path`app/verdicts/${id}`));
  const verdict = track ? await findVerdict() : null;
  return [
    heading(fileName, subtitle, track && may("admin") && !description.estimate && button("Set as baseline", () => offerBaseline(track, { id, name: fileName })), compare),
    description.warnings.map((warning) => notice("warn", warning)),
    track && panel("Verdict", verdict
      ? verdictOf(verdict, description.warnings)
      : awaited("Waiting for the verdict…", poll(findVerdict, signal).then((reached) => verdictOf(reached, description.warnings)))),
    await pictures(id, description.usable !== null, verdict?.reference, signal),
    h("div", { class: "pair" }, figures(description), metadata(id, description)),
    downloads(id),
  ];
}

/** @type {(verdict: Verdict, said: string[]) => Content} Leaves out the warnings that the page has already given. */
function verdictOf(verdict, said) {
  const { state, summary, reference, baseline } = verdict;
  return [
    h("p", {}, badge(state), " ", plainSummary(summary)),
    checksTable(verdict),
    hint(reference && ["Reference: ", gamutLink(reference.gamut, reference.name), `, by ${reference.kind} gamut. `],
      baseline && [`Baseline ${verdict.baselineVersion}: `, gamutLink(baseline.gamut, baseline.name), `, by ${baseline.kind} gamut.`]),
    verdict.warnings.filter((warning) => !said.includes(warning)).map((warning) => hint(plainSummary(warning))),
  ];
}

/** @type {(id: string, hasUsable: boolean, reference: Verdict["reference"] | undefined, signal: AbortSignal) => Promise<HTMLElement>} */
async function pictures(id, hasUsable, reference, signal) {
  let shown = new AbortController();
  // A track's reference may be an upload of a site that the reader cannot see.
  const against = reference && reference.gamut !== id ? await lookUp(reference.gamut).catch(() => null) : null;
  const controls = [
    await gamutField("against", "Show against", against?.id, { none: "Nothing" }),
    hasUsable && kindField(reference?.kind === "device" ? "device" : null, "Usable, where there is one"),
  ];
  return panel("Shape", await filtered(controls, async (values) => {
    shown.abort();
    shown = new AbortController();
    const subject = { gamut: [values.against, id], kind: values.kind };
    return h("div", { class: "pair" }, view3d(subject, AbortSignal.any([signal, shown.signal])), plots(subject, values.against !== ""));
  }));
}

/** @param {Description} description */
function figures(description) {
  const { device, usable, accuracy, mediaRelative, notes } = description;
  /** @type {[string, (boundary: Boundary) => string][]} */
  const rows = [
    ["Volume", ({ volume }) => whole(volume)],
    ["Maximum error", ({ maxError }) => whole(maxError)],
    ["White (L*, a*, b*)", ({ white }) => lab(white)],
    ["Black (L*, a*, b*)", ({ black }) => lab(black)],
    ["Closed surface", ({ closed }) => closed ? "Yes" : "No"],
  ];
  const tests = /** @type {[string, DeltaEStatistics][]} */ (
    [["Round trip", accuracy?.roundTrip], ["Forward", accuracy?.forward], ["Inverse", accuracy?.inverse]].filter(([, statistics]) => statistics));
  return panel("Figures",
    table([
      [`${methodOf(description)}, ${mediaRelative ? "media-relative" : "absolute"}`, ([name]) => name],
      ["Device", ([, of]) => of(device), "number"],
      ["Usable", ([, of]) => usable ? of(usable) : "–", "number"],
    ], rows),
    tests.length > 0 && table([
      ["Profile accuracy, ΔE00", ([name]) => name],
      ["Median", ([, { median }]) => fixed(median, 2), "number"],
      ["95th percentile", ([, { p95 }]) => fixed(p95, 2), "number"],
      ["Maximum", ([, { max }]) => fixed(max, 2), "number"],
    ], tests),
    hint("Volumes are in cubic CIELAB units. The device gamut is all that the inks can make; the usable gamut is what the profile's separation reaches."),
    notes.map((note) => hint(capitalised(note))));
}

/** @type {(id: string, description: Description) => HTMLElement} */
function metadata(id, { metadata: stated, missingMetadata, conformity }) {
  const edit = () => ask("Edit the metadata", fields(metadataFields(session.metadataFields, stated)), "Save", (values) => {
    // Only what was changed is sent, so that someone else's change to another item stands.
    const changed = Object.entries(values).filter(([name, value]) => value !== (stated[name] ?? ""));
    return send("PATCH", path`gamuts/${id}/metadata`, Object.fromEntries(changed.map(([name, value]) => [name, value || null])));
  }, () => {
    toast("The metadata is saved.");
    return refresh();
  });
  return panel("Metadata",
    facts(session.metadataFields.map(({ name, label }) => [label, stated[name] ?? (missingMetadata.includes(name) && badge("warn", "Missing"))])),
    missingMetadata.length > 0 && hint("ISO/TS 18621-11 requires the missing items, so reports do not claim to follow it until they are filled in."),
    conformity && hint(conformity),
    may("submit") && h("div", { class: "actions" }, button("Edit metadata", edit)));
}

/** @param {string} id */
const original = (id) => h("a", { class: "button", href: apiAddress(path`gamuts/${id}/original`), download: true }, "Original file");

/** @param {string} id */
function downloads(id) {
  return panel("Reports and downloads",
    h("div", { class: "actions" }, reportLinks(path`gamuts/${id}/report`), !isReference(id) && original(id)),
    h("div", { class: "actions" }, EXPORTS.map(([format, text]) => h("a", { class: "button small", href: apiAddress(path`gamuts/${id}/export`, { format }), download: true }, text))));
}
