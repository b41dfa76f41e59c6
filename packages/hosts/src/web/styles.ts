/** The width of the element by which a cell is measured. */
export const PROBE_CELLS = 100;

/** A page's own rules for the element win over those for `:host`. */
export const STYLES = `
:host {
  display: block;
  font-family: ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  line-height: 1.2;
}
:host([hidden]) { display: none; }
.frame {
  position: relative;
  contain: inline-size;
  overflow: clip;
  direction: ltr;
  text-align: left;
  text-indent: 0;
  text-transform: none;
  letter-spacing: 0;
  word-spacing: 0;
  font-kerning: none;
  font-variant-ligatures: none;
}
.probe { width: ${PROBE_CELLS}ch; }
.rows > div { height: 1lh; white-space: pre; unicode-bidi: bidi-override; }
.rows span, .rows a, .rows i { display: inline-block; vertical-align: top; }
.rows i { font-style: inherit; text-align: center; text-decoration: inherit; }
.plain {
  position: absolute;
  top: 0;
  width: 1px;
  height: 1px;
  overflow: hidden;
  clip-path: inset(50%);
  white-space: pre;
  user-select: none;
}
`;
