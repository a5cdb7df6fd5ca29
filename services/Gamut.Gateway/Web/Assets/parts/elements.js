// The pieces that every page is made of.

import { get } from "../api.js";
import { byId, fill, h, newId, svg } from "../dom.js";
import { capitalised } from "../format.js";

/** @import { Parameters } from "../api.js" */
/** @import { Content } from "../dom.js" */
/** @import { List, State } from "../types.js" */

/** Each state has a shape of its own, about the origin and 16 across, so that colour is never the only sign of it. */
export const SHAPES = {
  pass: "M0-7.5a7.5 7.5 0 1 0 0 15a7.5 7.5 0 1 0 0-15z",
  warn: "M0-8 8.5 7H-8.5z",
  fail: "M-7-7H7V7H-7z",
  none: "M0-8 8 0 0 8-8 0z",
};

const SIGNS = { pass: "M-3.5 0-1 2.7 3.5-2.7", warn: "M0-2.5v4M0 4.4v.1", fail: "M-3-3 3 3M3-3-3 3", none: "M-3 0H3" };

export const STATES = { fail: "Fail", warn: "Warn", pass: "Pass", none: "Not judged" };

/** @param {State} state */
export function stateIcon(state) {
  return svg("svg", { "class": `icon ${state}`, "viewBox": "-9 -9 18 18", "aria-hidden": "true" }, svg("path", { d: SHAPES[state] }), svg("path", { d: SIGNS[state], class: "sign" }));
}

/** @type {(state: State, text?: string) => HTMLElement} */
export const badge = (state, text = STATES[state]) => h("span", { class: `badge ${state}` }, stateIcon(state), text);

/** @type {(text: Content) => HTMLElement} */
export const tag = (text) => h("span", { class: "tag" }, text);

/** @type {(title: string, subtitle?: Content, ...actions: Content[]) => HTMLElement} */
export function heading(title, subtitle, ...actions) {
  return h("header", { class: "heading" }, h("div", {}, h("h1", {}, title), subtitle && h("p", {}, subtitle)), h("div", { class: "actions" }, actions));
}

/** @type {(title: string, ...content: Content[]) => HTMLElement} */
export function panel(title, ...content) {
  const id = newId();
  return h("section", { "class": "panel", "aria-labelledby": id }, h("h2", { id }, title), content);
}

/** @type {(title: string, advice: Content, ...actions: Content[]) => HTMLElement} */
export function empty(title, advice, ...actions) {
  return h("div", { class: "empty" }, h("h2", {}, title), h("p", {}, advice), h("div", { class: "actions" }, actions));
}

/** @type {(state: State, ...content: Content[]) => HTMLElement} */
export const notice = (state, ...content) => h("div", { class: `notice ${state}` }, stateIcon(state), h("div", {}, content));

/** @type {(error: unknown) => HTMLElement} */
export const errorNotice = (error) => Object.assign(notice("fail", capitalised(/** @type {Error} */ (error).message)), { role: "alert" });

/** @type {(...content: Content[]) => HTMLElement} */
export const hint = (...content) => h("p", { class: "hint" }, content);

/** @type {(text: string, href: string, style?: string) => HTMLElement} */
export const linkButton = (text, href, style = "") => h("a", { class: `button ${style}`, href }, text);

/**
 * A button that ignores presses while its action runs, and shows why the action failed.
 * @type {(text: string, action: () => unknown, style?: string, label?: string) => HTMLButtonElement}
 */
export function button(text, action, style = "", label = undefined) {
  const made = h("button", { "type": "button", "class": style, "aria-label": label }, text);
  made.addEventListener("click", () => whileBusy(made, action).catch((error) => toast(capitalised(error.message), "fail")));
  return made;
}

/**
 * The control is not disabled, as that would take the focus from it.
 * @type {(control: HTMLElement, action: () => unknown) => Promise<void>}
 */
export async function whileBusy(control, action) {
  if (control.ariaDisabled === "true") return;
  control.ariaDisabled = "true";
  try {
    await action();
  } finally {
    control.ariaDisabled = null;
  }
}

let toastTimer = 0;

/** @type {(text: string, state?: State) => void} */
export function toast(text, state = "pass") {
  fill(byId("toast"), notice(state, text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(byId("toast")), state === "pass" ? 5000 : 15_000);
}

/** @type {(label: string, links: [text: string, href: string, current: boolean][]) => HTMLElement} */
export function tabs(label, links) {
  return h("nav", { "class": "tabs", "aria-label": label }, links.map(([text, href, current]) => h("a", { href, "aria-current": current && "page" }, text)));
}

/** @type {(rows: [term: string, value: Content][]) => HTMLElement} Leaves out the rows that have no value. */
export const facts = (rows) => h("dl", { class: "facts" }, rows.map(([term, value]) => value && [h("dt", {}, term), h("dd", {}, value)]));

/**
 * @template T
 * @typedef {[title: Content, cell: (item: T) => Content, style?: string]} Column
 */

/**
 * @template T
 * @param {Column<T>[]} columns
 * @param {T[]} items
 */
export function table(columns, items) {
  return h("div", { class: "scrolls" }, h("table", {},
    h("thead", {}, h("tr", {}, columns.map(([title, , style]) => h("th", { scope: "col", class: style }, title)))),
    h("tbody", {}, items.map((item) => h("tr", {}, columns.map(([, cell, style]) => h("td", { class: style }, cell(item))))))));
}

/** @type {(text: string) => HTMLElement} For screen readers alone. */
export const unseen = (text) => h("span", { class: "unseen" }, text);

/**
 * A list that grows by a page at a time.
 * @template T
 * @param {string} route
 * @param {Parameters} parameters
 * @param {(items: T[]) => Content} draw Is given all the items so far.
 */
export async function paged(route, parameters, draw) {
  const list = h("div");
  /** @type {T[]} */
  const items = [];
  /** @type {string | null} */
  let after = null;
  const more = button("Show more", async () => {
    await load();
    whole.dataset.extended = "";
    if (!after) whole.focus({ preventScroll: true });
  }, "more");
  const whole = h("div", { tabindex: -1 }, list, more);
  await load();
  return whole;

  async function load() {
    /** @type {List<T>} */
    const page = await get(route, { ...parameters, after });
    items.push(...page.items);
    after = page.next;
    more.hidden = !after;
    fill(list, draw(items));
  }
}

/**
 * Stands in for content that takes time, and then shows it, or why it failed.
 * @type {(text: Content, content: Promise<Content>) => HTMLElement}
 */
export function awaited(text, content) {
  const slot = h("div", {}, h("p", { class: "waiting", role: "status" }, text));
  content.then((ready) => fill(slot, ready), (error) => fill(slot, errorNotice(error)));
  return slot;
}
