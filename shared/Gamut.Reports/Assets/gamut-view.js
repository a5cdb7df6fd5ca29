// An interactive 3-D view of gamut surfaces. It draws into a 2-D canvas with its own depth buffer, so it needs no GPU,
// and styles its elements through the DOM, so it runs under a strict content security policy.

/**
 * @typedef {object} GamutMesh
 * @property {string} name
 * @property {number[]} color The red, green and blue of its key, 0 to 255.
 * @property {number[]} dash The dash pattern of its key, in pixels.
 * @property {number[]} vertices L*, a* and b* of each vertex in turn.
 * @property {number[]} colors The display red, green and blue of each vertex in turn.
 * @property {number[]} faces The three vertex indices of each face in turn, clockwise from outside.
 *
 * @typedef {{ mesh: GamutMesh, rings: number[], shown: boolean, style: string }} Layer
 * @typedef {{ turn: number, tilt: number, zoom: number }} Camera
 * @typedef {(lab: number[]) => number[]} Projection From L*, a*, b* triples to x, y, distance triples.
 */

const HOME = { turn: 25, tilt: 22, zoom: 1 };
const STYLES = { colors: "Own colours", tint: "Key colour", wire: "Contour lines" };
const PAPER = "#f3f4f6";
const INK = "#1c2430";

/**
 * Fills the container with the view and its controls.
 * @param {HTMLElement} container
 * @param {{ gamuts: GamutMesh[] }} data
 * @returns {() => void} Removes the view again.
 */
export function mountGamutView(container, data) {
  const camera = { ...HOME };
  const solid = Math.min(1, data.gamuts.length - 1);
  // More than three at once make a tangle, so the rest start switched off.
  const layers = data.gamuts.map((mesh, i) => ({ mesh, rings: contours(mesh), shown: i < 3, style: i === solid ? "colors" : "wire" }));
  const canvas = element("canvas", `display:block;width:100%;height:min(520px,70vh,100vw);touch-action:none;cursor:grab;border-radius:6px;background:${PAPER}`);
  canvas.tabIndex = 0;
  canvas.setAttribute("role", "application");
  canvas.setAttribute("aria-label", "Gamuts in CIELAB. Arrow keys rotate, plus and minus zoom, and Home resets the view.");

  let frame = 0;
  let settle = 0;
  const redraw = () => {
    // A coarse picture keeps up with the pointer, and a fine one follows when it rests.
    clearTimeout(settle);
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      draw(canvas, layers, camera, 1);
      settle = setTimeout(() => draw(canvas, layers, camera, 2), 120);
    });
  };
  /** @type {(turn: number, tilt: number, zoom: number) => void} */
  const move = (turn, tilt, zoom) => {
    camera.turn = (camera.turn + turn) % 360;
    camera.tilt = Math.max(-90, Math.min(90, camera.tilt + tilt));
    camera.zoom = Math.max(0.4, Math.min(8, camera.zoom * zoom));
    redraw();
  };
  /** @param {Camera} view */
  const look = (view) => {
    Object.assign(camera, view);
    redraw();
  };
  listen(canvas, move, () => look(HOME));

  const bar = element("div", "display:flex;flex-wrap:wrap;align-items:center;gap:6px;margin:8px 0");
  bar.append(
    button("Zoom in", () => move(0, 0, 1.25)),
    button("Zoom out", () => move(0, 0, 0.8)),
    button("From above", () => look({ turn: 0, tilt: 90, zoom: 1 })),
    button("Reset", () => look(HOME)),
    element("small", "margin-left:6px", "Drag or use the arrow keys to rotate. Pinch, or click and then scroll, to zoom."));
  container.replaceChildren(canvas, bar, ...layers.map((layer) => layerControls(layer, redraw)));

  draw(canvas, layers, camera, 1);
  const observer = new ResizeObserver(redraw);
  observer.observe(canvas);
  return () => {
    observer.disconnect();
    clearTimeout(settle);
    cancelAnimationFrame(frame);
    container.replaceChildren();
  };
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} css
 */
function element(tag, css, text = "") {
  const made = document.createElement(tag);
  made.style.cssText = css;
  made.textContent = text;
  return made;
}

