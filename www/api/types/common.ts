/** Bytes that are the caller's own: no later call changes or invalidates them. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Where a sector is. Tracks count from 1 and sectors from 0. */
export interface Place {
  track: number;
  sector: number;
}

/** One fact, for display. */
export interface Detail {
  label: string;
  value: string;
}
