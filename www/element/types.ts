import type { Entry, HalftrackError, Launch, Media, Picture, Place } from "../api/index.js";

/** A tab beside the listing. */
export type Tab = "file" | "gallery" | Picture | "findings" | "details";

/** What the user has chosen. */
export interface Selection {
  /** The medium in view: the loaded one, or one opened from inside it. */
  media: Media;
  entry: Entry | undefined;
  sector: Place | undefined;
  view: Tab | undefined;
}

/** A request to start a file. */
export interface Run extends Launch {
  /** The medium in view. */
  media: Media;
  /** The chosen file, or else the first program. A cartridge has none. */
  entry: Entry | undefined;
  /** The file's bytes. */
  bytes: Uint8Array<ArrayBuffer> | undefined;
}

/** The user has edited the loaded medium, undone or redone an edit, or saved. */
export interface Change {
  /** The loaded medium, as it is now. */
  media: Media;
  /** It differs from what was last saved, or else from what was loaded. */
  unsaved: boolean;
}

/** The element's events. All bubble, and leave shadow trees. */
export interface ViewerEvents {
  /** A medium has been opened. */
  "halftrack-load": CustomEvent<{ name: string; media: Media }>;
  /** A file could not be opened, or something else failed. The element also shows the message. */
  "halftrack-error": CustomEvent<{ error: HalftrackError }>;
  /** The user has chosen a file, a sector or a tab. */
  "halftrack-select": CustomEvent<Selection>;
  /** The user has pressed Run. */
  "halftrack-run": CustomEvent<Run>;
  /** The user has edited the medium, undone or redone an edit, or saved. */
  "halftrack-change": CustomEvent<Change>;
}

/** `<halftrack-viewer>`. Each property that is not read-only also has an attribute, in kebab case. */
export interface HalftrackViewer extends HTMLElement {
  /** The URL to load. Changing it cancels the load before. */
  src: string | undefined;
  /** Which medium of an archive to show, by its path or the end of its path. The first by default. */
  member: string | undefined;
  /** The parts to show, separated by spaces. All by default. */
  views: string | undefined;
  /** The chosen entry, by its `fileName`. */
  file: string | undefined;
  /** The tab in view. */
  view: Tab | undefined;
  /** Shows the listing in the lower-case set. */
  lowerCase: boolean;
  /** Shows the Run button. */
  run: boolean;
  /** Lets the user edit the medium, and save the result as a download. */
  editable: boolean;
  /** `"lazy"`, the default, waits until the element is near the viewport. */
  loading: "lazy" | "eager";
  /** A 4 KB character ROM, or its URL, to draw PETSCII with. */
  characterRom: Uint8Array | ArrayBuffer | string | undefined;
  /** What is loaded. It belongs to the element, which frees it at the next load. */
  readonly media: Media | undefined;
  /**
   * Shows bytes, a Blob, a File, or the Files of a ZipCode set, in place of `src`.
   * It settles once they are shown, have failed or were replaced; the events tell which.
   */
  load(source: Uint8Array | ArrayBuffer | Blob | readonly File[], name?: string): Promise<void>;
}

declare global {
  interface GlobalEventHandlersEventMap extends ViewerEvents {}
}
