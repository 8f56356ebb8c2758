// Text files of the user's, which can be converted to PETSCII on their way onto a medium.
import { type Bytes, openAll } from "../../api/index.js";
import { textAsPetscii } from "../../api/text.js";

export interface TextFile {
  name: string;
  petscii: Bytes;
  /** Some of its characters that PETSCII lacks. */
  replaced: string;
}

export type PetsciiChoice = "convert" | "keep" | "cancel";

export interface PetsciiQuestion {
  kind: "petscii";
  files: TextFile[];
  answer(choice: PetsciiChoice): void;
}

/** Nothing for a file that is no text, or that opens as something, as a SEQ file or a BASIC listing does. */
export function asTextFile(name: string, bytes: ArrayBuffer): TextFile | undefined {
  const converted = bytes.byteLength > 0 ? textAsPetscii(new Uint8Array(bytes)) : undefined;
  if (!converted) return undefined;
  const opened = [...openAll([{ name, bytes }])];
  for (const { media } of opened) media?.free();
  const isUnknown = opened.every(({ error }) => error?.code === "unknown-format");
  return isUnknown ? { name, petscii: converted.bytes, replaced: converted.replaced } : undefined;
}
