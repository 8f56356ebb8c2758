// HTML from templates. Whatever is put into one is escaped, unless it came from a template itself.

/** Control codes, and the marks that would reorder the text around a name. A listing has line feeds. */
const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Bidi_Control}]/gu;

export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Value = Html | string | number | false | undefined | Value[];

export const printable = (text: string) => text.replace(UNPRINTABLE, "\uFFFD");

function textOf(value: Value): string {
  if (value instanceof Html) return value.text;
  if (Array.isArray(value)) return value.map(textOf).join("");
  if (value === false || value === undefined) return "";
  return printable(`${value}`).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An attribute's value must stand in quotes. */
export function html(parts: TemplateStringsArray, ...values: Value[]): Html {
  return new Html(parts.map((part, at) => part.replace(/\n\s*/g, "\n") + textOf(values[at])).join(""));
}
