/** Long enough for any browser to have started reading the file. */
const LINK_LIFE_MS = 60_000;

/** Hands a file to the browser as a download. */
export function save(name: string, data: BlobPart): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE_MS);
}
