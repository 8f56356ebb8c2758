// The decoded form of a medium whose file is too slow to read twice, such as a WAV. The page's worker makes it, and
// the viewer opens it in place of the file. It is no part of the package's entry.
import * as core from "../generated/halftrack.js";
import { handleOf, type Media, wrap } from "./media.js";
import { call } from "./runtime.js";

declare const opaque: unique symbol;

/** Plain data that can be posted between threads. Only the core looks inside. */
export type DecodedMedium = { readonly [opaque]: true };

/** Nothing for a medium that is as quickly read again. */
export const decodedOf = (media: Media): DecodedMedium | undefined => call(() => core.decodedOf(handleOf(media)));

export const openDecoded = (decoded: DecodedMedium): Media => call(() => wrap(core.openDecoded(decoded)));
