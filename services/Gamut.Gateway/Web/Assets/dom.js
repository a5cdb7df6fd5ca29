// Builds elements. Text only ever becomes a text node or an attribute's value, so it cannot become markup.

/**
 * @typedef {Node | string | false | null | undefined | Content[]} Content
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes Functions are listeners, as in `onclick`.
 */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function h(tag, attributes = {}, ...content) {
  return fill(withAttributes(document.createElement(tag), attributes), content);
}

/** @type {(tag: string, attributes?: Attributes, ...content: Content[]) => SVGElement} */
export function svg(tag, attributes = {}, ...content) {
  return fill(withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), content);
}

/**
 * Replaces what an element holds.
 * @template {Element} E
 * @param {E} element
 * @param {Content[]} content
 */
export function fill(element, ...content) {
  element.replaceChildren(...flatten(content));
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

let ids = 0;

export function newId() {
  return `e${++ids}`;
}

/** @type {(content: Content) => (Node | string)[]} */
function flatten(content) {
  return Array.isArray(content) ? content.flatMap(flatten) : content ? [content] : [];
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 */
function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== null && value !== undefined) element.setAttribute(name, value === true ? "" : String(value));
  }
  return element;
}
