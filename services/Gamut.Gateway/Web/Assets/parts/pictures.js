// The 3-D view and the plots, which are those of the reports.

import { apiAddress, request, withQuery } from "../api.js";
import { fill, h } from "../dom.js";
import { awaited, errorNotice } from "./elements.js";
import { field, select } from "./forms.js";

/** @import { Parameters } from "../api.js" */

const VIEW_SCRIPT = "../gamut-view.js";

const PLOTS = {
  "shortfall": "Where it falls short",
  "projection-ab": "Outline from above (a*, b*)",
  "slice": "Slice at L* 50",
  "hue": "Volume by hue",
  "lightness": "Volume by lightness",
  "chroma": "Volume by chroma",
  "rings": "Gamut rings",
  "contour": "Maximum chroma",
};

/** @type {(subject: Parameters, signal: AbortSignal) => HTMLElement} The subject is `gamut` or `comparison`, with any `kind`. */
export function view3d(subject, signal) {
  return h("div", { class: "view" }, awaited("Drawing…", (async () => {
    /** @type {[typeof import("../../../../../shared/Gamut.Reports/Assets/gamut-view.js"), any]} */
    const [{ mountGamutView }, data] = await Promise.all([import(VIEW_SCRIPT), request("GET", withQuery("app/view", subject))]);
    if (signal.aborted) return null;
    const container = h("div");
    signal.addEventListener("abort", mountGamutView(container, data));
    return container;
  })()));
}

/** @type {(subject: Parameters, several: boolean) => HTMLElement} */
export function plots(subject, several) {
  const type = select("plot", Object.entries(PLOTS).filter(([name]) => several || name !== "shortfall"));
  const frame = h("div", { class: "plot" });
  const draw = () => {
    const image = h("img", { src: withQuery("app/plot", { ...subject, type: type.value }), alt: `Plot: ${type.selectedOptions[0].text}` });
    image.addEventListener("error", () => image.replaceWith(errorNotice(new Error("This plot could not be drawn. Choose another, or reload the page."))));
    fill(frame, image);
  };
  type.addEventListener("change", draw);
  draw();
  return h("div", {}, h("div", { class: "filters" }, field("Plot", type)), frame);
}

/** @type {(route: string) => HTMLElement[]} */
export const reportLinks = (route) => [
  h("a", { class: "button", href: apiAddress(route), target: "_blank" }, "Open report"),
  h("a", { class: "button", href: apiAddress(route, { format: "pdf" }), download: true }, "PDF"),
  h("a", { class: "button", href: apiAddress(route, { format: "xlsx" }), download: true }, "Excel"),
];
