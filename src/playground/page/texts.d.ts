// The bundler takes these files as text.
declare module "*.lgt" {
  const text: string;
  export default text;
}
declare module "*.scr" {
  const text: string;
  export default text;
}
declare module "*.js" {
  const text: string;
  export default text;
}
