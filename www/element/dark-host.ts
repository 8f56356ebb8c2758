// Many dark sites declare no `color-scheme`. On those, the viewer goes by the colours around it.

const HALF = 128;
/** A host that sets either of these has chosen the viewer's colours itself. */
const THEME = ["--halftrack-background", "--halftrack-text"];

let sampler: CanvasRenderingContext2D | null | undefined;

/** A canvas reads a colour in any of CSS's notations. */
function measure(colour: string): { isOpaque: boolean; isDark: boolean } {
  sampler ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!sampler) return { isOpaque: false, isDark: true };
  sampler.clearRect(0, 0, 1, 1);
  sampler.fillStyle = colour;
  sampler.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, alpha = 0] = sampler.getImageData(0, 0, 1, 1).data;
  const luma = 0.299 * red + 0.587 * green + 0.114 * blue;
  return { isOpaque: alpha >= HALF, isDark: luma < HALF };
}

function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
}

/** The nearest plain background. Nothing if there is none, or if an image lies over it. */
function groundOf(element: Element): { isDark: boolean } | undefined {
  for (let box: Element | undefined = element; box; box = parentOf(box)) {
    const { backgroundColor, backgroundImage } = getComputedStyle(box);
    if (backgroundImage !== "none") return undefined;
    const ground = measure(backgroundColor);
    if (ground.isOpaque) return ground;
  }
  return undefined;
}

export function isOnUndeclaredDark(element: Element): boolean {
  const style = getComputedStyle(element);
  if (style.colorScheme !== "normal" || THEME.some((name) => style.getPropertyValue(name))) return false;
  return groundOf(element)?.isDark ?? !measure(style.color).isDark;
}
