// The element's manifest, from which editors complete its attributes. It follows the element's types and its docs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";

/** @param {string} path */
const read = (path) => readFileSync(join(root, path), "utf8");

/** The members of an interface of `www/element/types.ts`, each with its doc comment. @param {string} name */
function membersOf(name) {
  const [body = ""] = read("www/element/types.ts").match(new RegExp(`^export interface ${name} [^]*?^}`, "m")) ?? [];
  const members = body.matchAll(/(?:\/\*\*([\s\S]*?)\*\/\s+|^ {2}(?=["\w]))(readonly )?"?([\w-]+)"?(\(.*\))?: (.+);/gm);
  return Array.from(members, ([, comment = "", readonly, name = "", parameters, type = ""]) => ({
    name,
    description: comment.replace(/\s*\n\s*\*?\s*/g, " ").trim(),
    type: { text: type },
    isMethod: parameters !== undefined,
    readonly: readonly !== undefined,
  }));
}

/** @param {string} name */
const kebabCase = (name) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
/** @param {string} text */
const codeIn = (text) => Array.from(text.matchAll(/`([\w-]+)`/g), ([, name]) => name);

function styling() {
  const docs = read("docs/embedding.md");
  const rows = Array.from(docs.matchAll(/^\| (`--halftrack-.*?) *\| (.*?) *\|$/gm));
  return {
    cssProperties: rows.flatMap(([, names = "", description]) => codeIn(names).map((name) => ({ name, description }))),
    cssParts: codeIn(docs.match(/^The parts are [^.]*/m)?.[0] ?? "").map((name) => ({ name })),
  };
}

export function customElements() {
  const members = membersOf("HalftrackViewer");
  const viewer = {
    kind: "class",
    name: "HalftrackViewer",
    tagName: "halftrack-viewer",
    customElement: true,
    description: "Shows a Commodore 64 disk, tape or cartridge.",
    attributes: members
      .filter(({ isMethod, readonly }) => !isMethod && !readonly)
      .map(({ name, description, type }) => ({ name: kebabCase(name), fieldName: name, description, type })),
    members: members.map(({ name, description, type, isMethod, readonly }) =>
      isMethod
        ? { kind: "method", name, description, return: { type } }
        : { kind: "field", name, description, type, readonly },
    ),
    events: membersOf("ViewerEvents").map(({ name, description, type }) => ({ name, description, type })),
    slots: [{ name: "actions", description: "Joins the buttons." }],
    ...styling(),
  };
  const exports = [{ kind: "custom-element-definition", name: viewer.tagName, declaration: { name: viewer.name } }];
  const module = { kind: "javascript-module", path: "dist/package/element.js", declarations: [viewer], exports };
  return { schemaVersion: "2.1.0", modules: [module] };
}
