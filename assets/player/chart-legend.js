import { el } from "./dom.js";

/** @type {Record<string, string>} */
const SYMBOLS = {
  circle: "●",
  square: "■",
  diamond: "◆",
  "triangle-up": "▲",
  x: "✖",
  "circle-open": "○",
};

/**
 * The legend of some plotly traces. plotly's own is small, and wraps badly.
 * @param {any[]} traces
 */
export function keyItems(traces) {
  return traces
    .filter(({ name, showlegend }) => name && showlegend !== false)
    .map(({ name, line, marker, mode, fill, meta }) => {
      const first = [marker?.symbol ?? "circle"].flat()[0];
      const symbol =
        mode?.includes("markers") && SYMBOLS[line ? first.replace("-open", "") : first];
      const faint = fill === "toself" || meta === "gate" || (!line && marker?.opacity < 1);
      const swatch = el("span", faint ? "patch" : symbol || !line ? "symbol" : "stroke");
      if (!faint && (symbol || !line)) swatch.textContent = symbol || SYMBOLS.square;
      swatch.style.color = (line ?? marker).color;
      if (line?.dash && line.dash !== "solid") swatch.style.borderTopStyle = "dotted";
      return el("li", "", swatch, name);
    });
}
