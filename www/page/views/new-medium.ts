// The dialog that makes an empty disk, tape or archive.
import { html } from "lit";
import { create, type Format, HalftrackError } from "../../api/index.js";
import { allFormats, infoOf } from "../../shared/formats.js";
import { dialog } from "../../shared/widgets.js";
import { messageOf } from "../../shared/words.js";
import { wasm } from "../assets.js";
import { openNew } from "../input/open.js";
import type { PageState } from "../state/page-state.js";

function emptyFile(format: Format, label: string, id: string): File {
  const media = create(format, { label, id });
  try {
    const { name, bytes } = media.convert(format);
    return new File([bytes], name);
  } finally {
    media.free();
  }
}

function canBeEmpty(format: Format): boolean {
  try {
    create(format).free();
    return true;
  } catch (error) {
    if (error instanceof HalftrackError && error.code === "unsupported") return false;
    throw error;
  }
}

function form(state: PageState): unknown {
  const formats = allFormats().flatMap(({ format, takesFiles }) => (takesFiles && canBeEmpty(format) ? format : []));
  const formOf = ({ target }: Event) => (target as Element).closest("dialog")?.querySelector("form") as HTMLFormElement;
  const field = (event: Event, name: string) => formOf(event).elements.namedItem(name) as HTMLInputElement;
  const make = (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    try {
      const [format, label, id] = ["format", "label", "disk-id"].map((name) => field(event, name).value);
      const file = emptyFile(format as Format, label ?? "", id ?? "");
      formOf(event).closest("dialog")?.close();
      state.attempt(() => openNew(state, file));
    } catch (error) {
      field(event, "problem").value = messageOf(error);
    }
  };
  const onFormat = (event: Event) => {
    field(event, "disk-id").disabled = infoOf(field(event, "format").value as Format).holds !== "disk";
  };
  const option = (format: Format) =>
    html`<option value=${format}>${infoOf(format).title}: ${infoOf(format).purpose}</option>`;
  const body = html`<form class="fields" @keydown=${(event: KeyboardEvent) => event.key === "Enter" && event.target instanceof HTMLInputElement && make(event)}>
    <label>Format <select name="format" autofocus @change=${onFormat}>
      ${formats.map(option)}</select></label>
    <label>Name <input type="text" name="label" value="NEW DISK" autocomplete="off"></label>
    <label>ID <input type="text" name="disk-id" value="01" maxlength="2" autocomplete="off"></label>
    <output name="problem"></output>
  </form>`;
  const buttons = html`<button>Cancel</button><button class="primary" @click=${make}>Create</button>`;
  return dialog("A new disk, tape or archive", body, buttons, () => state.showDialog(undefined));
}

export function askForNewMedium(state: PageState): void {
  state.attempt(() => wasm().then(() => state.showDialog(form(state))));
}
