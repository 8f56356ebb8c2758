// Strangers' pages, each hard on an element in its own way. VIEWER stands where it goes.
const WORDS = "Some words about this disk, which go on for a while. ".repeat(4);
const HOSTS = {
  "a flex row": `<div style="display: flex; gap: 16px"><nav style="flex: none; width: 160px">Menu</nav>VIEWER</div>`,
  "a centred flex column": `<div style="display: flex; flex-direction: column; align-items: center">VIEWER</div>`,
  "a table cell": `<table><tr><td width="160">${WORDS}</td><td>VIEWER</td></tr></table>`,
  "a float": `<div style="float: right">VIEWER</div>`,
  "a grid's auto column": `<div style="display: grid; grid-template-columns: 160px auto; justify-content: start"><nav>Menu</nav>VIEWER</div>`,
  "a dark site": `<style>body { background: #111; color: #ddd }</style>VIEWER`,
  "a dark box with no text colour": `<div style="background: oklch(0.2 0.02 260); padding: 16px">VIEWER</div>`,
  "a light box on a dark site": `<style>body { background: #111; color: #ddd }</style><div style="background: #fff">VIEWER</div>`,
  "a CSS reset": `<style>*:not(html) { all: unset; display: revert } body { font: 30px / 3 serif }</style>VIEWER`,
  "loud text": `<body style="text-align: center; text-transform: uppercase; letter-spacing: 4px; text-indent: 40px; white-space: pre; font-style: italic">VIEWER`,
  "right-to-left text": `<html dir="rtl" lang="he"><p>שלום</p>VIEWER`,
};

/** The whole pages, by name. They want the package at /halftrack/ and a disk at /game.d64. */
export const HOST_PAGES = Object.entries(HOSTS).map(([name, body], index) => ({
  name,
  path: `/host-${index}.html`,
  html: `<!doctype html><meta charset="utf-8"><script type="module" src="/halftrack/element.js"></script>
    ${body.replace("VIEWER", '<halftrack-viewer src="/game.d64" run></halftrack-viewer>')}`,
}));

/** Runs in such a page, on the viewer's title. Gives what is wrong with how the viewer looks. */
export function flawsAround(title) {
  const root = title.getRootNode();
  const box = (selector) => root.querySelector(selector).getBoundingClientRect();
  const { clientWidth, scrollWidth } = document.documentElement;
  const [glyphs, line] = [box(".listing canvas"), document.createRange()];
  line.selectNodeContents(root.querySelector(".listing .line"));
  const text = line.getBoundingClientRect();
  const style = getComputedStyle(title);
  const checks = {
    "it is too narrow": box(".body").width < 0.5 * clientWidth,
    "the page scrolls sideways": scrollWidth > clientWidth,
    "the listing's text is not under its glyphs":
      Math.abs(text.left - glyphs.left) > 1 || text.right > glyphs.right + 2,
    "the title is not at the left": Math.abs(box("h2").left - box(".body").left) > 1 || style.textAlign !== "start",
    "the title has the host's type":
      [style.fontSize, style.fontStyle, style.textTransform].join() !== "18px,normal,none",
  };
  return Object.keys(checks).filter((flaw) => checks[flaw]);
}
