// Shows the page that the address's fragment names, as in #/tracks/ID/edit?site=Leeds.

import { ApiError, withQuery } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { button, empty, heading, linkButton } from "./parts/elements.js";

/** @import { Page } from "./types.js" */
/** @import { Parameters } from "./api.js" */

const REFRESH_MS = 30_000;

/** @type {(route: string) => Page | undefined} */
let find = () => undefined;
let shown = new AbortController();
let visits = 0;

/** @param {typeof find} pageFor Gives the page for a route, in which any id is a star. */
export function startRouter(pageFor) {
  find = pageFor;
  addEventListener("hashchange", show);
}

export function place() {
  const [route, query] = location.hash.replace(/^#\/?/, "").split(/\?(.*)/);
  const [section, id, ...rest] = route.split("/");
  return { section, id, route: id ? [section, "*", ...rest].join("/") : section, query: new URLSearchParams(query) };
}

/** Shows the page afresh, from its top. */
export async function show() {
  if (!await render(false)) return;
  scrollTo(0, 0);
  const page = byId("page");
  /** @type {HTMLElement} */ (page.querySelector("[autofocus]") ?? page).focus({ preventScroll: true });
}

/** Shows the page again with new data, keeping the reader's place. */
export async function refresh(quietly = false) {
  const page = byId("page");
  const controls = () => /** @type {HTMLElement[]} */ ([...page.querySelectorAll("a[href], button, input, select, summary")]);
  /** @type {(control: Element) => string | null} */
  const identity = (control) => control.getAttribute("href") ?? control.getAttribute("name") ?? control.getAttribute("aria-label") ?? control.textContent;
  /** @type {Element | undefined} */
  let focused;
  if (!await render(quietly, () => { focused = controls().find((control) => control === document.activeElement); })) return;
  const name = focused && identity(focused);
  if (name) (controls().find((control) => identity(control) === name) ?? page).focus({ preventScroll: true });
}

/**
 * Puts a page's filters in its address, so that it can be bookmarked, without adding to the history.
 * @param {string} route The page's own: it may have been left while it was loading.
 * @param {Parameters} parameters
 */
export function remember(route, parameters) {
  if (place().route === route) history.replaceState(null, "", withQuery(`#/${route}`, parameters));
}

/**
 * Keeps a page up to date while it is in view and no dialog is open.
 * @param {AbortSignal} signal
 */
export function keepFresh(signal) {
  const timer = setInterval(() => {
    const busy = byId("page").ariaBusy === "true" || document.querySelector("dialog[open], select:focus, #page [data-extended]");
    if (!document.hidden && !busy) refresh(true);
  }, REFRESH_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
}

/**
 * @param {boolean} quietly Whether to keep what is shown, with a warning, if the page cannot be had.
 * @param {() => void} [beforeSwap]
 * @returns {Promise<boolean>} Whether the page was replaced.
 */
async function render(quietly, beforeSwap) {
  const { id, route, query } = place();
  const [page, visit, leaving] = [byId("page"), ++visits, new AbortController()];
  page.ariaBusy = String(!quietly);
  let content;
  let stale = false;
  try {
    content = await (find(route) ?? missing)({ id: decodeURIComponent(id ?? ""), query, signal: leaving.signal });
  } catch (error) {
    stale = quietly;
    content = failure(/** @type {Error} */ (error));
  }

  if (visit !== visits || stale) {
    leaving.abort();
    if (visit === visits && !page.querySelector(".stale")) {
      page.prepend(h("p", { class: "notice warn stale", role: "alert" }, "The server is not answering, so this page may be out of date."));
    }
    return false;
  }

  beforeSwap?.();
  shown.abort();
  shown = leaving;
  if (!quietly) document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
  fill(page, content).ariaBusy = "false";
  document.title = `${page.querySelector("h1")?.textContent} · Gamut Platform`;
  return true;
}

/** @type {Page} */
async function missing() {
  return [heading("Not found"), empty("There is no such page", "Check the address, or start from the fleet.", linkButton("Go to the fleet", "#/"))];
}

/** @param {Error} error */
export function failure(error) {
  return error instanceof ApiError && error.status === 404
    ? [heading("Not found"), empty(error.message, "The address may be wrong, or it may belong to a site that you cannot see.", linkButton("Go to the fleet", "#/"))]
    : [heading("This page could not be shown"), empty(error.message, "Nothing has been changed.", button("Try again", () => location.reload()))];
}
