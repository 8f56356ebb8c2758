// A small equivalent of a medium whose file is too large to read twice, such as a WAV. The page's worker makes it, and
// the viewer opens it. It is no part of the package's entry.
import * as core from "../generated/halftrack.js";
import { handleOf, type Media, wrap } from "./media.js";
import { call } from "./runtime.js";

declare const opaque: unique symbol;

/** Plain data that can be posted between threads. Only the core looks inside. */
export type StandIn = { readonly [opaque]: true };

/** Nothing for a medium that is as quickly read again. */
export const standInFor = (media: Media): StandIn | undefined => call(() => core.standInFor(handleOf(media)));

export const openStandIn = (standIn: StandIn): Media => call(() => wrap(core.openStandIn(standIn)));
