/** Where the checkout's manifest waits while a tarball is packed. */
export const SAVED_MANIFEST = "node_modules/.toolglow-manifest.json";