/** @type {(text: string, action: () => void) => HTMLElement} */
function button(text, action) {
  const made = element("button", "font:inherit;padding:3px 10px;cursor:pointer", text);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/** @type {(layer: Layer, redraw: () => void) => HTMLElement} */
function layerControls(layer, redraw) {
  const shown = Object.assign(element("input", "flex:none;width:auto;margin:0"), { type: "checkbox", checked: layer.shown });
  const key = Object.assign(element("canvas", "flex:none;width:40px;height:10px"), { width: 80, height: 20 });
  const pen = context(key);
  pen.scale(2, 2);
  usePen(pen, layer.mesh, 2.5);
  pen.stroke(new Path2D("M0 5H40"));
  const label = element("label", "display:flex;align-items:center;gap:8px;min-width:0;margin:0;overflow-wrap:anywhere");
  label.append(shown, key, layer.mesh.name);

  const style = element("select", "font:inherit;flex:none;width:auto");
  style.setAttribute("aria-label", `How to draw ${layer.mesh.name}`);
  style.append(...Object.entries(STYLES).map(([value, text]) => new Option(text, value, false, value === layer.style)));

  const row = element("div", "display:flex;align-items:center;gap:12px;margin:4px 0");
  row.append(style, label);
  row.addEventListener("change", () => {
    layer.shown = shown.checked;
    layer.style = style.value;
    redraw();
  });
  return row;
}

/** @type {(canvas: HTMLCanvasElement, move: (turn: number, tilt: number, zoom: number) => void, reset: () => void) => void} */
function listen(canvas, move, reset) {
  /** @type {Map<number, PointerEvent>} */
  const pointers = new Map();
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  canvas.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const [was, is] = [before, event].map((at) => Math.hypot(at.clientX - other.clientX, at.clientY - other.clientY) + 1);
      move(0, 0, is / was);
    } else {
      move((before.clientX - event.clientX) / 2, (event.clientY - before.clientY) / 2, 1);
    }
  });
  canvas.addEventListener("wheel", (event) => {
    // Someone who is only scrolling past the view keeps their scroll wheel.
    if (document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    move(0, 0, Math.exp(Math.max(-0.2, Math.min(0.2, -event.deltaY / 300))));
  }, { passive: false });

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => move(10, 0, 1),
    ArrowRight: () => move(-10, 0, 1),
    ArrowUp: () => move(0, -10, 1),
    ArrowDown: () => move(0, 10, 1),
    "+": () => move(0, 0, 1.25),
    "=": () => move(0, 0, 1.25),
    "-": () => move(0, 0, 0.8),
    Home: reset,
  };
  canvas.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

/**
 * The two ends of each piece of the outlines at every 5 L*.
 * @param {GamutMesh} mesh
 */
function contours({ vertices, faces }) {
  const ends = [];
  for (let level = 5; level < 100; level += 5) {
    for (let i = 0; i < faces.length; i++) {
      const p = 3 * faces[i];
      const q = 3 * faces[i % 3 === 2 ? i - 2 : i + 1];
      if (vertices[p] < level === vertices[q] < level) continue;
      const t = (level - vertices[p]) / (vertices[q] - vertices[p]);
      ends.push(level, ...[1, 2].map((axis) => vertices[p + axis] + t * (vertices[q + axis] - vertices[p + axis])));
    }
  }
  return ends;
}

