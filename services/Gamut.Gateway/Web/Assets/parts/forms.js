import { session } from "../api.js";
import { fill, h, newId } from "../dom.js";
import { button, errorNotice, whileBusy } from "./elements.js";

/** @import { Attributes, Content } from "../dom.js" */
/** @import { Metadata, MetadataField } from "../types.js" */

/** @typedef {Record<string, string>} Values A form's text, trimmed, by name. */

/** @type {Record<string, string[] | undefined>} The metadata items that have few possible values. */
const METADATA_CHOICES = { measurementCondition: ["M0", "M1", "M2", "M3"], observer: ["2", "10"], colorSpace: ["CIELAB"] };

/** @type {(label: string, control: HTMLElement, help?: Content) => HTMLElement} */
export function field(label, control, help) {
  const helpId = newId();
  control.id = newId();
  if (help) control.setAttribute("aria-describedby", helpId);
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, help && h("small", { id: helpId }, help));
}

/** @type {(name: string, value?: string | number | null, attributes?: Attributes) => HTMLInputElement} */
export const input = (name, value, attributes) => h("input", { name, value, autocomplete: "off", maxlength: 200, ...attributes });

/** @type {(name: string, options: (string | [value: string, text: string])[], chosen?: string | null, attributes?: Attributes) => HTMLSelectElement} */
export function select(name, options, chosen, attributes) {
  const pairs = options.map((option) => typeof option === "string" ? [option, option] : option);
  return h("select", { name, ...attributes }, pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
}

/** @type {(name: string, label: string, checked?: boolean) => HTMLElement} Its value is "true", or absent. */
export const checkbox = (name, label, checked) => h("label", { class: "check" }, h("input", { type: "checkbox", name, value: "true", checked }), label);

/** @type {(...content: Content[]) => HTMLElement} */
export const fields = (...content) => h("div", { class: "fields" }, content);

/** @type {(summary: string, ...content: Content[]) => HTMLElement} */
export function folded(summary, ...content) {
  const details = h("details", {}, h("summary", {}, summary), content);
  details.addEventListener("invalid", () => { details.open = true; }, true);
  return details;
}

/** @type {(kind?: string | null, automatic?: string) => HTMLElement} */
export function kindField(kind, automatic = "Automatic") {
  return field("Gamut", select("kind", [["", automatic], ["usable", "Usable"], ["device", "Device"]], kind));
}

/**
 * The caller's own sites to choose from; or for a caller of all sites, any text, with the known sites offered.
 * @type {(known: string[], required: boolean) => HTMLElement}
 */
export function siteField(known, required) {
  const own = session.user?.sites;
  if (own) return field("Site", select("site", own));
  const list = h("datalist", { id: newId() }, known.map((value) => h("option", { value })));
  const made = field("Site", input("site", null, { list: list.id, required }));
  made.append(list);
  return made;
}

/** @type {(items: MetadataField[], metadata?: Metadata | null) => HTMLElement[]} */
export function metadataFields(items, metadata) {
  return items.map(({ name, label }) => {
    const choices = METADATA_CHOICES[name];
    return field(label, choices ? select(name, [["", "Not stated"], ...choices], metadata?.[name]) : input(name, metadata?.[name], { maxlength: 500 }));
  });
}

/** @type {(element: HTMLFormElement) => Values} */
const valuesOf = (element) => Object.fromEntries([...new FormData(element)].map(([name, value]) => [name, String(value).trim()]));

/**
 * A form that keeps what was typed, and shows the reason, when its action fails.
 * @param {Content} content
 * @param {string} verb The text of its main button.
 * @param {(values: Values) => unknown} action
 * @param {Content[]} otherButtons
 */
export function form(content, verb, action, ...otherButtons) {
  const problem = h("div");
  const submit = h("button", { class: "primary" }, verb);
  const made = h("form", {}, content, problem, h("div", { class: "actions" }, submit, otherButtons));
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    fill(problem);
    whileBusy(submit, () => action(valuesOf(made))).catch((error) => fill(problem, errorNotice(error)).scrollIntoView({ block: "nearest" }));
  });
  return made;
}

/**
 * A row of controls that act as soon as they change.
 * @type {(onChange: (values: Values) => void, ...content: Content[]) => HTMLFormElement}
 */
function filters(onChange, ...content) {
  const made = h("form", { class: "filters", role: "search", onsubmit: (event) => event.preventDefault() }, content);
  let timer = 0;
  made.addEventListener("input", ({ target }) => {
    clearTimeout(timer);
    timer = setTimeout(() => made.isConnected && onChange(valuesOf(made)), target instanceof HTMLSelectElement ? 0 : 250);
  });
  return made;
}

/**
 * Filters, and below them the answer to their latest values.
 * @type {(controls: Content, answer: (values: Values) => Promise<Content>) => Promise<HTMLElement[]>}
 */
export async function filtered(controls, answer) {
  const result = h("div", { class: "answer" });
  let asked = 0;
  /** @param {Values} values */
  const update = async (values) => {
    const mine = ++asked;
    result.ariaBusy = "true";
    const content = await answer(values).catch(errorNotice);
    if (mine === asked) fill(result, content).ariaBusy = "false";
  };
  const bar = filters(update, controls);
  await update(valuesOf(bar));
  return [bar, result];
}

/**
 * Opens a modal dialog. The browser keeps the focus in it, closes it on Escape, and then gives the focus back.
 * @type {(title: string, content: (close: () => void) => Content) => void}
 */
export function openDialog(title, content) {
  const id = newId();
  const dialog = h("dialog", { "aria-labelledby": id });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(fill(dialog, h("h2", { id }, title), content(() => dialog.close())));
  dialog.showModal();
}

/**
 * A dialog with a form, which closes once the action has worked.
 * @type {(title: string, content: Content, verb: string, action: (values: Values) => Promise<unknown>, afterwards: () => unknown) => void}
 */
export function ask(title, content, verb, action, afterwards) {
  openDialog(title, (close) => form(content, verb, async (values) => {
    await action(values);
    close();
    await afterwards();
  }, button("Cancel", close)));
}
