import { h } from "../dom.js";
import { fixed } from "../format.js";
import { hint, unseen } from "./elements.js";

/** @import { Content } from "../dom.js" */

/**
 * A table of GCI, shaded from its lowest value to 1. Columns go by number, as names would not fit.
 * @type {(names: Content[], gci: (row: number, column: number) => number | null) => Content}
 */
export function gciMatrix(names, gci) {
  const values = names.map((_, row) => names.map((_, column) => row === column ? null : gci(row, column)));
  const least = Math.min(0.9, ...values.flat().filter((value) => value !== null));
  /** @type {(value: number | null, own: boolean) => HTMLElement} */
  const cell = (value, own) => {
    if (value === null) return h("td", { class: "blank" }, own ? unseen("The same") : "n/a");
    const made = h("td", {}, fixed(value, 3));
    made.style.setProperty("--share", String((value - least) / (1 - least)));
    return made;
  };
  return [
    h("div", { "class": "scrolls", "tabindex": 0, "role": "group", "aria-label": "GCI of each pair" }, h("table", { class: "matrix" },
      h("thead", {}, h("tr", {}, h("td"), names.map((_, i) => h("th", { scope: "col" }, String(i + 1))))),
      h("tbody", {}, names.map((name, row) => h("tr", {},
        h("th", { scope: "row" }, h("span", { class: "index" }, String(row + 1)), name),
        values[row].map((value, column) => cell(value, row === column))))))),
    hint("The gamut comparison index (GCI) is 1 for identical gamuts, and 0 for gamuts with no colour in common. Darker cells are more alike."),
  ];
}
