import DefaultTheme from "vitepress/theme-without-fonts";
import "#staged/palette.css";
import "../../src/styles/base.css";
import "../../src/styles/parts.css";
import "../../src/styles/front.css";
import "../../src/styles/gallery.css";
import "../../src/styles/playground.css";

export default DefaultTheme;
