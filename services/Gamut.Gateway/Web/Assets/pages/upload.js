import { ended, getAll, isPassing, path, poll, request, session, upload, withQuery } from "../api.js";
import { fill, h } from "../dom.js";
import { capitalised, counted, firstSentence, METHODS, whole } from "../format.js";
import { badge, button, heading, linkButton, panel } from "../parts/elements.js";
import { checkbox, field, fields, folded, form, input, metadataFields, select, siteField } from "../parts/forms.js";
import { gamutField, gamutLink } from "../parts/gamuts.js";
import { sitesOf, trackOptions } from "../parts/tracks.js";

/** @import { Content } from "../dom.js" */
/** @import { Values } from "../parts/forms.js" */
/** @import { Gamut, Page, Track, Verdict } from "../types.js" */

/** @typedef {{ file: File, row: HTMLElement, report: (...content: Content[]) => void }} Entry */

/** Files go one at a time, so that a track's history has them in the order of the list. They go on if the page is left. */
let queue = Promise.resolve();
let unsent = 0;
addEventListener("beforeunload", (event) => unsent > 0 && event.preventDefault());

/** @type {Page} */
export async function uploadPage({ query, signal }) {
  /** @type {Set<Entry>} */
  const waiting = new Set();
  /** @type {string[]} */
  const described = [];
  const list = h("ul", { "class": "uploads", "aria-live": "polite" });
  const next = h("span");

  /** @type {(file: File, isFolder: boolean) => void} */
  const add = (file, isFolder) => {
    const [name, status] = [h("strong", {}, file.name), h("div", { class: "outcome" })];
    /** @type {Entry} */
    const entry = { file, row: h("li", {}, name, status), report: (...content) => fill(status, content) };
    const remove = button("Remove", () => {
      waiting.delete(entry);
      entry.row.remove();
      zone.querySelector("input")?.focus();
    }, "small", `Remove ${file.name}`);
    const problem = isFolder ? "This is a folder. Open it, and drop the files that are in it."
      : file.size === 0 ? "This file is empty."
      : file.size > session.uploadMegabytes * 2 ** 20 && `This file is larger than the limit of ${session.uploadMegabytes} MB.`;
    entry.report(problem ? [badge("fail", "Not sent"), h("span", {}, problem)] : h("span", {}, `${whole(Math.ceil(file.size / 1024))} kB, ready to upload`), remove);
    if (!problem) waiting.add(entry);
    list.append(entry.row);
  };
  const zone = dropZone(add);

  /** @param {string} id */
  const onDescribed = (id) => {
    described.push(id);
    fill(next, linkButton(described.length > 1 ? `Compare these ${described.length}` : "Compare it with a reference", withQuery("#/compare", { gamut: described })));
  };
  return [heading("Upload", "Each file is described to ISO/TS 18621-11. On a track, it is also judged."), form([
    h("div", { class: "pair" }, panel("Files", zone, list), await details(query.get("track"))),
  ], "Upload", ({ measuredAt, ...values }) => {
    if (waiting.size === 0) throw new Error("Choose or drop a file first.");
    if (measuredAt && Date.parse(measuredAt) > Date.now()) throw new Error("The time of measurement is in the future.");
    const given = { ...values, measuredAt: measuredAt && new Date(measuredAt).toISOString() };
    for (const entry of waiting) start(entry, given, signal, onDescribed, () => waiting.add(entry));
    waiting.clear();
    list.scrollIntoView({ block: "nearest" });
  }, next)];
}

/** @param {(file: File, isFolder: boolean) => void} add */
function dropZone(add) {
  const chooser = h("input", { type: "file", multiple: true, class: "unseen" });
  chooser.addEventListener("change", () => {
    for (const file of chooser.files ?? []) add(file, false);
    chooser.value = "";
  });
  const zone = h("label", { class: "drop" }, chooser, h("strong", {}, "Drop files here, or choose them"),
    h("small", {}, `ICC profiles; CGATS, CxF, CSV or Excel measurements; meshes; saved descriptions. Up to ${session.uploadMegabytes} MB each.`));
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    for (const item of event.dataTransfer?.items ?? []) {
      const file = item.getAsFile();
      if (file) add(file, item.webkitGetAsEntry()?.isDirectory ?? false);
    }
  });
  return zone;
}

