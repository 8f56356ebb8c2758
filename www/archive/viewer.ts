// On a medium's page of a site from `halftrack site`, this puts the viewer in the place of the plain listing.
import type { HalftrackViewer, Run } from "../element/index.js";
import type { Emulator } from "../emulators/index.js";

/** A larger file is fetched only when the visitor asks. */
const LARGEST_UNASKED = 4e6;
/** This script lies in the site's `assets`. */
const ROOT = import.meta.url.replace(/[^/]+\/[^/]+$/, "");

const place = document.getElementById("viewer") as HTMLElement;
const download = document.getElementById("download") as HTMLAnchorElement;
const { size, member, emulator: emulatorUrl } = place.dataset;

let emulator: Promise<Emulator> | undefined;

async function run(program: Run, address: string): Promise<void> {
  const screen = document.getElementById("emulator") as HTMLElement;
  const url = new URL(address, ROOT);
  emulator ??= import("../emulators/index.js").then(({ emulatorJs, vc64web }) =>
    /vc64web/i.test(address)
      ? vc64web(screen, { url })
      : emulatorJs(screen, { url, settings: { vice_autoloadwarp: "enabled" } }),
  );
  // The adapter shows a failure in its own place.
  const started = (await emulator).run(program).catch(() => {});
  requestAnimationFrame(() => screen.scrollIntoView({ block: "center" }));
  await started;
}

async function fetchMedium(): Promise<Blob> {
  const response = await fetch(download.href, { cache: "no-cache" });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.blob();
}

/** The plain listing stays until the viewer has something to show. */
async function showViewer(): Promise<void> {
  const [bytes] = await Promise.all([fetchMedium(), import("../element/browser-only.js")]);
  const viewer: HalftrackViewer = document.createElement("halftrack-viewer");
  Object.assign(viewer, { hidden: true, member: member || undefined, run: Boolean(emulatorUrl) });
  viewer.views = "actions listing preview gallery pictures findings details";
  viewer.addEventListener("halftrack-run", ({ detail }) => emulatorUrl && run(detail, emulatorUrl));
  let failure: Error | undefined;
  viewer.addEventListener("halftrack-error", ({ detail }) => (failure = detail.error), { once: true });
  place.append(viewer);
  await viewer.load(bytes, download.download);
  if (!viewer.media) {
    viewer.remove();
    throw failure;
  }
  place.querySelector("pre")?.remove();
  viewer.hidden = false;
}

function offerViewer(label: string): void {
  const button = Object.assign(document.createElement("button"), { textContent: label });
  button.onclick = async () => {
    Object.assign(button, { disabled: true, textContent: "Loading…" });
    await tryViewer();
    button.remove();
  };
  place.querySelector("h2")?.after(button);
}

function tryViewer(): Promise<void> {
  return showViewer().catch((error) => {
    console.warn(error);
    offerViewer("The viewer did not load. Try again");
  });
}

if (Number(size) > LARGEST_UNASKED) offerViewer("Open in the viewer");
else void tryViewer();
