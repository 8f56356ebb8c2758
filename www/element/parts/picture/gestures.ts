// Turns the wheel, the mouse and fingers into movements, in CSS pixels of the target.

export type Point = readonly [number, number];

export interface Handlers {
  /** Says whether the picture moved. */
  move(from: Point, to: Point, factor: number): boolean;
  point(at: Point): void;
  tap(at: Point): void;
  /** Whether a plain turn of the wheel zooms, and does not scroll the page. */
  takesWheel(): boolean;
}

/** A press that wanders less than this is a tap. */
const TAP_REACH = 5;

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export function listenForGestures(target: HTMLElement, handlers: Handlers): void {
  const down = new Map<number, Point>();
  let travel = 0;
  const place = (event: MouseEvent): Point => {
    const { left, top } = target.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  target.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (event.isTrusted) target.setPointerCapture(event.pointerId);
    travel = down.size === 0 ? 0 : TAP_REACH;
    down.set(event.pointerId, place(event));
  });
  target.addEventListener("pointermove", (event) => {
    const [was, now] = [down.get(event.pointerId), place(event)];
    if (!was) return handlers.point(now);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    down.set(event.pointerId, now);
    travel += distance(was, now);
    if (!other) return handlers.move(was, now, 1);
    return handlers.move(
      between(was, other),
      between(now, other),
      Math.max(1, distance(now, other)) / Math.max(1, distance(was, other)),
    );
  });
  target.addEventListener("pointerup", (event) => {
    if (down.delete(event.pointerId) && travel < TAP_REACH) handlers.tap(place(event));
  });
  target.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  target.addEventListener("dblclick", (event) => handlers.move(place(event), place(event), 3));

  let lastZoom = Number.NEGATIVE_INFINITY;
  const onWheel = (event: WheelEvent) => {
    if (!event.ctrlKey && !handlers.takesWheel()) return;
    // A pinch on a touchpad comes as small steps with the control key.
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    const hasMoved = handlers.move(place(event), place(event), 2 ** (-Math.max(-300, Math.min(300, pixels)) / 200));
    // Once the picture is whole the wheel scrolls the page again, though not in the same sweep.
    if (hasMoved || event.timeStamp - lastZoom < 300) lastZoom = event.timeStamp;
    if (lastZoom === event.timeStamp || event.ctrlKey) event.preventDefault();
  };
  target.addEventListener("wheel", onWheel, { passive: false });
}
