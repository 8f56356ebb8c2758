// A page of a geoWrite document, built as elements.
import { html } from "lit";
import { setPage } from "../../../api/document.js";
import type { Preview } from "../../../api/index.js";
import type { Markup } from "../../../api/markup.js";

const SVG = "http://www.w3.org/2000/svg";

function build(markup: Markup, isInSvg = false): Node {
  if (typeof markup === "string") return new Text(markup);
  const { tag, attributes, children } = markup;
  const isSvg = isInSvg || tag === "svg";
  const node = isSvg ? document.createElementNS(SVG, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    // A strict Content Security Policy refuses the attribute, but allows the property.
    if (name === "style") node.style.cssText = value;
    else node.setAttribute(name, value);
  }
  for (const child of children) node.append(build(child, isSvg));
  return node;
}

export const documentPage = (preview: Preview, label: string) =>
  html`<div class="code document" tabindex="0" role="group" aria-label=${label}>${build(setPage(preview, "illustration"))}</div>`;
