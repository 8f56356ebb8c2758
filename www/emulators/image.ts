// Finds an image that both starts a program and suits an emulator.
import { type Format, HalftrackError, type Launch, type Media, type Output, open } from "../api/index.js";
import { formatName, infoOf } from "../shared/formats.js";
import type { Program } from "./types.js";

/** What an emulator can do. These lists are facts about it, and do not grow with our own formats. */
export interface Abilities {
  name: string;
  /** The disks that it mounts, the likeliest first. */
  disks: Format[];
  others: Format[];
}

const AUTOSTART = { autostart: true };

export function mounts({ disks, others }: Abilities, { name }: Output): boolean {
  return [...disks, ...others].some((format) => name.endsWith(`.${infoOf(format).extensions[0]}`));
}

function convertedIfItFits(media: Media, to: Format): Output[] {
  try {
    return [media.convert(to)];
  } catch (error) {
    if (error instanceof HalftrackError && error.code !== "crashed") return [];
    throw error;
  }
}

/** The launch from whichever of the emulator's disks loses least. */
function fromAnotherDisk({ media, entry }: Program, { disks }: Abilities): Launch | undefined {
  const [best] = disks.flatMap((to) => convertedIfItFits(media, to)).sort((a, b) => a.losses.length - b.losses.length);
  if (!best) return undefined;
  const disk = open(best.bytes, best.name);
  try {
    const copy = entry && disk.entries.find(({ fileName }) => fileName === entry.fileName);
    if (entry && !copy) return undefined;
    const launch = disk.launch(copy, AUTOSTART);
    return { ...launch, image: { ...launch.image, losses: [...best.losses, ...launch.image.losses] } };
  } finally {
    disk.free();
  }
}

export function launchFor(program: Program, abilities: Abilities): Launch {
  const { media, entry } = program;
  const own = media.launch(entry, AUTOSTART);
  const launch = mounts(abilities, own.image) ? own : fromAnotherDisk(program, abilities);
  if (launch) return launch;
  const disks = abilities.disks.map(formatName).join(", ");
  const message = `${abilities.name} cannot mount ${own.image.name}, and its files do not fit on a disk that it can (${disks}).`;
  throw new HalftrackError("unsupported", message);
}

/** Emulators parse the image's name: a `#` ends it, and a colon starts the name of a program. */
export const plainName = ({ name }: Output) => name.replace(/[^\w .()-]/g, "_");
