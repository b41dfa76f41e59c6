/** A true-colour UTF-8 terminal, whatever the tests were started from. */
export const TERMINAL = { TERM: "xterm-256color", COLORTERM: "truecolor", LC_ALL: "C.UTF-8" };

const UNSET = /^(?:TOOLGLOW_(?:THEME|MOTION|GLYPHS)|NO_COLOR|COLORFGBG|TERM_PROGRAM|TMUX|SSH_.*)$/;

for (const name of Object.keys(process.env)) if (UNSET.test(name)) delete process.env[name];
Object.assign(process.env, TERMINAL);
