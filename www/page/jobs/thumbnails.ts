// Has the workers draw the cards that are in view, and keeps the most recently seen of their pictures.
import type { Item } from "../state/catalogue.js";
import { asEdited } from "../state/reopen.js";
import { inWorker, POOL_SIZE } from "../workers/pool.js";
import type { Thumbnail } from "../workers/thumbnails.js";
import { bySource, mediaTask } from "./tasks.js";

/** A picture takes up to 400 KB, and a listing next to nothing. */
const MOST_KEPT = 300;

/**
 * A card goes through these in turn. `batch` is how many media one call takes. A `priority` above 0 goes before the
 * opening of more files, and one below waits for it.
 */
const STAGES = [
  { name: "drawThumbnails", batch: 6, priority: 1, workers: POOL_SIZE },
  // One worker stays free for the cards that scroll into view.
  { name: "takeScreenshots", batch: 1, priority: -1, workers: Math.max(1, POOL_SIZE - 1) },
] as const;

type Stage = (typeof STAGES)[number];

interface Card {
  thumbnail?: Thumbnail;
  /** How many of the stages it has been through. */
  stagesDone: number;
  isBusy: boolean;
}

export class Thumbnails {
  /** In the order in which they were last wanted. */
  readonly #cards = new Map<Item, Card>();
  readonly #calls = new Map<Stage, number>();
  #wanted: Item[] = [];
  #onDrawn = () => {};

  of(item: Item): Thumbnail | undefined {
    return this.#cards.get(item)?.thumbnail;
  }

  /** Names the media to draw, the most urgent first. Those of earlier calls that have not started yet are dropped. */
  want(items: Item[], onDrawn: () => void = () => {}): void {
    this.#wanted = items;
    this.#onDrawn = onDrawn;
    for (const item of items) {
      const card = this.#cards.get(item) ?? { stagesDone: 0, isBusy: false };
      this.#cards.delete(item);
      this.#cards.set(item, card);
    }
    for (const item of [...this.#cards.keys()].slice(0, -Math.max(MOST_KEPT, items.length))) this.#cards.delete(item);
    this.#startCalls();
  }

  forget(item: Item): void {
    this.#cards.delete(item);
  }

  /** Calls are made only as workers come free, so that scrolling on never leaves a queue behind. */
  #startCalls(): void {
    for (const [number, stage] of STAGES.entries()) {
      const isDue = (item: Item) => this.#cards.get(item)?.stagesDone === number && !this.#cards.get(item)?.isBusy;
      // The media of one solid archive go into one call, since each call unpacks it.
      const due = bySource(this.#wanted.filter(isDue));
      while (due.length > 0 && (this.#calls.get(stage) ?? 0) < stage.workers)
        void this.#draw(stage, due.splice(0, stage.batch).flat());
    }
  }

  async #draw(stage: Stage, items: Item[]): Promise<void> {
    const cards = new Map(items.map((item) => [item.position, this.#cards.get(item) as Card]));
    const countCall = (change: number) => this.#calls.set(stage, (this.#calls.get(stage) ?? 0) + change);
    countCall(1);
    for (const card of cards.values()) card.isBusy = true;
    try {
      const task = mediaTask(bySource(await Promise.all(items.map(asEdited))));
      const outcomes = await inWorker(stage.name, [task.sources, task.groups], { priority: stage.priority });
      for (const [index, { position }] of task.items.entries()) {
        const [card, outcome] = [cards.get(position), outcomes[index]];
        if (card && outcome && outcome.error === undefined && outcome.value) card.thumbnail = outcome.value;
      }
    } catch {
      // The card stays as it is. Opening the medium tells what is wrong with it.
    }
    for (const card of cards.values()) Object.assign(card, { isBusy: false, stagesDone: card.stagesDone + 1 });
    countCall(-1);
    this.#onDrawn();
    this.#startCalls();
  }
}
