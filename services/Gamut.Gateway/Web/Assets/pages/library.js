import { may, path, withQuery } from "../api.js";
import { fill, h } from "../dom.js";
import { dateTime, dotted, methodOf, whole } from "../format.js";
import { badge, button, empty, heading, linkButton, paged, panel, table, tabs, unseen } from "../parts/elements.js";
import { field, filtered, input, select } from "../parts/forms.js";
import { gamutLink, pressOf, references } from "../parts/gamuts.js";
import { remember } from "../router.js";

/** @import { Column } from "../parts/elements.js" */
/** @import { Gamut, Page } from "../types.js" */

/** @type {Set<string>} The ids that are ticked, in order. They outlast a search, so that a selection can span several. */
const selected = new Set();

/** @type {Page} */
export async function libraryPage({ query }) {
  const builtIn = query.has("references");
  const bar = h("div", { class: "selection", role: "status" });
  const drawBar = () => fill(bar, selected.size > 0 && [
    h("strong", {}, `${selected.size} selected`),
    button("Clear", () => {
      for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("td input:checked"))) box.checked = false;
      selected.clear();
      drawBar();
    }),
    h("a", { class: "button primary", href: withQuery("#/compare", { gamut: [...selected] }), onclick: () => selected.clear() }, "Compare selected"),
  ]);
  /** @type {(id: string, name: string) => HTMLElement | false} */
  const tick = (id, name) => may("submit") && h("label", { class: "tick" }, unseen(`Select ${name}`), h("input", {
    type: "checkbox",
    checked: selected.has(id),
    onchange: () => {
      if (!selected.delete(id)) selected.add(id);
      drawBar();
    },
  }));

  return [
    heading("Library", may("submit") && "Tick any gamuts to compare them.", may("submit") && linkButton("Upload", "#/upload", "primary")),
    tabs("Source", [["Uploads", "#/library", !builtIn], ["Built-in references", "#/library?references", builtIn]]),
    builtIn
      ? panel("Built-in references", table([[unseen("Select"), ({ id, name }) => tick(id, name), "tight"], ["Reference", ({ id, name }) => gamutLink(id, name)]], await references()))
      : await uploads(query, tick),
    drawBar(),
  ];
}

/** @type {(query: URLSearchParams, tick: (id: string, name: string) => HTMLElement | false) => Promise<HTMLElement[]>} */
function uploads(query, tick) {
  /** @type {Column<Gamut>[]} */
  const columns = [
    [unseen("Select"), ({ id, fileName, status }) => status !== "failed" && tick(id, fileName), "tight"],
    ["File", (gamut) => [gamutLink(gamut.id, gamut.fileName), h("small", {}, gamut.error ?? pressOf(gamut))]],
    ["Site", ({ site, track }) => [site, track && h("small", {}, h("a", { href: path`#/tracks/${track}` }, track))]],
    ["Measured", ({ measuredAt }) => dateTime(measuredAt), "when"],
    ["Source", ({ status, description }) => description
      ? [methodOf(description), h("small", {}, dotted(description.metadata.colorantSpace, description.metadata.measurementCondition))]
      : status === "failed" ? badge("fail", "Failed") : badge("none", "Being analysed")],
    ["Device volume", ({ description }) => description && whole(description.device.volume), "number"],
    ["Usable volume", ({ description }) => description && (description.usable ? whole(description.usable.volume) : "–"), "number minor"],
  ];
  const search = field("Search", input("q", query.get("q"), { type: "search", placeholder: "File, site, track, job, press or substrate" }));
  search.classList.add("wide");
  return filtered([
    search,
    field("Colorants", select("colorantSpace", [["", "Any"], "CMYK", "RGB"], query.get("colorantSpace"))),
    field("Condition", select("measurementCondition", [["", "Any"], "M0", "M1", "M2", "M3"], query.get("measurementCondition"))),
    field("Status", select("status", [["", "Any"], ["ready", "Ready"], ["pending", "Being analysed"], ["failed", "Failed"]], query.get("status"))),
  ], (values) => {
    remember("library", values);
    return paged("gamuts", { ...values, limit: 25 }, (/** @type {Gamut[]} */ gamuts) => gamuts.length > 0 ? h("div", { class: "panel" }, table(columns, gamuts))
      : Object.values(values).some(Boolean) ? empty("Nothing matches", "Try fewer words, or set the filters to Any.")
      : may("submit") ? empty("The library is empty", "Upload an ICC profile or a measurement file to see its gamut.", linkButton("Upload a file", "#/upload", "primary"))
      : empty("The library is empty", "Gamuts appear here once someone at your sites uploads them. Meanwhile, look at the built-in references."));
  });
}
