import { loadSession, may, request, session } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { alertsPage } from "./pages/alerts.js";
import { comparePage } from "./pages/compare.js";
import { comparisonPage } from "./pages/comparison.js";
import { fleetPage } from "./pages/fleet.js";
import { gamutPage } from "./pages/gamut.js";
import { libraryPage } from "./pages/library.js";
import { capablePage, matrixPage, rankingPage } from "./pages/presses.js";
import { finishSingleSignOn, signInPage } from "./pages/sign-in.js";
import { trackFormPage } from "./pages/track-form.js";
import { trackPage } from "./pages/track.js";
import { uploadPage } from "./pages/upload.js";
import { button, empty, heading, linkButton } from "./parts/elements.js";
import { failure, place, show, startRouter } from "./router.js";

/** @import { Page, Role } from "./types.js" */

/** @type {Map<string, { page: Page, section: string, role?: Role }>} The first route of each section is its link. */
const ROUTES = new Map([
  ["", { page: fleetPage, section: "Fleet" }],
  ["tracks/*", { page: trackPage, section: "Fleet" }],
  ["tracks/*/edit", { page: trackFormPage, section: "Fleet", role: "admin" }],
  ["new-track", { page: trackFormPage, section: "Fleet", role: "admin" }],
  ["alerts", { page: alertsPage, section: "Alerts" }],
  ["ranking", { page: rankingPage, section: "Presses" }],
  ["capable", { page: capablePage, section: "Presses" }],
  ["matrix", { page: matrixPage, section: "Presses" }],
  ["library", { page: libraryPage, section: "Library" }],
  ["gamuts/*", { page: gamutPage, section: "Library" }],
  ["compare", { page: comparePage, section: "Compare", role: "submit" }],
  ["comparisons/*", { page: comparisonPage, section: "Compare" }],
  ["upload", { page: uploadPage, section: "Upload", role: "submit" }],
]);

/** @type {(route: string) => Page | undefined} */
function pageFor(route) {
  drawFrame();
  if (!session.user) return signInPage;
  const found = ROUTES.get(route);
  if (!found?.role || may(found.role)) return found?.page;
  return async () => [
    heading("Not allowed"),
    empty(`This page needs the ${found.role} role`, "Ask your administrator for it, or sign in with another key.", linkButton("Go to the fleet", "#/")),
  ];
}

let drawn = "";

function drawFrame() {
  const { user, keyless, demo } = session;
  const current = ROUTES.get(place().route)?.section;
  // Redrawing would take the focus from someone who is tabbing through the links.
  if (drawn === (drawn = JSON.stringify([user, current]))) return;

  const links = [...ROUTES].filter(([, { section }], i, all) => all.findIndex(([, other]) => other.section === section) === i);
  fill(byId("sections"), links.filter(([, { role }]) => may(role ?? "read")).map(([route, { section }]) =>
    h("a", { "href": `#/${route}`, "aria-current": section === current && "page" }, section)));
  fill(byId("account"), user && !keyless && [
    h("span", {}, h("strong", {}, user.name), h("small", {}, `${user.role} · ${user.sites?.join(", ") ?? "all sites"}`)),
    button("Sign out", async () => {
      await request("DELETE", "app/session");
      // The next person at this screen must find nothing of this one's, such as a selection.
      location.reload();
    }),
  ]);
  byId("simulated").hidden = !demo;
}

async function restart() {
  try {
    await loadSession();
    await show();
  } catch (error) {
    fill(byId("page"), failure(/** @type {Error} */ (error)));
  }
}

byId("skip").addEventListener("click", () => byId("page").focus());
addEventListener("signedout", restart);
// A file that is dropped beside its target would otherwise take the place of the application.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => /** @type {DragEvent} */ (event).dataTransfer?.types.includes("Files") && event.preventDefault());
}
await finishSingleSignOn();
startRouter(pageFor);
await restart();
