import { create, type Entry, type FileOptions, HalftrackError, type Media, open } from "../../api/index.js";
import { infoOf } from "../../shared/formats.js";
import { baseName, count, messageOf, withoutExtension } from "../../shared/words.js";
import { deleteEntry, EDITING_OPTIONS, editImage } from "../edit.js";
import { UsageError } from "../errors.js";
import { findFiles, type InputFile } from "../input/files.js";
import { readWhole } from "../input/reader.js";
import type { Options } from "../options.js";
import type { Verb } from "../verb.js";

const TYPES = ["PRG", "SEQ", "USR", "DEL"] as const;

interface NewFile extends FileOptions {
  name: string | Uint8Array;
  bytes: Uint8Array;
}

function typeNamed(given: string | undefined): FileOptions["type"] {
  const type = TYPES.find((type) => type === given?.toUpperCase());
  if (type || given === undefined) return type;
  throw new UsageError(`--type takes ${TYPES.join(", ").toLowerCase()}, not "${given}".`);
}

/** The file in a PRG, SEQ, P00, CVT or BASIC listing, with the name and the type that it has there. */
function unwrapped(path: string, bytes: Uint8Array): NewFile | undefined {
  let media: Media | undefined;
  try {
    media = open(bytes, path);
    const [entry] = media.entries;
    if (!entry || infoOf(media.format).holds !== "file") return undefined;
    const type = entry.geos ? undefined : (entry.type as FileOptions["type"]);
    return { name: entry.rawName, bytes: media.read(entry), type, recordLength: entry.recordLength };
  } catch (error) {
    const isJustData = error instanceof HalftrackError && error.code !== "crashed" && error.code !== "damaged";
    if (isJustData) return undefined;
    throw error;
  } finally {
    media?.free();
  }
}

/** The name in PETSCII, as the medium would store it. */
function rawNameOf(name: string | Uint8Array): Uint8Array {
  const scratch = create("d64");
  try {
    return scratch.addFile(name, new Uint8Array(1)).rawName;
  } finally {
    scratch.free();
  }
}

function addOne(media: Media, input: InputFile, options: Options): Entry {
  const given = readWhole(input);
  const file = (options.raw ? undefined : unwrapped(input.path, given)) ?? {
    name: withoutExtension(baseName(input.path)),
    bytes: given,
  };
  const name = rawNameOf(options.name ?? file.name);
  const old = media.entries.find(({ rawName }) => Buffer.compare(rawName, name) === 0);
  if (old && options.force) deleteEntry(media, old, options);
  return media.addFile(name, file.bytes, { ...file, type: typeNamed(options.type) ?? file.type });
}

function explained(path: string, error: unknown): unknown {
  if (!(error instanceof HalftrackError)) return error;
  const advice = {
    "name-taken": " --force replaces it.",
    damaged: " --raw adds it as it is.",
    "invalid-argument": " --name gives it another name.",
  };
  const hint = advice[error.code as keyof typeof advice] ?? "";
  return new HalftrackError(error.code, `Nothing was added. ${path}: ${messageOf(error)}${hint}`);
}

export const add: Verb = {
  summary: "Add files to an image",
  usage: ["[OPTION...] IMAGE FILE..."],
  notes: [
    "A PRG, SEQ, USR, P00 or CVT keeps its name and type, and a BASIC listing is tokenised.",
    "Any other file is stored as it is, as a PRG.",
  ],
  options: ["name", "type", "raw", ...EDITING_OPTIONS],
  words: { least: 2, wanted: "an image and the files to add" },
  run([image = "", ...paths], options) {
    typeNamed(options.type);
    return editImage(image, options, async (media) => {
      const failures: unknown[] = [];
      const files = await findFiles(paths, (path, error) => failures.push(explained(path, error)));
      if (failures.length > 0) throw failures[0];
      if (files.length === 0) throw new HalftrackError("not-found", `No files are in ${paths.join(", ")}.`);
      if (options.name !== undefined && files.length > 1)
        throw new HalftrackError("invalid-argument", `--name is for one file, and these are ${files.length}.`);
      const added = files.map((file) => {
        try {
          return addOne(media, file, options);
        } catch (error) {
          throw explained(file.path, error);
        }
      });
      return {
        lines: added.map(({ name, type, blocks }) => `Added "${name}" (${type}, ${count(blocks, "block")}).`),
        record: { added: added.map(({ name }) => name) },
      };
    });
  },
};