/** @param {string | null} chosenTrack */
async function details(chosenTrack) {
  /** @type {Track[]} */
  const tracks = await getAll("tracks");
  const track = select("track", [["", "None: only add to the library"], ...trackOptions(tracks)], chosenTrack);
  const site = h("fieldset", {}, siteField(sitesOf(tracks), false));
  // A track has its own site.
  const followTrack = () => { site.hidden = site.disabled = track.value !== ""; };
  track.addEventListener("change", followTrack);
  followTrack();
  return panel("Where they belong",
    field("Track", track, "A file on a track takes its site, press and substrate."),
    fields(site, field("Job id", input("jobId"), "Optional. Events to the ERP carry it."),
      field("Measured at", input("measuredAt", null, { type: "datetime-local" }), "In your time zone. By default, now.")),
    folded("Metadata", fields(metadataFields(session.metadataFields))),
    folded("Analysis",
      fields(
        field("Method", select("method", [["", "Chosen from the file"], ...Object.entries(METHODS).filter(([name]) => name !== "mesh")])),
        field("Alpha radius", input("alphaRadius", null, { type: "number", min: 0, step: "any" }), "For an alpha shape. By default 40."),
        field("Full-scale device value", input("deviceScale", null, { type: "number", min: 0, step: "any" }), "Such as 100 or 255, if the file leaves it open.")),
      await gamutField("baseline", "Profile for a control wedge", null, { none: "The track's baseline", uploadsOnly: true }),
      checkbox("mediaRelative", "Media-relative: scale the colours so that the paper is white")));
}

/**
 * Sends one file, and follows it to its description and its verdict.
 * @param {Entry} entry
 * @param {Values} values
 * @param {AbortSignal} signal
 * @param {(id: string) => void} onDescribed
 * @param {() => void} onRefused Is called when the file can be sent again with other values.
 */
function start({ file, report }, values, signal, onDescribed, onRefused) {
  const body = new FormData();
  for (const [name, value] of Object.entries(values).filter(([, text]) => text)) body.append(name, value);
  body.append("file", file);
  // A second try after a lost answer must not make a second measurement.
  const key = crypto.getRandomValues(new Uint32Array(4)).join("-");

  const send = () => {
    unsent++;
    report("Waiting for its turn…");
    queue = queue.then(async () => {
      const bar = h("progress", { "value": 0, "aria-label": `Sending ${file.name}` });
      report("Sending", bar);
      try {
        const { id } = await upload(body, key, (share) => { bar.value = share; });
        follow(id).catch((error) => report(h("span", {}, `Sent. ${error.message}`), gamutLink(id, "Open")));
      } catch (error) {
        const reason = capitalised(/** @type {Error} */ (error).message);
        if (isPassing(error)) {
          report(badge("warn", "Interrupted"), h("span", {}, reason), button("Try again", send, "small"));
        } else {
          report(badge("fail", "Refused"), h("span", {}, reason), h("small", {}, "Correct that, and press Upload again."));
          onRefused();
        }
      } finally {
        unsent--;
      }
    });
  };
  send();

  /** @param {string} id */
  async function follow(id) {
    report("Analysing", h("progress", { "aria-label": `Analysing ${file.name}` }));
    /** @type {Gamut} */
    const { description, error, track } = await ended(path`gamuts/${id}`, signal);
    if (!description) return report(badge("fail", "Could not be analysed"), h("span", {}, error));

    onDescribed(id);
    const open = h("a", { "href": path`#/gamuts/${id}`, "aria-label": `Open ${file.name}` }, "Open");
    const { usable, device, warnings } = description;
    const volume = `${usable ? "Usable" : "Device"} volume ${whole((usable ?? device).volume)}${warnings.length > 0 ? `, with ${counted(warnings.length, "warning")}` : ""}.`;
    report(track ? "Judging…" : badge("pass", "Described"), h("span", {}, volume), open);
    if (track) {
      /** @type {Verdict} */
      const { state, summary } = await poll(() => request("GET", path`app/verdicts/${id}`), signal);
      report(badge(state), h("span", {}, firstSentence(summary)), open);
    }
  }
}
