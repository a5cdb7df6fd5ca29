// Naming, listing and choosing gamuts.

import { get, path } from "../api.js";
import { h } from "../dom.js";
import { dateTime, dotted, methodOf, plainName } from "../format.js";
import { button, hint, paged, table, unseen } from "./elements.js";
import { field, filtered, input, openDialog } from "./forms.js";

/** @import { Choice, Gamut, Reference } from "../types.js" */

/** @type {Reference[] | undefined} */
let builtIn;

/** @type {() => Promise<Choice[]>} */
export async function references() {
  builtIn ??= /** @type {Reference[]} */ ((await get("references")).items);
  return builtIn.map(({ name, title }) => ({ id: name, name: title.startsWith(plainName(name)) ? title : `${plainName(name)} · ${title}` }));
}

/** @type {(id: string) => Promise<string | undefined>} Where a built-in reference comes from. */
export async function creditOf(id) {
  await references();
  return builtIn?.filter(({ name }) => name === id).map(({ profile, credit }) => `Computed from ${profile} (${credit})`)[0];
}

/** @type {(id: string) => boolean} */
export const isReference = (id) => id.startsWith("ref:");

/** @type {(gamut: Gamut) => string} Tells apart uploads whose files have the same name. */
export const originOf = ({ description, site, measuredAt }) => dotted(description?.metadata.deviceName, site, dateTime(measuredAt));

/** @type {(gamut: Gamut) => Choice} */
const choiceOf = (gamut) => ({ id: gamut.id, name: dotted(gamut.fileName, originOf(gamut)) });

/** @type {(id: string) => Promise<Choice>} */
export async function lookUp(id) {
  return isReference(id) ? (await references()).find((choice) => choice.id === id) ?? { id, name: id } : choiceOf(await get(path`gamuts/${id}`));
}

/** @type {(id: string, name: string) => HTMLElement} */
export const gamutLink = (id, name) => h("a", { href: path`#/gamuts/${id}` }, plainName(name));

/** @type {(gamut: Gamut) => string} */
export const pressOf = ({ description }) => dotted(description?.metadata.deviceName, description?.metadata.substrateName);

/**
 * Lets someone search the library for one gamut.
 * @param {(choice: Choice) => void} onChoice
 */
export async function pickUpload(onChoice) {
  let close = () => {};
  /** @param {Gamut[]} gamuts */
  const draw = (gamuts) => gamuts.length === 0 ? hint("No upload matches. Try fewer words, or upload the file first.") : table([
    ["File", (gamut) => [gamut.fileName, h("small", {}, dotted(gamut.site, pressOf(gamut), gamut.description && methodOf(gamut.description)))]],
    ["Measured", (gamut) => dateTime(gamut.measuredAt), "tight"],
    [unseen("Action"), (gamut) => button("Choose", () => {
      close();
      onChoice(choiceOf(gamut));
    }, "small", `Choose ${gamut.fileName}`), "number"],
  ], gamuts);
  const search = await filtered(field("Search", input("q", null, { type: "search" })), ({ q }) => paged("gamuts", { q, status: "ready", limit: 6 }, draw));
  openDialog("Choose from the library", (closeDialog) => [search, h("div", { class: "actions" }, button("Cancel", close = closeDialog))]);
}

/**
 * A list of the built-in references, to which any upload can be added.
 * @param {string} name
 * @param {string} label
 * @param {string | null | undefined} chosen An id.
 * @param {{ none?: string, help?: string, uploadsOnly?: boolean }} options `none` names the choice of no gamut, where that is allowed.
 */
export async function gamutField(name, label, chosen, { none, help, uploadsOnly } = {}) {
  const choices = [...none ? [{ id: "", name: none }] : [], ...uploadsOnly ? [] : await references()];
  if (chosen && !choices.some(({ id }) => id === chosen)) choices.push(await lookUp(chosen).catch(() => ({ id: chosen, name: "A gamut that you cannot open" })));
  const list = h("select", { name }, choices.map(({ id, name: text }) => h("option", { value: id, selected: id === chosen }, text)));
  const made = field(label, list, help);
  made.classList.add("wide");
  const row = h("div", { class: "joined" });
  list.replaceWith(row);
  row.append(list, button("Library…", () => pickUpload(({ id, name: text }) => {
    if (![...list.options].some((option) => option.value === id)) list.append(new Option(text, id));
    list.value = id;
    list.dispatchEvent(new Event("input", { bubbles: true }));
  }), "", `Choose from the library: ${label}`));
  return made;
}
