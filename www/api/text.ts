// What the viewer and the command need to know about texts. It is no part of the package's entry.
import * as core from "../generated/halftrack.js";
import { handleOf, type Media } from "./media.js";
import { call } from "./runtime.js";
import type { Bytes } from "./types/common.js";
import type { Entry } from "./types/files.js";

export interface TextInfo {
  kind: "basic" | "plain" | "document";
  /** Whether `setText` takes it on this medium. */
  isEditable: boolean;
}

/** Nothing for an entry that is no text. */
export const textInfoOf = (media: Media, { index }: Entry): TextInfo | undefined =>
  call(() => handleOf(media).textInfo(index));

/** The extension under which a text is saved. */
export const extensionOf = ({ kind }: TextInfo) => (kind === "basic" ? "bas" : "txt");

/** A modern computer's text file as PETSCII, with some of the characters that were replaced. Nothing for other files. */
export const textAsPetscii = (file: Uint8Array): { bytes: Bytes; replaced: string } | undefined =>
  call(() => core.textAsPetscii(file));
