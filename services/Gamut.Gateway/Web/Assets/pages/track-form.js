import { get, getAll, path, send, session } from "../api.js";
import { h } from "../dom.js";
import { dotted } from "../format.js";
import { heading, hint, linkButton, panel, table, toast } from "../parts/elements.js";
import { checkbox, field, fields, folded, form, input, metadataFields, select, siteField } from "../parts/forms.js";
import { gamutField } from "../parts/gamuts.js";
import { MEASURES, scaled, WHAT_APPLIES, withUnit } from "../parts/measures.js";
import { sitesOf } from "../parts/tracks.js";

/** @import { Values } from "../parts/forms.js" */
/** @import { Measure } from "../parts/measures.js" */
/** @import { Limits, Page, Track, TrackSettings } from "../types.js" */

/** @type {Page} Creates a track, or with an id changes one. */
export async function trackFormPage({ id }) {
  /** @type {[Track | null, Track[], Limits]} */
  const [track, others, defaults] = await Promise.all([id ? get(path`tracks/${id}`) : null, id ? [] : getAll("tracks"), get("default-limits")]);
  const [condition] = metadataFields(inherited().filter(isCondition), track?.metadata);
  const idInput = input("id", id, { required: true, readonly: Boolean(id), maxlength: 100, pattern: "[A-Za-z0-9][A-Za-z0-9._\\-]*" });

  const made = form([
    panel("Press and paper", fields(
      track ? field("Site", input("site", track.site, { readonly: true }), "A track stays at its site.") : siteField(sitesOf(others), true),
      field("Press", input("device", track?.device, { required: true })),
      field("Substrate", input("substrate", track?.substrate)),
      field("Track id", idInput, "Hot folders and the ERP use it. Letters, digits and . _ -"))),
    panel("What it is judged against",
      fields(
        await gamutField("reference", "Reference", track?.reference ?? "ref:CRPC6", { help: "The printing condition that the press must be able to reach." }),
        await gamutField("baseline", "Baseline", track?.baseline, {
          none: "None for now", uploadsOnly: true, help: "The press at its best, from which drift is measured. A control wedge needs a profile here.",
        })),
      fields(field("Gamut", select("kind", [["device", "Device"], ["usable", "Usable (profiles only)"]], track?.kind ?? "device")), condition,
        field("Alert after silence of (hours)", input("maxSilenceHours", track?.maxSilenceHours, { type: "number", min: 0, step: "any" }), "Leave empty for no such alert.")),
      checkbox("mediaRelative", "Media-relative: leave the paper's colour out of the comparison", track?.mediaRelative),
      folded("Metadata that uploads inherit", fields(metadataFields(inherited().filter((item) => !isCondition(item)), track?.metadata)))),
    panel("Limits", limitsTable(track?.limits ?? defaults, defaults),
      hint(WHAT_APPLIES), hint("A new limit or baseline applies from the next measurement. Past verdicts stay as they are.")),
  ], track ? "Save changes" : "Create track", async (values) => {
    const settings = settingsOf(values);
    // A PUT would replace the other track without a word.
    if (!track && (await getAll("tracks")).some((other) => other.id.toLowerCase() === values.id.toLowerCase())) {
      throw new Error(`There is already a track with the id "${values.id}". Choose another id.`);
    }
    await send("PUT", path`tracks/${values.id}`, settings);
    toast(track ? "The track is saved." : "The track is created.");
    location.hash = path`#/tracks/${values.id}`;
  }, linkButton("Cancel", track ? path`#/tracks/${id}` : "#/"));

  if (!track) suggestId(made, idInput);
  return [track ? heading(`Settings of ${track.device}`, dotted(track.site, track.substrate)) : heading("New track", "A track follows one press on one paper."), made];
}

/** The press and the substrate have fields of their own. */
const inherited = () => session.metadataFields.filter(({ name }) => name !== "deviceName" && name !== "substrateName");

/** @type {(item: { name: string }) => boolean} */
const isCondition = ({ name }) => name === "measurementCondition";

/** @type {(made: HTMLFormElement, idInput: HTMLInputElement) => void} Until someone types an id of their own. */
function suggestId(made, idInput) {
  let typed = false;
  made.addEventListener("input", ({ target }) => {
    if (target === idInput) typed = idInput.value !== "";
    if (typed || target === idInput) return;
    const values = new FormData(made);
    const words = ["site", "device", "substrate"].map((name) => values.get(name)).join(" ").normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[a-z0-9]+/g);
    idInput.value = (words ?? []).join("-").slice(0, idInput.maxLength);
  });
}

/** @type {(limits: Limits, defaults: Limits) => HTMLElement} */
function limitsTable(limits, defaults) {
  /** @type {(level: "warn" | "fail") => (measure: Measure) => HTMLElement} */
  const cell = (level) => (measure) => h("span", { class: "limit-input" }, h("span", {}, measure.rule), input(`${measure.limit}.${level}`, scaled(measure, limits[measure.limit][level]), {
    "type": "number", "required": true, "min": 0, "max": measure.minimum ? measure.scale : null, "step": "any", "aria-label": `${measure.title}: ${level}s ${measure.rule}`,
  }), h("span", {}, measure.unit));
  return table([
    ["Check", ({ title }) => title],
    ["Warns", cell("warn")],
    ["Fails", cell("fail")],
    ["Defaults", (measure) => [defaults[measure.limit].warn, defaults[measure.limit].fail].map((value) => withUnit(measure, value)).join(", "), "number"],
  ], MEASURES);
}

/** @type {(values: Values) => TrackSettings} */
function settingsOf(values) {
  const limits = MEASURES.map(({ limit, title, scale, minimum }) => {
    const [warn, fail] = ["warn", "fail"].map((level) => Number((Number(values[`${limit}.${level}`]) / scale).toPrecision(12)));
    if (minimum ? warn < fail : warn > fail) throw new Error(`${title}: the warning must come first, so its limit cannot be ${minimum ? "lower" : "higher"} than the one that fails.`);
    return [limit, { warn, fail }];
  });
  return {
    site: values.site,
    device: values.device,
    substrate: values.substrate,
    reference: values.reference,
    baseline: values.baseline || null,
    limits: Object.fromEntries(limits),
    kind: values.kind || null,
    mediaRelative: values.mediaRelative === "true",
    maxSilenceHours: values.maxSilenceHours ? Number(values.maxSilenceHours) : null,
    metadata: Object.fromEntries(inherited().map(({ name }) => [name, values[name] || null])),
  };
}
