import { npmTool, run, say } from "./run.mjs";

/** Checks formatting, lints and types. The TypeScript imports the wasm's glue, so that must have been built. */
export function lint() {
  say("lint and types");
  run(npmTool("@biomejs/biome/bin/biome", "ci", "--error-on-warnings"));
  for (const project of [".", "www/command", "scripts"]) run(npmTool("typescript/bin/tsc", "--project", project));
  run(["cargo", "fmt", "--check"]);
  run(["cargo", "fmt", "--check", "--manifest-path", "fuzz/Cargo.toml"]);
  run(["cargo", "clippy", "--locked", "--all-targets", "--all-features", "--", "-D", "warnings"]);
}
