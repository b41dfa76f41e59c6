/** The build writes this file beside the pages. */
declare module "#staged/content.json" {
  const content: import("../build/content-types").SiteContent;
  export default content;
}
