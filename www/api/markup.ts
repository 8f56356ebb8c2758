// A tree of elements that can be written as HTML or built in a document. Its text can never become markup.

export type Markup = string | MarkupElement;

export interface MarkupElement {
  tag: string;
  attributes: Record<string, string>;
  children: Markup[];
}

export const element = (tag: string, attributes: Record<string, string>, children: Markup[] = []): MarkupElement => ({
  tag,
  attributes,
  children,
});

const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function asHtml(markup: Markup): string {
  if (typeof markup === "string") return escaped(markup);
  const { tag, attributes, children } = markup;
  const written = Object.entries(attributes).map(([name, value]) => value && ` ${name}="${escaped(value)}"`);
  return `<${tag}${written.join("")}>${children.map(asHtml).join("")}</${tag}>`;
}