/** @param {HTMLCanvasElement} canvas */
function context(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/** @type {(pen: CanvasRenderingContext2D, mesh: GamutMesh, width: number) => void} */
function usePen(pen, mesh, width) {
  pen.strokeStyle = `rgb(${mesh.color.join()})`;
  pen.lineWidth = width;
  pen.setLineDash(mesh.dash);
}

/** @type {(canvas: HTMLCanvasElement, layers: Layer[], camera: Camera, detail: number) => void} */
function draw(canvas, layers, camera, detail) {
  const width = canvas.width = canvas.clientWidth * detail;
  const height = canvas.height = canvas.clientHeight * detail;
  if (width === 0 || height === 0) return;

  let reach = 50;
  for (const { mesh: { vertices } } of layers) {
    for (let i = 0; i < vertices.length; i += 3) reach = Math.max(reach, 10 * Math.ceil(Math.hypot(vertices[i + 1], vertices[i + 2]) / 10));
  }
  const project = projection(camera, width, height, reach);
  const pen = context(canvas);
  const image = pen.createImageData(width, height);
  const depth = new Float32Array(width * height).fill(Infinity);
  const shown = layers.filter((layer) => layer.shown);
  for (const layer of shown.filter(({ style }) => style !== "wire")) {
    fillSurface(image, depth, layer, project(layer.mesh.vertices));
  }
  pen.putImageData(image, 0, 0);
  pen.scale(detail, detail);

  /** @type {(x: number, y: number, distance: number) => boolean} */
  const isHidden = (x, y, distance) => x >= 0 && x < width && depth[Math.floor(y) * width + Math.floor(x)] < distance - 1;
  /** @type {(ends: number[]) => void} Strokes the pieces that no surface hides. */
  const strokeVisible = (ends) => {
    const at = project(ends);
    pen.beginPath();
    for (let i = 0; i < at.length; i += 6) {
      if (isHidden((at[i] + at[i + 3]) / 2, (at[i + 1] + at[i + 4]) / 2, (at[i + 2] + at[i + 5]) / 2)) continue;
      pen.moveTo(at[i] / detail, at[i + 1] / detail);
      pen.lineTo(at[i + 3] / detail, at[i + 4] / detail);
    }
    pen.stroke();
  };
  for (const layer of shown.filter(({ style }) => style === "wire")) {
    usePen(pen, layer.mesh, 0.9);
    strokeVisible(layer.rings);
  }
  drawAxes(pen, reach, camera, strokeVisible, (text, lab) => {
    const [x, y, distance] = project(lab);
    if (isHidden(x, y, distance)) return;
    Object.assign(pen, { strokeStyle: PAPER, lineWidth: 3, fillStyle: INK });
    pen.strokeText(text, x / detail, y / detail);
    pen.fillText(text, x / detail, y / detail);
  });
}

/** @type {(camera: Camera, width: number, height: number, reach: number) => Projection} */
function projection({ turn, tilt, zoom }, width, height, reach) {
  const [sinTurn, cosTurn, sinTilt, cosTilt] = [turn, tilt].flatMap((angle) => [Math.sin(angle * Math.PI / 180), Math.cos(angle * Math.PI / 180)]);
  const tall = Math.max(64, reach * 1.18 * Math.abs(sinTilt) + 34 * cosTilt);
  const scale = zoom * Math.min(width / (reach * 1.35), height / tall) / 2;
  return (lab) => {
    const at = [];
    for (let i = 0; i < lab.length; i += 3) {
      const up = lab[i] - 50;
      const right = lab[i + 1] * cosTurn + lab[i + 2] * sinTurn;
      const away = lab[i + 2] * cosTurn - lab[i + 1] * sinTurn;
      at.push(width / 2 + scale * right, height / 2 - scale * (up * cosTilt + away * sinTilt), scale * (away * cosTilt - up * sinTilt));
    }
    return at;
  };
}

/** @type {(image: ImageData, depth: Float32Array, layer: Layer, at: number[]) => void} */
function fillSurface({ data: pixels, width, height }, depth, { mesh, style }, at) {
  const colors = style === "tint" ? mesh.colors.map((_, i) => 70 + 0.75 * mesh.color[i % 3]) : mesh.colors;
  const relief = style === "tint" ? 0.5 : 0.14;
  for (let face = 0; face < mesh.faces.length; face += 3) {
    const p = 3 * mesh.faces[face], q = 3 * mesh.faces[face + 1], r = 3 * mesh.faces[face + 2];
    const [ux, uy, uz, vx, vy, vz] = [q, r].flatMap((to) => [at[to] - at[p], at[to + 1] - at[p + 1], at[to + 2] - at[p + 2]]);
    const area = ux * vy - uy * vx;
    if (area <= 0) continue;
    const light = 1 - relief + relief * area / Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, area);
    const left = Math.max(0, Math.floor(Math.min(at[p], at[q], at[r])));
    const right = Math.min(width - 1, Math.max(at[p], at[q], at[r]));
    const bottom = Math.min(height - 1, Math.max(at[p + 1], at[q + 1], at[r + 1]));
    for (let y = Math.max(0, Math.floor(Math.min(at[p + 1], at[q + 1], at[r + 1]))); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const dx = x + 0.5 - at[p], dy = y + 0.5 - at[p + 1];
        const s = (dx * vy - dy * vx) / area, t = (dy * ux - dx * uy) / area;
        if (s < -1e-9 || t < -1e-9 || s + t > 1 + 1e-9) continue;
        const pixel = y * width + x, distance = at[p + 2] + s * uz + t * vz;
        if (distance >= depth[pixel] - 1e-3) continue;
        depth[pixel] = distance;
        for (let c = 0; c < 3; c++) {
          pixels[4 * pixel + c] = light * ((1 - s - t) * colors[p + c] + s * colors[q + c] + t * colors[r + c]);
        }
        pixels[4 * pixel + 3] = 255;
      }
    }
  }
}

/** @type {(pen: CanvasRenderingContext2D, end: number, camera: Camera, strokeVisible: (ends: number[]) => void, label: (text: string, lab: number[]) => void) => void} */
function drawAxes(pen, end, { tilt }, strokeVisible, label) {
  /** @type {[string, number[]][]} */
  const tips = [[`a* +${end}`, [50, end, 0]], [`a* −${end}`, [50, -end, 0]], [`b* +${end}`, [50, 0, end]], [`b* −${end}`, [50, 0, -end]]];
  if (Math.abs(tilt) < 70) tips.push(["L* 100", [100, 0, 0]], ["L* 0", [0, 0, 0]]);
  Object.assign(pen, { font: `13px ${getComputedStyle(pen.canvas).fontFamily}`, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  pen.setLineDash([]);
  for (const [text, [l, a, b]] of tips) {
    /** @param {number} t */
    const along = (t) => [50 + (l - 50) * t, a * t, b * t];
    Object.assign(pen, { strokeStyle: "#6b7280", lineWidth: 1 });
    strokeVisible(Array.from({ length: 100 }, (_, i) => [...along(i / 100), ...along((i + 1) / 100)]).flat());
    label(text, along(1.1));
  }
}
