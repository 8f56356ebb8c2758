/** A style sheet as text. Vite knows this form, and scripts/lib/styles.mjs teaches it to the package's build. */
declare module "*.css?inline" {
  const text: string;
  export default text;
}
