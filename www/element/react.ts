// The types that let TypeScript take <halftrack-viewer> in React's JSX.
import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type { HalftrackViewer, ViewerEvents } from "./index.js";

type Properties = Partial<Omit<HalftrackViewer, keyof HTMLElement | "media" | "load">>;

/** React 19 listens for the event that is named after `on`, in its own letter case. */
type Listeners = { [Type in keyof ViewerEvents as `on${Type}`]?: (event: ViewerEvents[Type]) => void };

/** A server, and React 18, write only attributes. */
interface Attributes {
  "lower-case"?: boolean | undefined;
  "character-rom"?: string | undefined;
}

export type HalftrackViewerProps = DetailedHTMLProps<HTMLAttributes<HalftrackViewer>, HalftrackViewer> &
  Properties &
  Attributes &
  Listeners;

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "halftrack-viewer": HalftrackViewerProps;
    }
  }
}
