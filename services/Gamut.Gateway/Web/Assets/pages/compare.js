import { path, send } from "../api.js";
import { fill, h } from "../dom.js";
import { button, heading, hint, panel, tag } from "../parts/elements.js";
import { checkbox, field, fields, form, kindField, select } from "../parts/forms.js";
import { isReference, lookUp, pickUpload, references } from "../parts/gamuts.js";
import { remember } from "../router.js";

/** @import { Choice, Page } from "../types.js" */

/** @type {Page} */
export async function comparePage({ query }) {
  const builtIn = await references();
  let chosen = await Promise.all([...new Set(query.getAll("gamut"))].map(lookUp));
  const list = h("div", { "tabindex": -1, "aria-live": "polite" });
  /** @param {Choice[]} choices */
  const update = (choices) => {
    const hadFocus = list.contains(document.activeElement);
    chosen = choices;
    remember("compare", { gamut: chosen.map(({ id }) => id) });
    fill(list, chosen.length === 0 ? hint("Add two or more: references, uploads, or both. You can also tick them in the library.") : h("ol", { class: "chosen" }, chosen.map((choice, i) => {
      const others = chosen.filter((other) => other !== choice);
      return h("li", {}, h("span", {}, choice.name),
        i === 0 ? tag("Reference for the others") : button("Put first", () => update([choice, ...others]), "small", `Put first: ${choice.name}`),
        button("Remove", () => update(others), "small", `Remove ${choice.name}`));
    })));
    if (hadFocus) list.focus();
  };
  /** @param {Choice} choice */
  const add = (choice) => {
    const others = chosen.filter(({ id }) => id !== choice.id);
    // A reference among uploads is nearly always what they are to be measured against.
    update(isReference(choice.id) && !others.some(({ id }) => isReference(id)) ? [choice, ...others] : [...others, choice]);
  };
  update(chosen);

  const reference = select("reference", builtIn.map(({ id, name }) => [id, name]), "ref:CRPC6");
  return [heading("Compare", "How much of one gamut another reaches, and how alike they are"), form([
    panel("Gamuts", list, h("div", { class: "filters" },
      button("Add from the library…", () => pickUpload(add)),
      field("Built-in reference", reference),
      button("Add reference", () => add(builtIn[reference.selectedIndex])))),
    panel("Options",
      fields(kindField(null, "Usable, if all have one"), field("Intersection", select("intersection", [["exact", "Exact"], ["voxel", "Voxel"], ["triangulated", "Triangulated"]]))),
      checkbox("againstFirst", "Compare each with the first only, not every pair")),
  ], "Compare", async ({ kind, intersection, againstFirst }) => {
    if (chosen.length < 2) throw new Error("Add at least two gamuts to compare.");
    const { id } = await send("POST", "comparisons", { gamuts: chosen.map((choice) => choice.id), kind: kind || null, intersection, againstFirst: Boolean(againstFirst) });
    location.hash = path`#/comparisons/${id}`;
  })];
}
