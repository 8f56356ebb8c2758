// Opens files on the page, and decides what comes into view: one medium shows itself, and several show the overview.
import { Draft } from "../../element/editing/draft.js";
import { baseName, count } from "../../shared/words.js";
import { wasm } from "../assets.js";
import { readAddress, wantsOverview } from "../state/address.js";
import type { Dropped, Item } from "../state/catalogue.js";
import type { PageState } from "../state/page-state.js";
import type { StoredFile } from "../storage/database.js";
import { linked } from "./files.js";
import { sampleDisk } from "./sample.js";

interface Showing {
  /** Picks a medium to show as soon as it is found. */
  isWanted?: ((item: Item) => boolean) | undefined;
  /** By default the medium is chosen, as by a click. */
  show?(item: Item): void;
}

export const asDropped = (file: File): Dropped => ({ file, path: file.name });

/** Gives false if all was read, and the wanted medium was not in it. */
async function addAndShow(state: PageState, files: Dropped[], { isWanted, show }: Showing = {}): Promise<boolean> {
  const { navigation, collection } = state;
  const step = state.items.length > 0 ? "new" : "same";
  const showItem = show ?? ((item: Item) => navigation.choose({ item }, step));
  const showOverview = () => {
    collection.clearFilter();
    navigation.showOverview(step);
  };
  let [added, isShown] = [[] as Item[], false];
  const isComplete = await state.scan(files, (items) => {
    if (isShown) return;
    added = added.concat(items);
    const wanted = isWanted && items.find(isWanted);
    isShown = Boolean(isWanted ? wanted : added.length > 1);
    if (wanted) showItem(wanted);
    else if (isShown) showOverview();
  });
  if (isShown) return true;
  if (added.length > 1) showOverview();
  else if (added[0]) showItem(added[0]);
  else if (isComplete) throw new Error("No Commodore files were found there.");
  return !isComplete;
}

export function openFiles(state: PageState, arriving: Dropped[] | Promise<Dropped[]>): void {
  state.attempt(async () => {
    const files = await arriving;
    if (files.length > 0) await addAndShow(state, files);
  });
}

export function openSample(state: PageState): void {
  openFiles(
    state,
    wasm().then(() => [asDropped(sampleDisk())]),
  );
}

/** Opens a medium that was made here, and that the user has no file of yet. */
export async function openNew(state: PageState, file: File): Promise<void> {
  const show = (item: Item) => {
    item.draft = new Draft("new");
    state.navigation.choose({ item }, state.items.length > 1 ? "new" : "same");
  };
  await addAndShow(state, [asDropped(file)], { show });
}

export function openRecent(state: PageState, recent: StoredFile): void {
  state.attempt(async () => {
    const file = await state.storage.read(recent);
    await addAndShow(state, [asDropped(file)], { isWanted: ({ name }) => name === recent.name });
  });
}

/** Fetches a file, and shows what the address names in it. */
async function openLink(state: PageState, url: string): Promise<void> {
  const file = await state.jobs.run("Fetching", ({ signal, progress }) => linked(url, signal, progress));
  if (!file) return;
  const address = readAddress();
  const { member } = address;
  const isNamed = (item: Item) => (member ? item.name === member : !item.error);
  const show = (item: Item) => state.navigation.followAddress(item);
  const isFound = await addAndShow(state, [file], { isWanted: wantsOverview(address) ? undefined : isNamed, show });
  if (member && !isFound) throw new Error(`The link names ${baseName(member)}, which is not in this file.`);
}

/** Opens the unsaved work of earlier visits. With `staysAside`, only the medium that the address names comes into view. */
async function restoreWork(state: PageState, staysAside: boolean): Promise<void> {
  const restored: Item[] = [];
  for (const work of await state.storage.claimUnsaved()) {
    await state.scan([asDropped(await state.storage.read(work))], (items) => {
      for (const item of items) {
        item.draft = new Draft("restored");
        state.storage.resume(item, work);
        restored.push(item);
      }
    });
  }
  if (restored.length === 0) return;
  const named = restored.find(({ name }) => name === readAddress().member);
  if (named) state.navigation.followAddress(named);
  else if (!staysAside && !state.navigation.item) {
    if (state.items.length > 1) state.navigation.showOverview("same");
    else state.navigation.choose({ item: restored[0] as Item }, "same");
  }
  const what = restored.length > 1 ? count(restored.length, "file") : baseName(restored[0]?.name ?? "");
  const message = `Your unsaved changes to ${what} were kept on this device, and are open again.`;
  state.notices.add({ severity: "info", message, at: state.navigation.item });
}

interface LaunchQueue {
  setConsumer(consume: (launch: { files: readonly FileSystemFileHandle[] }) => void): void;
}

/** Opens what a visit starts with: the file of a `?url=` link, unsaved work, and files from the desktop. */
export function openAtStart(state: PageState): void {
  const url = new URLSearchParams(location.search).get("url");
  state.attempt(async () => {
    try {
      if (url) await openLink(state, url);
    } finally {
      await restoreWork(state, Boolean(url));
    }
  });
  // Only an installed app is launched with files.
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    openFiles(state, Promise.all(files.map(async (handle) => asDropped(await handle.getFile()))));
  });
}
