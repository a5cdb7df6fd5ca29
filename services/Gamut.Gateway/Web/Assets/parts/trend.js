// A measure over time, against the limits that each verdict was judged by.

import { path } from "../api.js";
import { fill, h, svg } from "../dom.js";
import { clock, dateTime, day, fixed, plainName } from "../format.js";
import { SHAPES, STATES } from "./elements.js";
import { checkOf, limitText, written } from "./measures.js";

/** @import { Check, Verdict } from "../types.js" */
/** @import { Measure } from "./measures.js" */

/** @typedef {Check & { time: number, verdict: Verdict, basis: string }} Point Figures with another basis are not on the same scale. */
/** @typedef {{ left: number, right: number, top: number, bottom: number }} Box */

const DAY = 86_400_000;

/** @type {(verdicts: Verdict[], measure: Measure) => Point[]} Oldest first. */
export function pointsOf(verdicts, measure) {
  const points = verdicts.flatMap((verdict) => {
    const check = checkOf(verdict, measure);
    if (!check) return [];
    const name = check.against === "baseline" ? `baseline ${verdict.baselineVersion}` : plainName(verdict.reference?.name ?? "");
    return [{ ...check, verdict, time: Date.parse(verdict.measuredAt), basis: `${name}, ${verdict[check.against]?.kind}` }];
  });
  // A figure against the reference, from before there was a baseline, does not belong on a line of figures against the baseline.
  return points.filter(({ against }) => against === points[0].against).reverse();
}

/** @type {(points: Point[], measure: Measure) => SVGElement} A small trend with no axes. */
export function sparkline(points, measure) {
  const plot = layOut(points, measure, { left: 0, right: 170, top: 0, bottom: 46 });
  const last = points[points.length - 1];
  return svg("svg", { "class": "trend", "viewBox": "0 0 170 46", "aria-hidden": "true" }, plot.zones, plot.line, marker(last, plot.x(last.time), plot.y(last.value), 0.5));
}

/** @type {(points: Point[], measure: Measure, height: number, signal: AbortSignal) => HTMLElement} */
export function trendChart(points, measure, height, signal) {
  const last = points[points.length - 1];
  const title = `${measure.title} against the ${last.against}`;
  const summary = `${title}: from ${written(measure, points[0].value)} on ${day(points[0].time)} to ${written(measure, last.value)} on ${day(last.time)}.`;
  const chart = svg("svg", { "class": "trend", "width": "100%", height, "role": "group", "aria-label": summary });
  const bases = [...new Set(points.map(({ basis }) => basis))];
  const figure = h("figure", {},
    h("figcaption", {},
      h("span", {}, h("strong", {}, title), h("small", {}, `Warns ${limitText(measure, last.warn)}, fails ${limitText(measure, last.fail)}`)),
      h("span", { class: "latest" }, written(measure, last.value))),
    chart,
    bases.length > 1 && h("small", {}, `The line breaks where the figures change their basis: ${bases.map((basis) => `${basis} gamut`).join("; ")}.`));
  const observer = new ResizeObserver(() => fill(chart, drawing(points, measure, { left: 50, right: figure.clientWidth - 36, top: 6, bottom: height - 24 })));
  observer.observe(figure);
  signal.addEventListener("abort", () => observer.disconnect());
  return figure;
}

