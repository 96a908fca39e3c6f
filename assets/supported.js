// Put before the player's own code, which an older browser may not even parse.
// biome-ignore lint/correctness/noUnusedVariables: The code that follows reads it.
const unsupported =
  CSS.supports("selector(:has(a))") && "toSorted" in [] && "DecompressionStream" in globalThis
    ? ""
    : "This browser is too old for Sublinear Lab. It needs Chrome or Edge 110, Firefox 121 or Safari 16.4.";
