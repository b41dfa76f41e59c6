export type SpinnerPreset = {
  readonly name: string;
  readonly frames: readonly string[];
  readonly interval: number;
};

const cells = (text: string): string[] => [...text];

/** Frames and milliseconds. The intervals are multiples of 80, so that these share the kit's frames. */
export const OWN_PRESETS: Readonly<
  Record<string, readonly [frames: readonly string[], interval: number]>
> = {
  braille_fade: [cells("⣿⣷⣶⣦⣤⣄⣀⡀⣀⣄⣤⣦⣶⣷"), 80],
  snake_orbit: [["⠏⠀", "⠋⠁", "⠉⠉", "⠈⠙", "⠀⠹", "⠀⢸", "⠀⣰", "⢀⣠", "⣀⣀", "⣄⡀", "⣆⠀", "⡇⠀"], 80],
  braille_rain: [cells("⠁⠊⠔⡡⢊⠔⡠⢀"), 160],
  braille_helix: [["⢌⡱", "⢎⡡", "⡱⢌", "⡡⢎"], 160],
  braille_tide: [["⣀⠤⠒", "⠤⠒⠉", "⠒⠉⠒", "⠉⠒⠤", "⠒⠤⣀", "⠤⣀⠤"], 160],
  twin_orbit: [cells("⢁⡈⠔⠢"), 160],
  comet: [["●    ", "•●   ", "·•●  ", " ·•● ", "  ·•●", "   ·•", "    ·"], 80],
  equalizer: [["▂▅▇", "▄▇▅", "▆▅▃", "▇▃▂", "▅▂▄", "▃▃▆"], 160],
  heartbeat: [cells("·•●•●•··"), 160],
  chevrons: [["❯››", "›❯›", "››❯", "›››"], 160],
  shuttle: [["━───", "─━──", "──━─", "───━", "──━─", "─━──"], 160],
  dissolve: [["░▒▓", "▒▓█", "▓█▓", "█▓▒", "▓▒░", "▒░▒"], 160],
  ripple_ring: [["  ·  ", "  ○  ", " (○) ", "( · )"], 240],
  ascii_pulse: [cells(".oO0Oo"), 160],
  ascii_march: [[">  ", ">> ", ">>>", " >>", "  >"], 160],

  bash_spinner: [cells("$›❯»❯›"), 160],
  git_spinner: [cells("├┬┤┴"), 160],
  read_spinner: [cells("⠉⠛⠒⠶⠤⣤⣀"), 160],
  write_spinner: [cells("⠁⠉⠋⠛⠟⠿⡿⣿"), 160],
  edit_spinner: [cells("◧◩◨◪"), 160],
  patch_spinner: [cells("▙▛▜▟"), 160],
  glob_spinner: [cells("✶✷✸✹✸✷"), 160],
  grep_spinner: [cells("◜◝◞◟"), 160],
  list_spinner: [cells("−=≡≣≡="), 160],
  webfetch_spinner: [cells("⇣↓⇓↓"), 160],
  websearch_spinner: [cells("◐◓◑◒"), 160],
  task_spinner: [cells("◇◈◆◈"), 240],
  background_spinner: [cells("◴◷◶◵"), 400],
  batch_spinner: [cells("▖▘▝▗"), 160],
  todowrite_spinner: [cells("□◫▣◫"), 240],
  ask_spinner: [cells("❛❝❞❜"), 400],
  plan_spinner: [cells("△◭▲◮"), 240],
  memory_spinner: [cells("∘○◎◉◎○"), 160],
  skill_spinner: [cells("·✧✦✧"), 160],
  mcp_spinner: [cells("⇀⇄↽⇆"), 240],
  generic_spinner: [cells("⠃⠉⠘⠰⢠⣀⡄⠆"), 80],
};
