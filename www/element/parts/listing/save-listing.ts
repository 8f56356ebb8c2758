// The menu that saves a directory as it is shown.
import { html } from "lit";
import { renderScreen, type Screen } from "../../../api/index.js";
import { save } from "../../../shared/save.js";
import { menu } from "../../../shared/widgets.js";
import { savePng } from "../paint.js";

/** `renderScreen` draws no more. */
const MOST_ROWS = 1024;

export function saveListing(screen: Screen, stem: string, characterRom: Uint8Array | undefined): unknown {
  const asText = () => save(`${stem}-listing.txt`, `${screen.lines.join("\n")}\n`);
  const asPng = () => savePng(`${stem}-listing.png`, renderScreen(screen, { characterRom }));
  const items = html`<button @click=${asText}>As text</button>
    <button ?disabled=${screen.lines.length > MOST_ROWS} @click=${asPng}>As PNG</button>`;
  return menu("Save list", items, "small");
}