/** @type {(points: Point[], measure: Measure, box: Box) => import("../dom.js").Content} */
function drawing(points, measure, box) {
  const { x, y, low, high, zones, line, sides } = layOut(points, measure, box);
  const last = points[points.length - 1];
  const step = roundStep((high - low) * measure.scale / Math.max(2, (box.bottom - box.top) / 32));
  const first = Math.ceil(low * measure.scale / step);
  const levels = Array.from({ length: Math.floor(high * measure.scale / step) - first + 1 }, (_, i) => (first + i) * step);
  const rebased = points.filter((point, i) => i > 0 && point.basis !== points[i - 1].basis);
  const size = Math.max(0.3, Math.min(0.55, (box.right - box.left) / points.length / 22));
  return [
    zones,
    levels.map((level) => [
      svg("path", { class: "grid", d: `M${box.left} ${y(level / measure.scale)}H${box.right}` }),
      label(box.left - 6, y(level / measure.scale) + 4, "end", fixed(level, Math.max(0, -Math.floor(Math.log10(step) + 1e-9))) + (measure.unit && ` ${measure.unit}`)),
    ]),
    timeTicks(points[0].time, last.time, (box.right - box.left) / 90).map(([time, text]) => label(x(time), box.bottom + 17, "middle", text)),
    sides.map((side) => [
      Math.abs(y(last.warn) - y(last.fail)) > 9 && label(box.right + 4, y(side * last.warn) + 4, "start", "warn"),
      label(box.right + 4, y(side * last.fail) + 4, "start", "fail"),
    ]),
    rebased.map(({ time }) => svg("path", { class: "rebased", d: `M${x(time)} ${box.top}V${box.bottom}` })),
    line,
    points.map((point) => svg("a", { href: path`#/gamuts/${point.verdict.gamutId}`, tabindex: -1 },
      svg("title", {}, `${dateTime(point.verdict.measuredAt)}: ${written(measure, point.value)}, ${STATES[point.state]} (${point.basis} gamut)`),
      svg("circle", { class: "target", cx: x(point.time), cy: y(point.value), r: 11 }),
      marker(point, x(point.time), y(point.value), size))),
  ];
}

/** @type {(x: number, y: number, anchor: string, text: string) => SVGElement} */
const label = (x, y, anchor, text) => svg("text", { x, y, "text-anchor": anchor }, text);

/** @type {(point: Point, x: number, y: number, size: number) => SVGElement} */
const marker = ({ state }, x, y, size) => svg("path", { class: `marker ${state}`, d: SHAPES[state], transform: `translate(${x} ${y}) scale(${size})` });

/**
 * The scales, which take in every value and limit; the line; and the zones past the limits, which step where a limit was changed.
 * @param {Point[]} points
 * @param {Measure} measure
 * @param {Box} box
 */
function layOut(points, measure, box) {
  const sides = measure.signed ? [1, -1] : [1];
  const values = points.flatMap(({ value, warn, fail }) => [value, ...sides.flatMap((side) => [side * warn, side * fail])]);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = 0.14 * (most - least) || 0.01;
  const low = measure.minimum || measure.signed ? least - margin : 0;
  const high = measure.minimum ? Math.min(most + margin, 1 + margin / 3) : most + margin;
  const [start, end] = [points[0].time, points[points.length - 1].time];
  /** @type {(time: number) => number} */
  const x = (time) => box.left + 8 + (box.right - box.left - 16) * (end > start ? (time - start) / (end - start) : 0.5);
  /** @type {(value: number) => number} */
  const y = (value) => box.bottom - (box.bottom - box.top) * (value - low) / (high - low);

  const zones = /** @type {const} */ (["warn", "fail"]).flatMap((level) => sides.map((side) => {
    const steps = points.map((point, i) => i === 0 ? `M${box.left} ${y(side * point[level])}` : `H${x(point.time)}V${y(side * point[level])}`).join("") + `H${box.right}`;
    const edge = measure.minimum || side < 0 ? box.bottom : box.top;
    return [svg("path", { class: `zone ${level}`, d: `${steps}V${edge}H${box.left}z` }), svg("path", { class: `limit ${level}`, d: steps })];
  }));
  const line = svg("path", { class: "line", d: points.map(({ time, value, basis }, i) => `${basis === points[i - 1]?.basis ? "L" : "M"}${x(time)} ${y(value)}`).join("") });
  return { x, y, low, high, zones, line, sides };
}

/** @type {(least: number) => number} The next of 1, 2, 5, 10, 20 and so on. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** @type {(start: number, end: number, most: number) => [time: number, text: string][]} */
function timeTicks(start, end, most) {
  if (end - start < 3 * DAY) {
    return (end > start ? [start, end] : [start]).map((time) => [time, `${day(time)} ${clock(time)}`]);
  }

  const days = Math.ceil((end - start) / DAY / Math.max(most, 1));
  const ticks = [];
  for (const tick = new Date(new Date(start).setHours(24, 0, 0, 0)); tick.getTime() <= end; tick.setDate(tick.getDate() + days)) ticks.push(tick.getTime());
  return ticks.map((time) => [time, day(time)]);
}
